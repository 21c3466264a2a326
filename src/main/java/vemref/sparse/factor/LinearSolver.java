package vemref.sparse.factor;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;

/** Solves A X = B for a positive definite A, by a factor in a narrow arithmetic and residuals in the working one. */
public final class LinearSolver {
    /** A step of refinement must gain so many bits to be worth another. */
    private static final double LEAST_GAIN = 2;
    /** The bits by which round-off may exceed its estimate ε κ. */
    private static final double SLACK = 4;

    private LinearSolver() {}

    /**
     * A⁻¹ B, as accurate in the energy norm as the working precision and the conditioning allow.
     *
     * @throws vemref.base.ComputationException if A is singular at this precision
     */
    public static <T> Matrix<T> solve(SparseMatrix<T> definite, Matrix<T> right) {
        if (right.rows() != definite.size()) {
            throw new IllegalArgumentException(
                    "A matrix of size " + definite.size() + " does not fit " + right.rows() + " rows on the right.");
        }
        if (right.rows() == 0 || right.columns() == 0) {
            return right.copy();
        }
        return FactorPrecisions.firstThatSuffices(
                "solve the linear system", definite.arithmetic(), narrow -> refine(definite, right, narrow));
    }

    private static <T, F> Matrix<T> refine(SparseMatrix<T> A, Matrix<T> right, Arithmetic<F> narrow) {
        Arithmetic<T> ar = A.arithmetic();
        SparseMatrix<F> rounded = A.in(narrow);
        var metric = new EnergyFactor<>(List.of(rounded), rounded.diagonal());
        double epsilon = Magnitudes.log2Epsilon(ar);
        double condition = metric.log2Condition();
        EnergyFactor.requireRegular(condition, epsilon);
        double roundOff = epsilon + condition + SLACK;
        Matrix<T> solution = ar.zeros(right.rows(), right.columns());
        ScaledResidual<F> residual = ScaledResidual.of(right, narrow);
        double[] sizes = residual.log2Norms(metric.factor.forward(residual.scaled()));
        double previous = 0;
        while (true) {
            solution = solution.plus(residual.restore(ar, metric.factor.solve(residual.scaled())));
            residual = ScaledResidual.of(right.minus(A.times(solution)), narrow);
            double[] errors = residual.log2Norms(metric.factor.forward(residual.scaled()));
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
