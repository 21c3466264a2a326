package vemref.sparse.eigen;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.factor.ScaledResidual;
import vemref.sparse.lanczos.RitzValues;
import vemref.sparse.lanczos.SymmetricOperator;

/**
 * A pencil as a symmetric operator G with the eigenvalues θ = 1 / (λ − σ); an infinite λ has θ = 0. G acts on variables y
 * = Pᵀ x, and Pᵀ (A − σ B)⁻¹ B = G Pᵀ. Here and in the iteration, A, λ and σ are measured from the pencil's origin.
 */
public abstract class ShiftInvert<F> implements SymmetricOperator<F> {
    final OffsetPencil<F> offset;
    final Pencil<F> pencil;
    final double shift;

    ShiftInvert(OffsetPencil<F> offset, double shift) {
        this.offset = offset;
        this.shift = shift;
        pencil = offset.pencil();
    }

    /** The shift is not zero, and the known eigenvectors are B-orthogonal. */
    public static <F> ShiftInvert<F> of(OffsetPencil<F> pencil, double shift, Matrix<F> known) {
        return pencil.definite()
                ? new EnergyShiftInvert<>(pencil, shift, known)
                : new MassShiftInvert<>(pencil, shift, known);
    }

    @Override
    public double entries() {
        return pencil.stiffness().pattern().tree().factorEntries();
    }

    /** See {@link vemref.sparse.factor.ConditionedFactor#log2Condition}. */
    abstract double log2Condition();

    /** The number of eigenvalues below the shift, by the signs of the factor's pivots. */
    abstract int below();

    /** The x of the first Ritz vectors y, scaled so that xᵀB x = 1 / {@link #energy}. */
    abstract Matrix<F> eigenvectors(Matrix<F> y, RitzValues<F> ritz);

    /** log₂ of the norm of each residual that is dual to the energy norm. */
    abstract double[] log2Norms(ScaledResidual<F> residual);

    /** Pᵀ (A − σ B)⁻¹ r. */
    abstract Matrix<F> precondition(Matrix<F> residual);

    /** The t with (A − λ B) t = r, given y = Pᵀ t and the column of the λ − σ. */
    abstract Matrix<F> correction(Matrix<F> y, Matrix<F> residual, Matrix<F> distances);

    Arithmetic<F> arithmetic() {
        return pencil.arithmetic();
    }

    /** The λ of a θ. */
    double eigenvalue(double theta) {
        return shift + 1 / theta;
    }

    /** The size to which the errors of an eigenvalue are relative: xᵀ(A + |σ| B) x / xᵀB x for a positive one. */
    double energy(double eigenvalue) {
        return Math.abs(eigenvalue) + Math.abs(shift);
    }
}
