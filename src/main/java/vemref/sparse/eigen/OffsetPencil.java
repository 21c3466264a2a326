package vemref.sparse.eigen;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.factor.Factorization;
import vemref.sparse.factor.IndefiniteFactor;
import vemref.sparse.factor.Inertia;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.matrix.SparseMatrix;

/**
 * A pencil whose eigenvalues and shifts are measured from an origin τ, so that those that are sought are positive. The
 * origin of a semidefinite pencil is 0.
 *
 * @param massless the number of negative eigenvalues that A has on the null space of B. Every A − μ B has so many
 *     negative pivots, and one more for each eigenvalue below μ.
 * @param definite whether A − τ B is positive semidefinite
 */
public record OffsetPencil<F>(Pencil<F> pencil, double origin, int massless, boolean definite) {
    /** A semidefinite pencil as it is. */
    public OffsetPencil(Pencil<F> semidefinite) {
        this(semidefinite, 0, 0, true);
    }

    Arithmetic<F> arithmetic() {
        return pencil.arithmetic();
    }

    /** An eigenvalue, measured from the origin. */
    <T> double offset(Arithmetic<T> ar, T value) {
        return ar.toDouble(ar.subtract(value, ar.exactly(origin)));
    }

    /** The terms of A − (τ + σ) B. */
    public List<SparseMatrix<F>> shifted(double shift) {
        Arithmetic<F> ar = arithmetic();
        return List.of(pencil.stiffness(), pencil.mass().scale(ar.subtract(ar.exactly(-shift), ar.exactly(origin))));
    }

    /** The sizes to which the round-off in that sum is relative. */
    public Matrix<F> weights(double shift) {
        F size = arithmetic().exactly(Math.abs(origin) + Math.abs(shift));
        return pencil.stiffnessWeights().plus(pencil.mass().diagonal().scale(size));
    }

    /** Counts the eigenvalues below a shift. */
    public Inertia<F> inertia(double shift) {
        Arithmetic<F> ar = arithmetic();
        F guard = definite ? ar.zero() : IndefiniteFactor.pivotGuard(ar);
        Matrix<F> added = ar.signum(guard) == 0 ? null : weights(shift).scale(guard);
        Inertia<F> all = Factorization.inertia(shifted(shift), added);
        // What was added to the diagonal counts as round-off.
        F perEpsilon = Magnitudes.power(ar, -Magnitudes.log2Epsilon(ar));
        return new Inertia<>(
                all.negative() - massless,
                added == null ? all.growth() : all.growth().plus(added.scale(perEpsilon)));
    }
}
