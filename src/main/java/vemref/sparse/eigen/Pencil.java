package vemref.sparse.eigen;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.factor.Factorization;
import vemref.sparse.factor.Inertia;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.matrix.SparseMatrix;

/**
 * The problem A x = λ B x. Both matrices are positive semidefinite and have one pattern, and no vector is a null vector
 * of both. B may be singular: there are rank(B) finite eigenvalues.
 *
 * @param kernel columns with disjoint supports that span the null space of A; there may be none
 */
public record Pencil<T>(SparseMatrix<T> stiffness, SparseMatrix<T> mass, Matrix<T> kernel) {
    /** Refuses parts that do not fit each other. */
    public Pencil {
        if (!stiffness.pattern().equals(mass.pattern()) || kernel.rows() != stiffness.size()) {
            throw new IllegalArgumentException("The matrices and the kernel of a pencil must share one pattern.");
        }
    }

    public int size() {
        return stiffness.size();
    }

    public Arithmetic<T> arithmetic() {
        return stiffness.arithmetic();
    }

    <F> Pencil<F> in(Arithmetic<F> other) {
        return new Pencil<>(stiffness.in(other), mass.in(other), ColumnBlocks.in(other, kernel));
    }

    /** The terms of A − σ B. */
    public List<SparseMatrix<T>> shifted(double shift) {
        return List.of(stiffness, mass.scale(arithmetic().exactly(-shift)));
    }

    /** diag(A) + |σ| diag(B), the sizes to which the round-off in A − σ B is relative. */
    public Matrix<T> weights(double shift) {
        return stiffness.diagonal().plus(mass.diagonal().scale(arithmetic().exactly(Math.abs(shift))));
    }

    /** Counts the eigenvalues below a shift. */
    public Inertia<T> inertia(double shift) {
        return Factorization.inertia(shifted(shift), null);
    }
}
