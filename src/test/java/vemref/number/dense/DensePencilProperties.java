package vemref.number.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

/** Pencils Xᵀ diag(a) X and Xᵀ diag(b) X, whose finite eigenvalues are the aᵢ / bᵢ. */
@Checks("N5")
class DensePencilProperties {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.libraryDoubles();

    @Property(tries = 300)
    void plantedSpectraAreFoundInDouble(@ForAll @IntRange(min = 1, max = 24) int n, @ForAll long seed) {
        findPlanted(DOUBLES, n, new Random(seed));
    }

    @Property(tries = 12)
    void plantedSpectraAreFoundInApfloat(@ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
        findPlanted(Arithmetics.libraryApfloat(40), n, new Random(seed));
    }

    /** The a are small integers of either sign, so that values repeat. Of the zeros, only some are declared. */
    private static <T> void findPlanted(Arithmetic<T> ar, int n, Random random) {
        double density = random.nextDouble();
        int[] b = IntStream.range(0, n)
                .map(i -> random.nextDouble() < density ? 1 : 0)
                .toArray();
        int[] a = IntStream.range(0, n)
                .map(i -> b[i] == 1 ? random.nextInt(13) - 4 : 2 * random.nextInt(6) - 5)
                .toArray();
        int[] declared = IntStream.range(0, n)
                .filter(i -> a[i] == 0 && random.nextBoolean())
                .toArray();
        // Diagonally dominant, with unknowns of unlike scales.
        Matrix<T> X = ar.matrix(n, n, (i, j) -> ar.exactly(i == j ? 1 : (random.nextDouble() - 0.5) / n))
                .scaleColumns(ar.matrix(n, 1, (i, j) -> ar.scalb(ar.one(), random.nextInt(4))));
        Matrix<T> A = X.transposeTimes(X.scaleRows(ar.matrix(n, 1, (i, j) -> ar.of(a[i]))));
        Matrix<T> B = X.transposeTimes(X.scaleRows(ar.matrix(n, 1, (i, j) -> ar.of(b[i]))));
        List<Integer> finite = IntStream.range(0, n)
                .filter(i -> b[i] == 1)
                .mapToObj(i -> a[i])
                .sorted()
                .toList();

        var pencil = new DensePencil<>(A, B, X.solve(ar.identity(n)).selectColumns(declared), ar.zeros(n, 1), () -> B);
        Eigenpairs<T> all = pencil.lowest(n);
        // The shift may lie a thousand times nearer to an eigenvalue than to zero, and the values are up to eight.
        double tolerance = 1e4 * n * n * ar.toDouble(ar.epsilon());
        assertValues(all, finite, tolerance);
        assertThat(all.values().stream().filter(value -> ar.signum(value) == 0))
                .hasSizeGreaterThanOrEqualTo(declared.length);
        Matrix<T> x = all.vectors();
        assertSmall(x.transposeTimes(B.times(x)).minus(ar.identity(finite.size())), tolerance);
        assertSmall(A.times(x).minus(B.times(x).scaleColumns(ar.column(all.values()))), tolerance);

        double target = random.nextInt(16) - 6.3;
        List<Integer> nearest = finite.stream()
                .sorted(Comparator.comparing(value -> Math.abs(value - target)))
                .limit(3)
                .sorted()
                .toList();
        Eigenpairs<T> near = pencil.nearest(ar.exactly(target), 3);
        assertValues(near, nearest, tolerance);
        assertThat(finite.subList(near.first(), near.first() + nearest.size())).isEqualTo(nearest);
    }

    @Example
    void aShiftThatHitsAnEigenvalueIsMoved() {
        Matrix<Double> one = DOUBLES.ones(1, 1);
        assertValues(pencil(one.scale(-1.0), one).lowest(1), List.of(-1), 1e-14);
    }

    @Example
    void eigenvaluesBeyondThePrecisionAreNotPassedOver() {
        Matrix<Double> B = DOUBLES.column(List.of(1.0, 0.0, 0.0, 1e-30)).reshape(2, 2);
        for (double sign : new double[] {1, -1}) {
            Matrix<Double> A = DOUBLES.column(List.of(1.0, 0.0, 0.0, sign)).reshape(2, 2);
            assertThat(pencil(A, B).lowest(1).values().get(0))
                    .isCloseTo(Math.min(1, sign * 1e30), withinPercentage(1e-12));
            assertThat(pencil(A, B).nearest(sign * 1e30, 1).values().get(0))
                    .isCloseTo(sign * 1e30, withinPercentage(1e-12));
            assertThat(pencil(A, B).nearest(0.0, 1).first()).isEqualTo(sign > 0 ? 0 : 1);
        }
    }

    /** B = [1 1; 1 1 + 1e-30] has been rounded to a singular matrix. The mode (1, −1) has the energy 1 + a. */
    @Example
    void aMassThatRoundOffHidesIsNotTakenForNone() {
        Function<Double, DensePencil<Double>> pencil = a -> new DensePencil<>(
                DOUBLES.column(List.of(1.0, 0.0, 0.0, a)).reshape(2, 2),
                DOUBLES.ones(2, 2),
                DOUBLES.zeros(2, 0),
                DOUBLES.zeros(2, 1),
                () -> DOUBLES.identity(2));
        assertThat(pencil.apply(1.0).lowest(1).values().get(0)).isCloseTo(0.5, withinPercentage(1e-12));
        assertThatThrownBy(() -> pencil.apply(1.0).lowest(2)).hasMessageContaining("from infinity");
        assertThatThrownBy(() -> pencil.apply(-2.0).lowest(1)).hasMessageContaining("from infinity");
    }

    private static DensePencil<Double> pencil(Matrix<Double> A, Matrix<Double> B) {
        return new DensePencil<>(A, B, DOUBLES.zeros(A.rows(), 0), DOUBLES.zeros(A.rows(), 1), () -> B);
    }

    @Example
    void aRowOfRoundOffAddsNoEigenvalue() {
        Matrix<Double> B = DOUBLES.column(List.of(1.0, 1e-17, 1e-17, 3e-34)).reshape(2, 2);
        assertValues(pencil(DOUBLES.identity(2), B).lowest(2), List.of(1), 1e-14);
    }

    @Example
    void aSystemThatIsSingularButForRoundOffIsRefused() {
        Matrix<Double> u = DOUBLES.matrix(3, 2, (i, j) -> 1.0 / (3 + i + 7 * j));
        assertThatThrownBy(() -> DenseSystem.solve(u.timesTranspose(u), DOUBLES.ones(3, 1)))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("singular");
    }

    private static <T> void assertValues(Eigenpairs<T> part, List<Integer> expected, double tolerance) {
        Arithmetic<T> ar = part.vectors().arithmetic();
        assertThat(part.values()).hasSameSizeAs(expected);
        assertSmall(
                ar.column(part.values()).minus(ar.matrix(expected.size(), 1, (i, j) -> ar.of(expected.get(i)))),
                tolerance);
    }

    private static <T> void assertSmall(Matrix<T> defect, double tolerance) {
        assertThat(defect.arithmetic().toDouble(defect.maxAbs())).isLessThan(tolerance);
    }
}
