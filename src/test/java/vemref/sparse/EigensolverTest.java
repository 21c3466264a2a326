package vemref.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.factor.LinearSolver;
import vemref.sparse.matrix.SparseMatrix;

/** The solvers against the exact spectra of grids. */
@Checks({"E3", "E4"})
class EigensolverTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();
    /** On these grids an eigenvalue's condition is below n², and the spread of the values below 10⁴. */
    private static final double CONDITION = 1e6;

    private static <T> void assertLowest(Arithmetic<T> ar, Grid grid, int count) {
        Pencil<T> pencil = grid.pencil(ar);
        Eigenpairs<T> pairs = Eigensolver.lowest(pencil, count);
        assertThat(pairs.first()).isZero();
        assertThat(pairs.values()).hasSize(Math.min(count, grid.size()));
        Spectra.assertMatches(pencil, pairs, grid.spectrum(ar), CONDITION);
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void findsTheLowestToTheWorkingPrecision(Arithmetic<T> ar) {
        assertLowest(ar, new Grid(2, 16, false, 1), 6);
        assertLowest(ar, new Grid(2, 10, true, 2), 7);
        assertLowest(ar, new Grid(2, 2, true, 1), 40);
    }

    @ParameterizedTest(name = "{5}")
    @CsvSource({
        "2, 1, false, 1, 6, no unknown",
        "2, 2, false, 1, 6, one unknown",
        "1, 1, true, 1, 6, one cell",
        "2, 4, false, 1, 2147483647, more than there are",
        "2, 4, true, 9, 3, fewer than the kernel",
        "3, 9, false, 1, 17, a sixfold value",
        "3, 9, false, 1, 13, a count inside a sixfold value",
        "2, 3, false, 24, 3, a count inside a 24-fold value",
        "2, 2, true, 10, 12, a large kernel and then a 20-fold value",
        "2, 2, false, 70, 2, a multiple of the identity",
        "2, 16, true, 1, 45, a list for wide blocks",
        "2, 70, false, 1, 1, the first alone"
    })
    void findsEveryCopy(int dimension, int n, boolean neumann, int copies, int count, String what) {
        assertLowest(DOUBLES, new Grid(dimension, n, neumann, copies), count);
    }

    @Tag("thorough")
    @ParameterizedTest(name = "{5}")
    @CsvSource({
        "2, 5, false, 40, 3, a count inside a fortyfold value",
        "2, 4, true, 30, 35, a large kernel and then a sixtyfold value",
        "2, 50, true, 1, 300, a list of hundreds"
    })
    void findsEveryCopyOfMany(int dimension, int n, boolean neumann, int copies, int count, String what) {
        findsEveryCopy(dimension, n, neumann, copies, count, what);
    }

    private static <T> void assertNearest(Arithmetic<T> ar, Grid grid, T target, int count) {
        Pencil<T> pencil = grid.pencil(ar);
        List<T> exact = grid.spectrum(ar);
        Eigenpairs<T> pairs = Eigensolver.nearest(pencil, target, count);
        assertThat(pairs.values()).hasSize(count);
        Spectra.assertMatches(pencil, pairs, exact, CONDITION);
        // No neighbour is nearer than the far end of the list; the margin is for exact ties.
        int first = pairs.first();
        double twice = 2 * ar.toDouble(target);
        if (first > 0) {
            assertThat(ar.toDouble(ar.add(exact.get(first - 1), exact.get(first + count - 1))))
                    .isLessThan(twice * (1 + 1e-12));
        }
        if (first + count < exact.size()) {
            assertThat(ar.toDouble(ar.add(exact.get(first), exact.get(first + count))))
                    .isGreaterThan(twice * (1 - 1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"-5", "0", "1e-300", "30", "700", "3000", "9000", "1e5", "1e30", "1e300"})
    void findsTheNearestToAnyTarget(double target) {
        assertNearest(DOUBLES, new Grid(2, 20, true, 1), target, 5);
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void theTargetMayBeAnEigenvalue(Arithmetic<T> ar) {
        var grid = new Grid(2, 14, false, 1);
        assertNearest(ar, grid, grid.spectrum(ar).get(60), 4);
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void vectorsHaveHalfTheDigits(Arithmetic<T> ar) {
        Pencil<T> pencil = new Grid(2, 14, false, 1).pencil(ar);
        Eigenpairs<T> pairs = Eigensolver.lowest(pencil, 4);
        Matrix<T> left = pencil.stiffness().times(pairs.vectors());
        Matrix<T> right = pencil.mass().times(pairs.vectors()).scaleColumns(ar.column(pairs.values()));
        T residual = ar.divide(left.minus(right).norm(), left.norm());
        // The promise is in the energy norm, which is within the root of the condition of this one.
        assertThat(Spectra.inEpsilons(ar, ar.multiply(residual, residual))).isLessThan(CONDITION);
    }

    @ParameterizedTest
    @MethodSource("vemref.sparse.Spectra#arithmetics")
    <T> void solvesLinearSystemsToTheWorkingPrecision(Arithmetic<T> ar) {
        SparseMatrix<T> A = new Grid(2, 20, false, 1).pencil(ar).stiffness();
        Matrix<T> solution = ar.matrix(A.size(), 3, (i, j) -> ar.ratio(j, i + 3));
        Matrix<T> error = LinearSolver.solve(A, A.times(solution)).minus(solution);
        // The matrix's condition number is about 80.
        assertThat(Spectra.inEpsilons(ar, error.maxAbs())).isLessThan(80);
    }

    @Test
    @Tag("thorough")
    void givesAThousandDigits() {
        assertLowest(Arithmetics.apfloat(1000), new Grid(2, 5, false, 1), 2);
    }
}
