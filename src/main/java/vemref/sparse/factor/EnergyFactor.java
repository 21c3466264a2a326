package vemref.sparse.factor;

import java.util.List;
import java.util.SplittableRandom;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.matrix.SparseMatrix;

/** The factor of a positive definite matrix M = R Rᵀ, and what a random probe shows of its conditioning. */
public final class EnergyFactor<F> {
    private static final int PROBES = 4;
    private static final long SEED = 1;
    /** Beyond 2^this, ε κ no longer shows that the rounded matrix is close to the true one in every direction. */
    private static final double MOST_ERROR = -3;

    public final Factor<F> factor;
    /** R⁻¹ W^½ U for random columns U and the diagonal W of M. */
    public final Matrix<F> probe;

    public EnergyFactor(List<SparseMatrix<F>> terms, Matrix<F> diagonal) {
        Arithmetic<F> ar = diagonal.arithmetic();
        factor = Factorization.ofDefinite(terms);
        Matrix<F> roots = ColumnBlocks.column(ar, diagonal.rows(), i -> ar.sqrt(diagonal.get(i, 0)));
        Matrix<F> random = ColumnBlocks.random(ar, diagonal.rows(), PROBES, new SplittableRandom(SEED));
        probe = factor.forward(random.scaleRows(roots));
    }

    /**
     * log₂ κ, where κ is the mean squared length of the probe's columns. That estimates trace(W M⁻¹), which bounds xᵀW x
     * / xᵀM x: round-off of relative size ε in the entries changes the energy of any vector by about ε κ at most.
     *
     * @throws PrecisionException if that is not small
     */
    public double log2Condition() {
        Arithmetic<F> ar = probe.arithmetic();
        double condition = Magnitudes.log2(ar, ColumnBlocks.dots(probe, probe).sum()) - Magnitudes.log2(PROBES);
        requireRegular(condition, Magnitudes.log2Epsilon(ar));
        return Math.max(0, condition);
    }

    /** Refuses a matrix in which round-off of this size may have changed some mode entirely, and so hidden it. */
    public static void requireRegular(double log2Condition, double log2Epsilon) {
        if (Double.isNaN(log2Condition) || log2Condition + log2Epsilon > MOST_ERROR) {
            throw new PrecisionException("the matrix is singular to within round-off");
        }
    }
}
