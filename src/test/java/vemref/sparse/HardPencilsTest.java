package vemref.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.number.dense.RayleighRitz;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.factor.LinearSolver;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** Pencils that are built to defeat one part of the solver each, and failures that it must notice. */
@Checks("E3")
class HardPencilsTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();
    /** The grids' condition is below 10³, and one shift spans a ratio of 10⁵ in double. */
    private static final double CONDITION = 1e7;

    private static <T> SparseMatrix<T> scaleCliques(SparseMatrix<T> A, IntFunction<T> scale) {
        Arithmetic<T> ar = A.arithmetic();
        return SparseMatrix.assemble(
                ar,
                A.pattern(),
                clique -> A.local(clique).copy(),
                clique -> ar.multiply(A.factor(clique), scale.apply(clique)));
    }

    private static <T> Pencil<T> scaleCliques(Pencil<T> pencil, IntFunction<T> stiffness, IntFunction<T> mass) {
        return new Pencil<>(
                scaleCliques(pencil.stiffness(), stiffness), scaleCliques(pencil.mass(), mass), pencil.kernel());
    }

    /** Copies of a 1D grid, the mass of each divided by its own factor, which multiplies its spectrum. */
    private static <T> void assertScaledCopies(Arithmetic<T> ar, int n, List<T> factors, int count, double condition) {
        var exact = new ArrayList<T>();
        for (T value : new Grid(1, n, false, 1).spectrum(ar)) {
            factors.forEach(factor -> exact.add(ar.multiply(factor, value)));
        }
        exact.sort(ar::compare);
        Pencil<T> copies = new Grid(1, n, false, factors.size()).pencil(ar);
        Pencil<T> pencil = scaleCliques(copies, cell -> ar.one(), cell -> ar.divide(ar.one(), factors.get(cell / n)));
        Eigenpairs<T> pairs = Eigensolver.lowest(pencil, count);
        assertThat(pairs.values()).hasSize(count);
        Spectra.assertMatches(pencil, pairs, exact, condition);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-120, 1e-9, 1e9, 1e120})
    void theScaleOfTheProblemDoesNotMatter(double scale) {
        var grid = new Grid(2, 8, true, 1);
        Pencil<Double> pencil = scaleCliques(grid.pencil(DOUBLES), cell -> scale, cell -> 1 / scale);
        List<Double> exact = grid.spectrum(DOUBLES).stream()
                .map(value -> value * scale * scale)
                .toList();
        Spectra.assertMatches(pencil, Eigensolver.lowest(pencil, 6), exact, CONDITION);
    }

    @Test
    void keepsTrueEigenvaluesOfAnySize() {
        assertScaledCopies(DOUBLES, 6, List.of(1.0, 1e8, 1e30, 1e120), 20, CONDITION);
    }

    @Test
    void aLaterRayleighRitzStepKeepsLowValuesBesideHugeOnes() {
        // A diagonal pencil, but for a relative coupling of 10⁻¹², which moves no value by more than its square.
        double[] values = {1, 2, 1e10, 3e10, 1e25};
        Matrix<Double> stiffness =
                DOUBLES.matrix(5, 5, (i, j) -> i == j ? values[i] : 1e-12 * Math.sqrt(values[i] * values[j]));
        List<Double> found =
                RayleighRitz.inGroups(stiffness, DOUBLES.identity(5)).values();
        for (int i = 0; i < values.length; i++) {
            assertThat(found.get(i) / values[i]).isBetween(1 - 1e-15, 1 + 1e-15);
        }
    }

    @Test
    void partsValuesThatAgreeTo25Digits() {
        partCluster(Arithmetics.apfloat(50));
    }

    private static <T> void partCluster(Arithmetic<T> ar) {
        T step = ar.power(ar.of(10), -26);
        List<T> factors = IntStream.range(0, 6)
                .mapToObj(i -> ar.add(ar.one(), ar.multiply(ar.of(i), step)))
                .toList();
        assertScaledCopies(ar, 12, factors, 4, CONDITION);
    }

    /** As in a long thin domain, where a shift at zero would need thousands of steps. */
    @Test
    void movesTheShiftUpToABandOfCloseValues() {
        List<Double> factors =
                IntStream.range(0, 800).mapToObj(i -> 1 + 1e-6 * i * i).toList();
        assertScaledCopies(DOUBLES, 2, factors, 3, CONDITION);
    }

    /** The Hilbert matrix is the Gram matrix of the monomials; at size 24 its condition number is 2·10³⁴. */
    @Test
    void factorsInTheWideTypeWhereDoubleCannot() {
        solveInMonomials(Arithmetics.apfloat(70), 24, 1e38);
        solveInMonomials(Arithmetics.apfloat(40), 14, 1e22);
    }

    /** Legendre's equation −(x (1 − x) u′)′ = λ u in monomials, with the eigenvalues j (j + 1). */
    private static <T> Pencil<T> legendre(Arithmetic<T> ar, int size) {
        var pattern = SparsityPattern.ofCliques(
                size, new int[] {0, size}, IntStream.range(0, size).toArray(), 1, new double[1]);
        Matrix<T> A = ar.matrix(size, size, (i, j) -> ar.ratio((long) i * j, Math.max(1, (i + j) * (i + j + 1L))));
        Matrix<T> B = ar.matrix(size, size, (i, j) -> ar.ratio(1, i + j + 1));
        return new Pencil<>(
                SparseMatrix.assemble(ar, pattern, cell -> A, cell -> ar.one()),
                SparseMatrix.assemble(ar, pattern, cell -> B, cell -> ar.one()),
                ar.identity(size).column(0));
    }

    private static <T> void solveInMonomials(Arithmetic<T> ar, int size, double condition) {
        Pencil<T> pencil = legendre(ar, size);
        List<T> exact =
                IntStream.range(0, size).mapToObj(j -> ar.of(j * (j + 1L))).toList();
        Spectra.assertMatches(pencil, Eigensolver.lowest(pencil, 5), exact, condition);
    }

    @Test
    void refusesWhatThePrecisionCannotResolve() {
        assertRefused(legendre(DOUBLES, 24));
    }

    /** A stiff island in a soft medium has a low mode, which round-off on the island lifts out of sight. */
    @Test
    void refusesAPencilWhoseRoundOffHidesAMode() {
        Pencil<Double> grid = new Grid(2, 6, false, 1).pencil(DOUBLES);
        SparseMatrix<Double> stiffness = SparseMatrix.assemble(
                DOUBLES,
                grid.mass().pattern(),
                cell -> {
                    Matrix<Double> local = grid.stiffness().local(cell).copy();
                    return cell == 14 ? local.plus(DOUBLES.identity(4).scale(4e-16)) : local;
                },
                cell -> cell == 14 ? 1e19 : 1);
        assertRefused(new Pencil<>(stiffness, grid.mass(), grid.kernel()));
    }

    @Test
    void refusesAKernelThatIsIncomplete() {
        Pencil<Double> pencil = new Grid(2, 6, true, 2).pencil(DOUBLES);
        assertRefused(
                new Pencil<>(pencil.stiffness(), pencil.mass(), pencil.kernel().column(0)));
    }

    @Test
    void refusesAStiffnessThatIsIndefinite() {
        assertRefused(
                scaleCliques(new Grid(2, 6, false, 1).pencil(DOUBLES), cell -> cell == 14 ? -9.0 : 1, cell -> 1.0));
    }

    private static void assertRefused(Pencil<Double> pencil) {
        assertThatThrownBy(() -> Eigensolver.lowest(pencil, 5))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("--digits");
    }

    @Test
    void refusesASingularSystem() {
        SparseMatrix<Double> A = new Grid(2, 6, true, 1).pencil(DOUBLES).stiffness();
        assertThatThrownBy(() -> LinearSolver.solve(A, DOUBLES.ones(A.size(), 1)))
                .isInstanceOf(ComputationException.class);
    }
}
