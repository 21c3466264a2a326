package vemref.sparse.lanczos;

import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;

/** A symmetric matrix G that is known by its products. */
public interface SymmetricOperator<F> {
    /** G Y. */
    Matrix<F> apply(Matrix<F> y);

    /** The same, where Y may be overwritten, and a spare block of its shape may become the result. */
    default Matrix<F> apply(Matrix<F> y, Matrix<F> spare) {
        return apply(y);
    }

    /** Orthonormal eigenvectors that are known already, and to which the iteration stays orthogonal. */
    MatrixView<F> locked();

    /** Columns from which to start. There may be none. */
    Matrix<F> start();

    /** The entries that the operator stores. A product reads each twice. */
    double entries();
}
