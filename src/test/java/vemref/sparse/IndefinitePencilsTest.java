package vemref.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.factor.LinearSolver;
import vemref.sparse.matrix.SparseMatrix;

/** Grids with a potential, whose spectra are known exactly, and Steklov problems against a dense solver. */
@Checks({"E3", "E4"})
class IndefinitePencilsTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();
    /** The grids' condition is below 10³, and the values of one shift are spread by less than 10⁴. */
    private static final double CONDITION = 1e7;

    /** A + V B, with a potential V for each cell. */
    private static <T> SparseMatrix<T> stiffness(Pencil<T> grid, IntFunction<T> potential) {
        Arithmetic<T> ar = grid.arithmetic();
        return SparseMatrix.assemble(
                ar,
                grid.mass().pattern(),
                cell -> grid.stiffness()
                        .local(cell)
                        .copy()
                        .plus(grid.mass().local(cell).copy().scale(potential.apply(cell))),
                cell -> ar.one());
    }

    private static <T> Pencil<T> withPotential(Pencil<T> grid, T potential) {
        return new Pencil<>(
                stiffness(grid, cell -> potential), grid.mass(), grid.kernel().columns(0, 0), false);
    }

    private static <T> List<T> plus(Arithmetic<T> ar, List<T> values, T potential) {
        return values.stream().map(value -> ar.add(value, potential)).toList();
    }

    /** The entries of A + V B are rounded, which moves an eigenvalue by a few ε (|V| + 12 n²) for n ≤ 16. */
    private static <T> void assertMatches(Pencil<T> pencil, Eigenpairs<T> pairs, List<T> exact, T potential) {
        Arithmetic<T> ar = pencil.arithmetic();
        double scale = Math.abs(ar.toDouble(potential)) + 10;
        T known = ar.multiply(ar.epsilon(), ar.exactly(4 * (scale + 5000)));
        Spectra.assertMatches(pencil, pairs, exact, known, scale, CONDITION);
    }

    private static <T> void assertLowest(Arithmetic<T> ar, Grid grid, T potential, int count) {
        Pencil<T> pencil = withPotential(grid.pencil(ar), potential);
        Eigenpairs<T> pairs = Eigensolver.lowest(pencil, count);
        assertThat(pairs.first()).isZero();
        assertThat(pairs.values()).hasSize(Math.min(count, grid.size()));
        assertMatches(pencil, pairs, plus(ar, grid.spectrum(ar), potential), potential);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, -1e-12, 3, -40, -192, -1e3, 1e6, -1e6, 1e11, -1e11})
    void aConstantPotentialShiftsTheSpectrum(double potential) {
        assertLowest(DOUBLES, new Grid(2, 12, true, 1), potential, 6);
        assertLowest(DOUBLES, new Grid(2, 4, false, 1), potential, 12);
        assertLowest(DOUBLES, new Grid(2, 2, true, 14), potential, 2);
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void anEigenvalueMayVanish(Arithmetic<T> ar) {
        var grid = new Grid(2, 10, false, 1);
        assertLowest(ar, grid, ar.negate(grid.spectrum(ar).get(0)), 3);
        assertLowest(ar, grid, ar.negate(grid.spectrum(ar).get(1)), 5);
        assertLowest(ar, grid, ar.of(-1_000_000), 3);
    }

    /** Three Neumann squares, of which the first has a potential. The other two keep their constants. */
    @ParameterizedTest
    @CsvSource({"-40, 2", "-40, 5", "-40, 12", "0, 4", "5, 1", "5, 4", "-1e7, 53"})
    void theKernelStandsAmongTheOtherValues(double potential, int count) {
        Pencil<Double> grid = new Grid(2, 6, true, 3).pencil(DOUBLES);
        var pencil = new Pencil<>(
                stiffness(grid, cell -> cell < 36 ? potential : 0),
                grid.mass(),
                grid.kernel().columns(1, 3),
                false);
        var exact = new ArrayList<>(new Grid(2, 6, true, 2).spectrum(DOUBLES));
        exact.addAll(plus(DOUBLES, new Grid(2, 6, true, 1).spectrum(DOUBLES), potential));
        exact.sort(null);
        Eigenpairs<Double> lowest = Eigensolver.lowest(pencil, count);
        assertThat(lowest.values()).hasSize(count);
        assertMatches(pencil, lowest, exact, potential);
        Eigenpairs<Double> nearest = Eigensolver.nearest(pencil, 0.0, 3);
        assertMatches(pencil, nearest, exact, potential);
        assertThat(nearest.values()).filteredOn(value -> value == 0).hasSizeGreaterThanOrEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "-1500, -1e300",
        "-1500, -1400",
        "-1500, -300",
        "-1500, 0",
        "-1500, 900",
        "-1500, 1e30",
        "1e6, 0",
        "1e6, 1001500",
        "-1e6, -998500",
        "-1e6, 0"
    })
    void findsTheNearestToAnyTarget(double potential, double target) {
        var grid = new Grid(2, 16, true, 1);
        Pencil<Double> pencil = withPotential(grid.pencil(DOUBLES), potential);
        List<Double> exact = plus(DOUBLES, grid.spectrum(DOUBLES), potential);
        Eigenpairs<Double> pairs = Eigensolver.nearest(pencil, target, 5);
        assertThat(pairs.values()).hasSize(5);
        assertMatches(pencil, pairs, exact, potential);
        int first = 0;
        while (first + 5 < exact.size() && exact.get(first) + exact.get(first + 5) < 2 * target) {
            first++;
        }
        assertThat(pairs.first()).isEqualTo(first);
    }

    /** A square with a potential, and mass only on the side x = 0. */
    private static <T> Pencil<T> steklov(Arithmetic<T> ar, int n, T potential) {
        Pencil<T> grid = new Grid(2, n, true, 1).pencil(ar);
        Matrix<T> edge = ar.matrix(4, 4, (i, j) -> ar.ratio(i % 2 + j % 2 > 0 ? 0 : i == j ? 2 : 1, 6L * n));
        Matrix<T> none = ar.zeros(4, 4);
        return new Pencil<>(
                stiffness(grid, cell -> potential),
                SparseMatrix.assemble(ar, grid.mass().pattern(), cell -> cell % n == 0 ? edge : none, cell -> ar.one()),
                grid.kernel().columns(0, 0),
                false);
    }

    /** The lowest eigenvalue of that square with u = 0 on the side x = 0, at which a Steklov eigenvalue is infinite. */
    private static double resonance(int n) {
        double cosine = Math.cos(Math.PI / (2 * n));
        return 6.0 * n * n * (1 - cosine) / (2 + cosine);
    }

    private static <T> void assertSteklov(Arithmetic<T> ar, int n, double potential, int count, double condition) {
        Pencil<T> pencil = steklov(ar, n, ar.exactly(potential));
        Eigenpairs<T> pairs = Eigensolver.lowest(pencil, count);
        assertThat(pairs.values()).hasSize(Math.min(count, n + 1));
        List<T> exact = denseSpectrum(Arithmetics.apfloat(ar.digits() + 25), pencil);
        Spectra.assertMatches(pencil, pairs, exact, ar.zero(), 1, condition);
    }

    private static <T, W> List<T> denseSpectrum(Arithmetic<W> wide, Pencil<T> pencil) {
        var widened = new Pencil<>(pencil.stiffness().in(wide), pencil.mass().in(wide), wide.convert(pencil.kernel()));
        List<W> values = Dense.finiteSpectrum(widened, wide.exactly(1e-10));
        Matrix<T> rounded = pencil.arithmetic().convert(wide.column(values));
        var list = new ArrayList<T>();
        for (int i = 0; i < values.size(); i++) {
            list.add(rounded.get(i, 0));
        }
        return list;
    }

    /** V = −384 on 8 × 8 cells makes every diagonal entry of A zero. */
    @ParameterizedTest
    @CsvSource({"0, 4", "1, 20", "-2, 4", "-40, 3", "-40, 20", "-384, 5", "-500, 9", "-1e6, 4", "1e6, 4"})
    void aSteklovProblemMayBeIndefiniteWhereThereIsNoMass(double potential, int count) {
        assertSteklov(DOUBLES, 8, potential, count, CONDITION);
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void soItMayInEveryArithmetic(Arithmetic<T> ar) {
        assertSteklov(ar, 4, -40, 7, CONDITION);
        assertSteklov(ar, 4, -96, 3, CONDITION);
    }

    /** One eigenvalue is about ∓5 / distance, and its condition grows alike. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, -1e-3, 1e-7, -1e-7})
    void oneEigenvalueMayLieFarFromTheOthers(double distance) {
        assertSteklov(DOUBLES, 8, distance - resonance(8), 9, CONDITION / Math.abs(distance));
    }

    /** Round-off decides here whether the list begins with a huge negative value or ends with a huge positive one. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-13, -1e-13})
    void refusesToGuessAtAResonance(double distance) {
        assertThatThrownBy(() -> Eigensolver.lowest(steklov(DOUBLES, 8, distance - resonance(8)), 3))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("--digits");
    }

    /** V = −150 on 5 × 5 cells makes every diagonal entry zero. */
    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void solvesIndefiniteSystems(Arithmetic<T> ar) {
        var grid = new Grid(2, 5, false, 1);
        for (int potential : new int[] {0, -10, -40, -150, -100_000}) {
            SparseMatrix<T> A = stiffness(grid.pencil(ar), cell -> ar.of(potential));
            Matrix<T> solution = ar.matrix(A.size(), 3, (i, j) -> ar.ratio(j, i + 3));
            Matrix<T> error = LinearSolver.solve(A, A.times(solution), false).minus(solution);
            double[] sizes = grid.spectrum(DOUBLES).stream()
                    .mapToDouble(value -> Math.abs(value + potential))
                    .sorted()
                    .toArray();
            // The condition of B is below 9.
            assertThat(Spectra.inEpsilons(ar, error.maxAbs()))
                    .as("V = %d", potential)
                    .isLessThan(9 * sizes[15] / sizes[0]);
        }
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void refusesASingularSystem(Arithmetic<T> ar) {
        var grid = new Grid(2, 6, false, 1);
        for (int index : new int[] {0, 1, 3, 24}) {
            SparseMatrix<T> A = stiffness(
                    grid.pencil(ar), cell -> ar.negate(grid.spectrum(ar).get(index)));
            assertThatThrownBy(() -> LinearSolver.solve(A, ar.ones(A.size(), 1), false))
                    .isInstanceOf(ComputationException.class)
                    .hasMessageContaining("no unique solution");
        }
    }

    @Test
    void aPencilWithoutMassHasNoEigenvalue() {
        Pencil<Double> pencil = steklov(DOUBLES, 3, -40.0);
        var massless = new Pencil<>(pencil.stiffness(), pencil.mass().scale(0.0), pencil.kernel(), false);
        assertThat(Eigensolver.lowest(massless, 2).values()).isEmpty();
    }
}
