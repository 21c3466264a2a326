package vemref.sparse.factor;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.matrix.SparseMatrix;

/**
 * The factor of a regular matrix M with pivots of either sign. It is made without exchanges, so it is checked: a step
 * of iterative refinement on random columns must change them little. All sizes are relative to a diagonal W with
 * |Mᵢⱼ| ≤ √(Wᵢ Wⱼ).
 */
public final class IndefiniteFactor<F> implements ConditionedFactor<F> {
    private final Factor<F> factor;
    private final Matrix<F> roots;
    private final Matrix<F> inverseRoots;
    private final double log2Condition;

    /** It throws a {@link vemref.sparse.kernel.PrecisionException} if the factor is not close to that of the sum. */
    public IndefiniteFactor(List<SparseMatrix<F>> terms, Matrix<F> weights) {
        Arithmetic<F> ar = weights.arithmetic();
        factor = Factorization.ofIndefinite(terms, weights.scale(pivotGuard(ar)));
        inverseRoots = ColumnBlocks.normalizers(weights.transpose());
        roots = inverseRoots.scaleRows(weights);
        Matrix<F> residual = ColumnBlocks.probe(weights);
        Matrix<F> solution = factor.solve(residual);
        for (SparseMatrix<F> term : terms) {
            residual = residual.minus(term.times(solution));
        }
        // This estimates the Frobenius norm of W^½ M⁻¹ W^½.
        double condition = log2Size(solution, weights);
        ConditionedFactor.requireRegular(condition, Magnitudes.log2Epsilon(ar));
        ConditionedFactor.requireRegular(log2Size(factor.solve(residual), weights), -condition);
        log2Condition = Math.max(0, condition);
    }

    /**
     * The multiple of W that is added to M. A regular matrix can have a zero pivot in every arithmetic. So once double
     * has failed, half the digits are given up to keep the pivots from zero, and refinement regains them.
     */
    public static <F> F pivotGuard(Arithmetic<F> ar) {
        return ar.equals(Arithmetics.doubles()) ? ar.zero() : ar.sqrt(ar.epsilon());
    }

    private static <F> double log2Size(Matrix<F> block, Matrix<F> weights) {
        return Magnitudes.log2Mean(ColumnBlocks.weightedSquares(block, weights)) / 2;
    }

    public int negativePivots() {
        return factor.negativePivots();
    }

    @Override
    public Matrix<F> solve(Matrix<F> block) {
        return factor.solve(block);
    }

    @Override
    public double log2Condition() {
        return log2Condition;
    }

    /** log₂ of an estimate of ‖D^½ M⁻¹ D^½‖ for another diagonal D. */
    public double log2Condition(Matrix<F> diagonal) {
        return log2Size(factor.solve(ColumnBlocks.probe(diagonal)), diagonal);
    }

    /** The root of ‖W^−½ r‖ ‖W^½ M⁻¹ r‖. That bounds |rᵀM⁻¹r|, in which terms of either sign may cancel. */
    @Override
    public double[] log2Norms(ScaledResidual<F> residual) {
        double[] norms = residual.log2Norms(residual.scaled().scaleRows(inverseRoots));
        double[] errors = residual.log2Norms(solve(residual.scaled()).scaleRows(roots));
        for (int j = 0; j < norms.length; j++) {
            norms[j] = (norms[j] + errors[j]) / 2;
        }
        return norms;
    }
}
