package vemref.sparse;

import vemref.number.Matrix;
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
}
