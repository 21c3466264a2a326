package vemref.sparse.eigen;

import org.jspecify.annotations.Nullable;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.sparse.factor.EnergyFactor;
import vemref.sparse.factor.Factor;
import vemref.sparse.factor.Factorization;
import vemref.sparse.kernel.ColumnBlocks;

/**
 * A pencil as a symmetric operator G with the eigenvalues θ = 1 / (λ − σ); an infinite λ has θ = 0. With s = |σ|, M = A +
 * s B = R Rᵀ and y = Rᵀ x,
 *
 * <pre>
 *   G = R⁻¹ M (A − σ B)⁻¹ B R⁻ᵀ,     M (A − σ B)⁻¹ = I + (σ + s) B (A − σ B)⁻¹.
 * </pre>
 *
 * For σ &lt; 0 that is R⁻¹ B R⁻ᵀ, with one factor. The length of y is the energy norm of x, which a singular B does not
 * harm and a scaling of the unknowns does not change.
 */
public final class ShiftInvert<F> {
    final Pencil<F> pencil;
    final double shift;
    /** The orthonormal y of eigenvectors that are known already, and that every iteration stays clear of. */
    final MatrixView<F> locked;
    /** See {@link EnergyFactor#log2Condition}. */
    final double log2Condition;

    private final EnergyFactor<F> metric;
    private final @Nullable Factor<F> indefinite;

    /** The shift is not zero, and the known eigenvectors are B-orthogonal. */
    public ShiftInvert(Pencil<F> pencil, double shift, Matrix<F> known) {
        this.pencil = pencil;
        this.shift = shift;
        metric = new EnergyFactor<>(pencil.shifted(-Math.abs(shift)), pencil.weights(shift));
        indefinite = shift > 0 ? Factorization.ofIndefinite(pencil.shifted(shift)) : null;
        // For an eigenvector, Rᵀ x = R⁻¹ M x is a multiple of R⁻¹ B x.
        locked = MatrixView.of(
                known.columns() == 0
                        ? known
                        : Orthonormalizer.of(metric.factor.forward(pencil.mass().times(known))));
        ColumnBlocks.projectOut(metric.probe, locked);
        log2Condition = metric.log2Condition();
    }

    Arithmetic<F> arithmetic() {
        return pencil.arithmetic();
    }

    /** The number of eigenvalues below the shift, if the factor is to be believed. */
    int below() {
        return indefinite == null ? 0 : indefinite.negativePivots();
    }

    /** Random columns y in which the smooth modes are strong. */
    Matrix<F> start() {
        return metric.probe;
    }

    /** G Y. */
    Matrix<F> apply(Matrix<F> y) {
        return precondition(pencil.mass().times(lift(y)));
    }

    /** The x = R⁻ᵀ y. */
    Matrix<F> lift(Matrix<F> y) {
        return metric.factor.backward(y);
    }

    /** R⁻¹ r, whose length is the norm of a residual r that is dual to the energy norm. */
    Matrix<F> measure(Matrix<F> residual) {
        return metric.factor.forward(residual);
    }

    /** Rᵀ (A − σ B)⁻¹ r. */
    Matrix<F> precondition(Matrix<F> residual) {
        if (indefinite == null) {
            return measure(residual);
        }
        Matrix<F> rest = pencil.mass().times(indefinite.solve(residual));
        return measure(residual.plus(rest.scale(arithmetic().exactly(2 * shift))));
    }

    /** The λ of a θ. */
    double eigenvalue(double theta) {
        return shift + 1 / theta;
    }

    /** xᵀM x / xᵀB x for the eigenvector of λ. */
    double energy(double eigenvalue) {
        return Math.abs(eigenvalue) + Math.abs(shift);
    }
}
