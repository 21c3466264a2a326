package vemref.sparse;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.dense.Decompositions;
import vemref.sparse.eigen.Pencil;
import vemref.sparse.matrix.SparseMatrix;

/** Sparse matrices written out, for the dense algorithms that the tests compare with. */
public final class Dense {
    private Dense() {}

    public static <T> Matrix<T> of(SparseMatrix<T> sparse) {
        Matrix<T> dense = sparse.arithmetic().zeros(sparse.size(), sparse.size());
        sparse.forEachLower((row, column, value) -> {
            dense.set(row, column, value);
            dense.set(column, row, value);
        });
        return dense;
    }

    /**
     * The finite eigenvalues of any regular pencil. In the eigenvectors of B, those with a mass below the floor are
     * eliminated from A, which leaves a pencil with a definite B.
     */
    static <T> List<T> finiteSpectrum(Pencil<T> pencil, T floor) {
        Arithmetic<T> ar = pencil.arithmetic();
        var mass = Decompositions.symmetricEigen(of(pencil.mass()));
        int n = pencil.size();
        int nullity = (int) mass.values().stream()
                .filter(value -> ar.compare(value, floor) < 0)
                .count();
        Matrix<T> A = mass.vectors().transposeTimes(of(pencil.stiffness()).times(mass.vectors()));
        Matrix<T> coupling = A.block(0, nullity, nullity, n);
        Matrix<T> schur = A.block(nullity, n, nullity, n)
                .minus(coupling.transposeTimes(A.block(0, nullity, 0, nullity).solve(coupling)));
        Matrix<T> B = ar.identity(n - nullity).scaleRows(ar.column(mass.values().subList(nullity, n)));
        return Decompositions.generalizedEigen(schur.symmetricPart(), B).values();
    }
}
