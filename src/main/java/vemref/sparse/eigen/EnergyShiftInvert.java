package vemref.sparse.eigen;

import org.jspecify.annotations.Nullable;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.factor.EnergyFactor;
import vemref.sparse.factor.Factor;
import vemref.sparse.factor.Factorization;
import vemref.sparse.factor.ScaledResidual;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.sparse.lanczos.RitzValues;

/**
 * The operator for a positive semidefinite A. With s = |σ|, M = A + s B = R Rᵀ and y = Rᵀ x,
 *
 * <pre>
 *   G = R⁻¹ M (A − σ B)⁻¹ B R⁻ᵀ,     M (A − σ B)⁻¹ = I + (σ + s) B (A − σ B)⁻¹.
 * </pre>
 *
 * For σ &lt; 0 that is R⁻¹ B R⁻ᵀ, with one factor. The length of y is the energy norm of x, which a singular B does not
 * harm and a scaling of the unknowns does not change.
 */
final class EnergyShiftInvert<F> extends ShiftInvert<F> {
    private final EnergyFactor<F> metric;
    private final @Nullable Factor<F> indefinite;
    private final MatrixView<F> locked;
    private final double log2Condition;

    EnergyShiftInvert(OffsetPencil<F> offset, double shift, Matrix<F> known) {
        super(offset, shift);
        metric = new EnergyFactor<>(offset.shifted(-Math.abs(shift)), offset.weights(shift));
        indefinite = shift > 0 ? Factorization.ofIndefinite(offset.shifted(shift), null) : null;
        // For an eigenvector, Rᵀ x = R⁻¹ M x is a multiple of R⁻¹ B x.
        Matrix<F> y = known.columns() == 0
                ? known
                : metric.factor.forward(pencil.mass().times(known));
        locked = MatrixView.of(Orthonormalizer.of(y));
        ColumnBlocks.projectOut(metric.probe, locked);
        log2Condition = metric.log2Condition();
    }

    @Override
    public MatrixView<F> locked() {
        return locked;
    }

    @Override
    double log2Condition() {
        return log2Condition;
    }

    @Override
    int below() {
        return indefinite == null ? 0 : indefinite.negativePivots();
    }

    /** Random columns in which the smooth modes are strong. */
    @Override
    public Matrix<F> start() {
        return metric.probe;
    }

    @Override
    public Matrix<F> apply(Matrix<F> y) {
        return precondition(pencil.mass().times(metric.factor.backward(y)));
    }

    @Override
    public Matrix<F> apply(Matrix<F> y, Matrix<F> spare) {
        Matrix<F> load = pencil.mass().times(metric.factor.backward(y, spare), y);
        return indefinite == null ? metric.factor.forward(load, spare) : precondition(load);
    }

    @Override
    Matrix<F> eigenvectors(Matrix<F> y, RitzValues<F> ritz) {
        return metric.factor.backward(y);
    }

    @Override
    double[] log2Norms(ScaledResidual<F> residual) {
        Matrix<F> measured = metric.factor.forward(residual.scaled());
        ColumnBlocks.projectOut(measured, locked);
        return residual.log2Norms(measured);
    }

    @Override
    Matrix<F> precondition(Matrix<F> residual) {
        if (indefinite == null) {
            return metric.factor.forward(residual);
        }
        Matrix<F> rest = pencil.mass().times(indefinite.solve(residual));
        return metric.factor.forward(residual.plus(rest.scale(arithmetic().exactly(2 * shift))));
    }

    @Override
    Matrix<F> correction(Matrix<F> y, Matrix<F> residual, Matrix<F> distances) {
        return metric.factor.backward(y);
    }
}
