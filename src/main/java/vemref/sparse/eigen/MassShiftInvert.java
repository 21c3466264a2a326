package vemref.sparse.eigen;

import java.util.function.IntToDoubleFunction;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.factor.IndefiniteFactor;
import vemref.sparse.factor.ScaledResidual;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.lanczos.Orthonormalizer;
import vemref.sparse.lanczos.RitzValues;
import vemref.sparse.matrix.CliqueRoots;

/**
 * The operator for an indefinite A, which gives no norm. With B = C Cᵀ and y = Cᵀ x,
 *
 * <pre>
 *   G = Cᵀ (A − σ B)⁻¹ C.
 * </pre>
 *
 * No y has a part in the null space of B, so the signs of A there do no harm.
 */
final class MassShiftInvert<F> extends ShiftInvert<F> {
    private final IndefiniteFactor<F> factor;
    private final CliqueRoots<F> root;
    private final MatrixView<F> locked;

    MassShiftInvert(OffsetPencil<F> offset, double shift, Matrix<F> known) {
        super(offset, shift);
        factor = new IndefiniteFactor<>(offset.shifted(shift), offset.weights(shift));
        root = new CliqueRoots<>(pencil.mass());
        Matrix<F> y = root.transposeTimes(known);
        if (y.rows() <= y.columns()) {
            throw new PrecisionException("round-off hides how many eigenvalues are finite");
        }
        locked = MatrixView.of(Orthonormalizer.of(y));
    }

    @Override
    public MatrixView<F> locked() {
        return locked;
    }

    @Override
    double log2Condition() {
        return factor.log2Condition();
    }

    @Override
    int below() {
        return factor.negativePivots() - offset.massless();
    }

    @Override
    public Matrix<F> start() {
        return arithmetic().zeros(locked.rows(), 0);
    }

    @Override
    public Matrix<F> apply(Matrix<F> y) {
        return precondition(root.times(y));
    }

    /** x = (A − σ B)⁻¹ C y / θ. */
    @Override
    Matrix<F> eigenvectors(Matrix<F> y, RitzValues<F> ritz) {
        IntToDoubleFunction scale = j -> 1 / (ritz.theta(j) * Math.sqrt(energy(eigenvalue(ritz.theta(j)))));
        Matrix<F> scales =
                arithmetic().matrix(y.columns(), 1, (j, i) -> arithmetic().exactly(scale.applyAsDouble(j)));
        return factor.solve(root.times(y.scaleColumns(scales)));
    }

    @Override
    double[] log2Norms(ScaledResidual<F> residual) {
        return factor.log2Norms(residual);
    }

    @Override
    Matrix<F> precondition(Matrix<F> residual) {
        return root.transposeTimes(factor.solve(residual));
    }

    @Override
    Matrix<F> correction(Matrix<F> y, Matrix<F> residual, Matrix<F> distances) {
        return factor.solve(residual.plus(root.times(y.scaleColumns(distances))));
    }
}
