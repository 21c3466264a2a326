package vemref.number.dense;

import java.util.SplittableRandom;
import vemref.number.Arithmetic;
import vemref.number.Breakdown;
import vemref.number.Matrix;

/** A symmetric linear system of any inertia, by LU on the equilibrated matrix. */
public final class DenseSystem {
    /** A matrix is singular if its condition number comes within this factor of 1/ε. */
    private static final int MARGIN = 100;

    private DenseSystem() {}

    /**
     * A⁻¹ B.
     *
     * @throws vemref.base.ComputationException if A is singular at this precision
     */
    public static <T> Matrix<T> solve(Matrix<T> A, Matrix<T> right) {
        Arithmetic<T> ar = A.arithmetic();
        int n = A.rows();
        int m = right.columns();
        Matrix<T> sums = rowSums(A);
        Matrix<T> d = ar.matrix(
                n, 1, (i, j) -> ar.signum(sums.get(i, 0)) > 0 ? ar.power(ar.sqrt(sums.get(i, 0)), -1) : ar.one());
        // The scaled matrix has a norm of at most one, so the solution for a random last column shows its condition.
        var random = new SplittableRandom(1);
        Matrix<T> columns = ar.zeros(n, m + 1);
        columns.setBlock(0, 0, right.scaleRows(d));
        columns.setBlock(0, m, ar.matrix(n, 1, (i, j) -> ar.exactly(random.nextDouble())));
        Matrix<T> solution = A.scaleRows(d).scaleColumns(d).solve(columns);
        if (ar.compare(ar.multiply(solution.column(m).maxAbs(), ar.epsilon()), ar.ratio(1, MARGIN)) > 0) {
            throw Breakdown.singular(A);
        }
        return solution.columns(0, m).scaleRows(d);
    }

    /** Σⱼ |aᵢⱼ|, which measures a row of an indefinite matrix as its diagonal entry cannot. */
    static <T> Matrix<T> rowSums(Matrix<T> A) {
        return A.abs().times(A.arithmetic().ones(A.columns(), 1));
    }
}
