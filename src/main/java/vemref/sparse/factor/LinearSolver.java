package vemref.sparse.factor;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;

/** Solves A X = B for a symmetric A, by a factor in the cheapest arithmetic that suffices and residuals in the working one. */
public final class LinearSolver {
    /** A step of refinement must gain so many bits to be worth another. */
    private static final double LEAST_GAIN = 2;
    /** The bits by which round-off may exceed its estimate ε κ. */
    private static final double SLACK = 4;

    private LinearSolver() {}

    /** A⁻¹ B for a positive definite A. */
    public static <T> Matrix<T> solve(SparseMatrix<T> definite, Matrix<T> right) {
        return solve(definite, right, true);
    }

    /**
     * A⁻¹ B, as accurate in the energy norm as the working precision and the conditioning allow.
     *
     * @param semidefinite whether A is known to have no negative eigenvalue
     * @throws vemref.base.ComputationException if A is singular at this precision
     */
    public static <T> Matrix<T> solve(SparseMatrix<T> A, Matrix<T> right, boolean semidefinite) {
        if (right.rows() != A.size()) {
            throw new IllegalArgumentException(
                    "A matrix of size " + A.size() + " does not fit " + right.rows() + " rows on the right.");
        }
        if (right.rows() == 0 || right.columns() == 0) {
            return right.copy();
        }
        return FactorPrecisions.firstThatSuffices(
                "solve the linear system", A.arithmetic(), factoring -> refine(A, right, semidefinite, factoring));
    }

    private static <F> ConditionedFactor<F> factor(SparseMatrix<F> A, boolean semidefinite, double log2Epsilon) {
        try {
            var factor = new EnergyFactor<>(List.of(A), A.diagonal());
            ConditionedFactor.requireRegular(factor.log2Condition(), log2Epsilon + (semidefinite ? 0 : SLACK));
            return factor;
        } catch (PrecisionException notDefinite) {
            if (semidefinite) {
                throw notDefinite;
            }
        }
        try {
            var factor = new IndefiniteFactor<>(List.of(A), A.weights());
            // The entries are sums of terms of either sign, and so carry more round-off than their size shows.
            ConditionedFactor.requireRegular(factor.log2Condition(), log2Epsilon + SLACK);
            return factor;
        } catch (PrecisionException singular) {
            throw new PrecisionException("the matrix is singular to within round-off. If zero is an eigenvalue of the"
                    + " operator, the problem has no unique solution");
        }
    }

    private static <T, F> Matrix<T> refine(
            SparseMatrix<T> A, Matrix<T> right, boolean semidefinite, Arithmetic<F> factoring) {
        Arithmetic<T> ar = A.arithmetic();
        double epsilon = Magnitudes.log2Epsilon(ar);
        ConditionedFactor<F> factor = factor(A.in(factoring), semidefinite, epsilon);
        double roundOff = epsilon + factor.log2Condition() + SLACK;
        Matrix<T> solution = ar.zeros(right.rows(), right.columns());
        ScaledResidual<F> residual = ScaledResidual.of(right, factoring);
        double[] sizes = factor.log2Norms(residual);
        double previous = 0;
        while (true) {
            solution = solution.plus(residual.restore(ar, factor.solve(residual.scaled())));
            residual = ScaledResidual.of(right.minus(A.times(solution)), factoring);
            double[] errors = factor.log2Norms(residual);
            double error = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < errors.length; j++) {
                error = sizes[j] == Double.NEGATIVE_INFINITY ? error : Math.max(error, errors[j] - sizes[j]);
            }
            boolean gaining = error < previous - LEAST_GAIN;
            if (error <= epsilon || (!gaining && error <= roundOff)) {
                return solution;
            }
            if (!gaining) {
                throw new PrecisionException("the residual does not fall");
            }
            previous = error;
        }
    }
}
