package vemref.problem.global;

import java.util.Optional;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.DensePencil;
import vemref.sparse.eigen.Eigenpairs;
import vemref.sparse.eigen.Eigensolver;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.eigen.RayleighRitz;

/**
 * The problem A x = λ B x, with a positive semidefinite B, on either back end.
 *
 * @param kernel null vectors of A with disjoint supports, which get the eigenvalue 0 exactly
 * @param semidefinite whether A is known to be positive semidefinite, with no other null vectors
 * @param uncancelled the diagonal of A before a negative term cancelled some of it, or zeros
 */
public record GlobalPencil<T>(
        GlobalMatrix<T> stiffness,
        GlobalMatrix<T> mass,
        Matrix<T> kernel,
        boolean semidefinite,
        Matrix<T> uncancelled) {
    /** A pencil that is known only as it stands. */
    public GlobalPencil(GlobalMatrix<T> stiffness, GlobalMatrix<T> mass, Matrix<T> kernel, boolean semidefinite) {
        this(stiffness, mass, kernel, semidefinite, kernel.arithmetic().zeros(kernel.rows(), 1));
    }

    /** The eigenpairs nearest to a target, or else the lowest: fewer than asked for only if no more are finite. */
    public Eigenpairs<T> eigenpairs(int count, Optional<T> target) {
        if (stiffness instanceof DenseGlobalMatrix<T> A && mass instanceof DenseGlobalMatrix<T> B) {
            var dense = new DensePencil<>(A.entries(), B.entries(), kernel, uncancelled);
            DensePencil.Part<T> part = target.isPresent() ? dense.nearest(target.get(), count) : dense.lowest(count);
            return new Eigenpairs<>(part.values(), part.vectors(), part.first(), part.errorBounds());
        }
        var sparse = new Pencil<>(
                ((SparseGlobalMatrix<T>) stiffness).entries(),
                ((SparseGlobalMatrix<T>) mass).entries(),
                kernel,
                semidefinite);
        if (!semidefinite) {
            sparse = sparse.cancelledFrom(uncancelled);
        }
        return target.isPresent()
                ? Eigensolver.nearest(sparse, target.get(), count)
                : Eigensolver.lowest(sparse, count);
    }

    /**
     * The Y that makes approximate eigenvectors X into B-orthonormal Ritz vectors X Y. The library back end
     * leaves them as they are.
     *
     * @param stiffness XᵀA X
     * @param mass XᵀB X
     */
    public static <T> Matrix<T> ritzRotation(Matrix<T> stiffness, Matrix<T> mass) {
        Arithmetic<T> ar = mass.arithmetic();
        return Arithmetics.isLibrary(ar)
                ? ar.identity(mass.rows())
                : RayleighRitz.inGroups(stiffness, mass).rotation();
    }
}
