package vemref.sparse.eigen;

import java.util.function.Supplier;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.matrix.SparseMatrix;

/**
 * The problem A x = λ B x for symmetric matrices with one pattern. Each local matrix of B is positive semidefinite. B may
 * be singular if A is regular on its null space, and there are then rank(B) finite eigenvalues.
 *
 * @param kernel null vectors of A with disjoint supports and a positive mass; there may be none. Their eigenvalues are
 *     returned as exact zeros.
 * @param semidefinite whether A is known to be positive semidefinite, with just that kernel
 * @param stiffnessWeights the sizes to which the round-off in A is relative
 * @param balancedMass gives a matrix with the pattern and the null space of B, from which {@link MassRank} finds that space
 */
public record Pencil<T>(
        SparseMatrix<T> stiffness,
        SparseMatrix<T> mass,
        Matrix<T> kernel,
        boolean semidefinite,
        Matrix<T> stiffnessWeights,
        Supplier<SparseMatrix<T>> balancedMass) {
    /** Refuses parts that do not fit each other. */
    public Pencil {
        if (!stiffness.pattern().equals(mass.pattern()) || kernel.rows() != stiffness.size()) {
            throw new IllegalArgumentException("The matrices and the kernel of a pencil must share one pattern.");
        }
    }

    /** A pencil of which only the matrices are known. */
    public Pencil(SparseMatrix<T> stiffness, SparseMatrix<T> mass, Matrix<T> kernel, boolean semidefinite) {
        this(
                stiffness,
                mass,
                kernel,
                semidefinite,
                semidefinite ? stiffness.diagonal() : stiffness.weights(),
                () -> mass);
    }

    /** A pencil whose A is positive semidefinite, with just that kernel. */
    public Pencil(SparseMatrix<T> stiffness, SparseMatrix<T> mass, Matrix<T> kernel) {
        this(stiffness, mass, kernel, true);
    }

    public int size() {
        return stiffness.size();
    }

    public Arithmetic<T> arithmetic() {
        return stiffness.arithmetic();
    }

    <F> Pencil<F> in(Arithmetic<F> other) {
        return new Pencil<>(
                stiffness.in(other),
                mass.in(other),
                ColumnBlocks.in(other, kernel),
                semidefinite,
                ColumnBlocks.in(other, stiffnessWeights),
                () -> balancedMass.get().in(other));
    }

    /** This pencil, whose A had the given diagonal before a negative term cancelled some of it. */
    public Pencil<T> cancelledFrom(Matrix<T> diagonal) {
        Arithmetic<T> ar = arithmetic();
        Matrix<T> weights =
                ColumnBlocks.column(ar, size(), i -> ar.max(stiffnessWeights.get(i, 0), diagonal.get(i, 0)));
        return new Pencil<>(stiffness, mass, kernel, semidefinite, weights, balancedMass);
    }

    /** This pencil, with a better scaled matrix than B from which to find the null space of B. */
    public Pencil<T> withBalancedMass(Supplier<SparseMatrix<T>> balanced) {
        return new Pencil<>(stiffness, mass, kernel, semidefinite, stiffnessWeights, balanced);
    }

    Pencil<T> withMassTimes(T factor) {
        return new Pencil<>(stiffness, mass.scale(factor), kernel, semidefinite, stiffnessWeights, balancedMass);
    }

    /** The kernel, B-orthonormal. */
    Matrix<T> unitKernel() {
        return kernel.columns() == 0
                ? kernel
                : kernel.scaleColumns(ColumnBlocks.normalizers(ColumnBlocks.dots(kernel, mass.times(kernel))));
    }
}
