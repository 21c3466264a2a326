package vemref.sparse.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.sparse.eigen.Diagonal.DOUBLES;
import static vemref.sparse.eigen.Diagonal.EPSILON;
import static vemref.sparse.eigen.Diagonal.column;
import static vemref.sparse.eigen.Diagonal.sequence;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.lanczos.Orthonormalizer;

/** The refinement of given vectors of a diagonal pencil, and the bounds that it gives. */
@Checks("E3")
class RefinementTest {
    private static final double[] VALUES = {1, 3, 10, 20};
    private static final Matrix<Double> NONE = DOUBLES.zeros(4, 0);

    private static Pencil<Double> pencil(boolean semidefinite, double... values) {
        return Diagonal.of(DOUBLES, semidefinite, values, i -> 1);
    }

    /** The two lowest modes, each with a part δ of a higher one. */
    private static Matrix<Double> rough(double delta) {
        return ColumnBlocks.beside(column(1, 0, delta, 0), column(0, 1, 0, delta));
    }

    /** From the shift −1 up to the given λ, above five other eigenvalues. */
    private static SpectralWindow upTo(double end) {
        return new SpectralWindow(-1, end + 1, false, 5, 2);
    }

    private static <T> Eigenpairs<T> refined(
            Pencil<T> pencil, Matrix<T> known, ShiftInvert<Double> operator, SpectralWindow window, Matrix<Double> x) {
        Matrix<Double> y = Orthonormalizer.of(operator.precondition(x));
        return new EigenvectorRefinement<>(pencil, known, operator, window)
                .run(new WindowSearch.RitzWindow<>(y, x.copy(), window, Diagonal.allRitzValues(operator), 0, false));
    }

    private static Eigenpairs<Double> refined(double delta, SpectralWindow window) {
        Pencil<Double> pencil = pencil(true, VALUES);
        return refined(pencil, NONE, Diagonal.operator(pencil, -1), window, rough(delta));
    }

    /**
     * The bound is (2 Σ η² / gap + ε (2 κ + 4 spread)) (λ + s) / λ, with η = δ (μ − λ) / √((μ + s)(λ + s)) for a part δ of
     * the mode μ, and κ = 2 λ / (λ + s). The sum is over the values within the gap.
     */
    @ParameterizedTest
    @CsvSource({"0, 7", "1e-9, 7", "4e-9, 7", "1e-9, 4"})
    void theBoundsAreThoseOfTheFormula(double delta, double end) {
        Eigenpairs<Double> pairs = refined(delta, upTo(end));
        assertThat(pairs.first()).isEqualTo(5);
        double[] values = {1, 3};
        double[] squares = {Math.pow(9 * delta, 2) / 22, Math.pow(17 * delta, 2) / 84};
        for (int i = 0; i < 2; i++) {
            double gap = (end - values[i]) / (end + 1);
            double sum = squares[i] + (2 <= gap * (values[1 - i] + 1) ? squares[1 - i] : 0);
            double roundOff = EPSILON * (4 * values[i] / (values[i] + 1) + 4 * Math.sqrt(2) * 2);
            assertThat(pairs.errorBounds().get(i))
                    .isCloseTo((2 * sum / gap + roundOff) * (values[i] + 1) / values[i], withinPercentage(1e-4));
        }
    }

    /** From the origin −2, κ = 2 |λ| / (λ + 3), and the spread is √2 (2 + 6) / 2. */
    @Test
    void withAnOriginTheRoundOffIsRelativeToThatToo() {
        Pencil<Double> pencil = pencil(false, -1, 3, 10, 20);
        ShiftInvert<Double> operator = ShiftInvert.of(new OffsetPencil<>(pencil, -2, 0, true), -1, NONE);
        List<Double> bounds = refined(pencil, NONE, operator, upTo(9), rough(0)).errorBounds();
        assertThat(sequence(2, i -> bounds.get(i) / EPSILON))
                .containsExactly(new double[] {(2 + 16 * Math.sqrt(2)) * 2, (2 + 16 * Math.sqrt(2)) * 2}, within(1e-9));
    }

    /** An angle of √ε times the gap is enough. Where the gap is tiny, so is one of 16 ε times the conditioning. */
    @ParameterizedTest
    @CsvSource({
        "1e-3, 7, true",
        "8e-9, 7, true",
        "3e-9, 7, false",
        "1.2e-14, 3.000000001, true",
        "7e-15, 3.000000001, false"
    })
    void vectorsAreRefinedJustIfTheyLackDigits(double delta, double end, boolean changed) {
        double left = refined(delta, upTo(end)).vectors().rows(2, 4).maxAbs();
        assertThat(left < Math.min(delta / 2, Math.sqrt(EPSILON))).isEqualTo(changed);
    }

    @Test
    void aFactorInDoubleGivesFortyDigits() {
        assertRefined(Arithmetics.apfloat(40));
    }

    private static <T> void assertRefined(Arithmetic<T> ar) {
        Eigenpairs<T> pairs = refined(
                Diagonal.of(ar, true, VALUES, i -> 1),
                ar.zeros(4, 0),
                Diagonal.operator(pencil(true, VALUES), -1),
                upTo(7),
                rough(1e-7));
        assertThat(ar.toDouble(ar.abs(ar.subtract(pairs.values().get(1), ar.of(3)))))
                .isLessThan(1e-38);
    }

    /**
     * With the factor of another pencil, a step gains a tenth. Then η = 0.58 δ, and an indefinite pencil is content with
     * η² ≤ 16 ε κ, which for κ = 1 is δ ≤ 1.03e-7.
     */
    @ParameterizedTest
    @CsvSource({"false, 9e-8, true", "false, 1.15e-7, false", "true, 9e-8, false"})
    void residualsThatDoNotFallAreRefusedUnlessTheyLeaveTheValuesAlone(
            boolean semidefinite, double delta, boolean accepted) {
        Supplier<Eigenpairs<Double>> run = () -> refined(
                pencil(semidefinite, VALUES),
                NONE,
                Diagonal.operator(pencil(true, 1, 3, 100, 200), -1),
                upTo(7),
                rough(delta));
        if (accepted) {
            assertThat(run.get().values().get(0)).isCloseTo(1, within(10 * delta * delta));
        } else {
            assertThatThrownBy(run::get).hasMessageContaining("do not fall");
        }
    }

    /** The known vector has an error of 1e-4 itself, which moves the value by its square. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void knownVectorsAreTakenOut(boolean semidefinite) {
        Pencil<Double> pencil = pencil(semidefinite, VALUES);
        Matrix<Double> known = Orthonormalizer.of(column(1, 1e-4, 0, 0));
        ShiftInvert<Double> operator = ShiftInvert.of(new OffsetPencil<>(pencil, 0, 0, semidefinite), -1, known);
        Eigenpairs<Double> pairs = refined(pencil, known, operator, upTo(7), column(0.3, 1, 0, 0));
        assertThat(pairs.values().get(0)).isCloseTo(3 - 2e-8, within(1e-14));
        assertThat(known.transposeTimes(pairs.vectors()).maxAbs()).isLessThan(4 * EPSILON);
    }

    @Test
    void aWindowMayHoldTheKernelAloneButNotAPartOfIt() {
        Pencil<Double> pencil = pencil(false, 0, 0, 10, 20);
        ShiftInvert<Double> operator = Diagonal.operator(pencil, -1);
        assertThat(refined(pencil, NONE, operator, upTo(7), rough(1e-9)).values())
                .containsExactly(0.0, 0.0);
        assertThatThrownBy(() -> refined(pencil, NONE, operator, upTo(7), column(1, 0, 0, 0)))
                .hasMessageContaining("zero eigenvalues are lost");
    }

    @Test
    void aValueOutsideItsWindowIsRefused() {
        assertThatThrownBy(() -> refined(0, upTo(2))).hasMessageContaining("eigenvalue 7 is lost");
        assertThatThrownBy(() -> refined(0, new SpectralWindow(4, 2, true, 0, 2)))
                .hasMessageContaining("eigenvalue 1 is lost");
        assertThat(refined(0, new SpectralWindow(2.5, 2, true, 0, 2)).count()).isEqualTo(2);
    }

    @Test
    void aValueThatIsRoundOffBesideTheShiftIsRefused() {
        Pencil<Double> pencil = pencil(true, 1e-15, 3, 10, 20);
        assertThatThrownBy(() -> refined(pencil, NONE, Diagonal.operator(pencil, -1), upTo(7), rough(0)))
                .hasMessageContaining("eigenvalue 6 is lost");
    }
}
