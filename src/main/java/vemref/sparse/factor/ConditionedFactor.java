package vemref.sparse.factor;

import vemref.number.Matrix;
import vemref.sparse.kernel.PrecisionException;

/** The factor of a regular matrix M, with an estimate of its condition and a norm for residuals. */
public interface ConditionedFactor<F> {
    /** Beyond 2^this, ε κ no longer shows that the rounded matrix is close to the true one in every direction. */
    double MOST_ERROR = -3;

    /** M⁻¹ X. */
    Matrix<F> solve(Matrix<F> block);

    /** log₂ κ. Round-off of relative size ε in the entries changes the energy of any vector by about ε κ at most. */
    double log2Condition();

    /** log₂ of the energy norm of the error that each residual stands for. */
    double[] log2Norms(ScaledResidual<F> residual);

    /** Refuses a matrix in which round-off of this size may have changed some mode entirely, and so hidden it. */
    static void requireRegular(double log2Condition, double log2Epsilon) {
        if (Double.isNaN(log2Condition) || log2Condition + log2Epsilon > MOST_ERROR) {
            throw new PrecisionException("the matrix is singular to within round-off");
        }
    }
}
