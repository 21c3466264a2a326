package vemref.sparse.factor;

import java.util.List;
import vemref.number.Matrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.matrix.SparseMatrix;

/** The factor of a positive definite matrix M = R Rᵀ, and what a random probe shows of its conditioning. */
public final class EnergyFactor<F> implements ConditionedFactor<F> {
    public final Factor<F> factor;
    /** R⁻¹ W^½ U for random columns U and the diagonal W of M. */
    public final Matrix<F> probe;

    public EnergyFactor(List<SparseMatrix<F>> terms, Matrix<F> diagonal) {
        factor = Factorization.ofDefinite(terms);
        probe = factor.forward(ColumnBlocks.probe(diagonal));
    }

    @Override
    public Matrix<F> solve(Matrix<F> block) {
        return factor.solve(block);
    }

    /** The mean squared length of the probe's columns estimates trace(W M⁻¹), which bounds xᵀW x / xᵀM x. */
    @Override
    public double log2Condition() {
        double condition = Magnitudes.log2Mean(ColumnBlocks.dots(probe, probe));
        ConditionedFactor.requireRegular(condition, Magnitudes.log2Epsilon(probe.arithmetic()));
        return Math.max(0, condition);
    }

    @Override
    public double[] log2Norms(ScaledResidual<F> residual) {
        return residual.log2Norms(factor.forward(residual.scaled()));
    }
}
