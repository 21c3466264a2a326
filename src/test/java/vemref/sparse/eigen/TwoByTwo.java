package vemref.sparse.eigen;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.matrix.SparseMatrix;
import vemref.sparse.ordering.SparsityPattern;

/** Pencils of one clique with two unknowns. */
final class TwoByTwo {
    private TwoByTwo() {}

    /** A is a multiple of I. */
    static <T> Pencil<T> of(T stiffness, Matrix<T> mass, boolean semidefinite) {
        Arithmetic<T> ar = mass.arithmetic();
        var pattern = SparsityPattern.ofCliques(2, new int[] {0, 2}, new int[] {0, 1}, 1, new double[1]);
        return new Pencil<>(
                SparseMatrix.assemble(ar, pattern, clique -> ar.identity(2), clique -> stiffness),
                SparseMatrix.assemble(ar, pattern, clique -> mass, clique -> ar.one()),
                ar.zeros(2, 0),
                semidefinite);
    }

    /** The mass [1, 1; 1, 1 + δ] with A = I has the eigenvalues 1/2 and 2/δ, to within δ. */
    static <T> Pencil<T> nearlySingular(Arithmetic<T> ar, double delta, boolean semidefinite) {
        return of(ar.one(), ar.matrix(2, 2, (i, j) -> ar.exactly(i + j == 2 ? 1 + delta : 1)), semidefinite);
    }
}
