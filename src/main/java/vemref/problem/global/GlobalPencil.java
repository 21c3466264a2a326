package vemref.problem.global;

import java.util.Optional;
import java.util.function.Supplier;
import vemref.number.Matrix;
import vemref.number.dense.Eigenpairs;

/**
 * The problem A x = λ B x, with a positive semidefinite B, on either back end. The last two parts are computed only if the
 * solver asks for them.
 *
 * @param kernel null vectors of A with disjoint supports, which get the eigenvalue 0 exactly
 * @param semidefinite whether A is known to be positive semidefinite, with no other null vectors
 * @param diffusionDiagonal the diagonal of A before a negative term cancelled some of it
 * @param balancedMass a semidefinite matrix with the null space of B, in which the sizes of the coefficients and of the
 *     cells play no part. It decides which directions have no mass.
 */
public record GlobalPencil<T>(
        GlobalMatrix<T> stiffness,
        GlobalMatrix<T> mass,
        Matrix<T> kernel,
        boolean semidefinite,
        Supplier<Matrix<T>> diffusionDiagonal,
        Supplier<GlobalMatrix<T>> balancedMass) {
    /** A pencil of which only the assembled matrices are known. */
    public GlobalPencil(GlobalMatrix<T> stiffness, GlobalMatrix<T> mass, Matrix<T> kernel, boolean semidefinite) {
        this(stiffness, mass, kernel, semidefinite, () -> kernel.arithmetic().zeros(kernel.rows(), 1), () -> mass);
    }

    /** The eigenpairs nearest to a target, or else the lowest: fewer than asked for only if no more are finite. */
    public Eigenpairs<T> eigenpairs(int count, Optional<T> target) {
        return stiffness instanceof DenseGlobalMatrix
                ? DenseGlobalMatrix.eigenpairs(this, count, target)
                : SparseGlobalMatrix.eigenpairs(this, count, target);
    }
}
