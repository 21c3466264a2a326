package vemref.number;

import java.util.List;

/**
 * A dense matrix over an arithmetic; a vector is a matrix of one column. Either size may be zero. Every method returns
 * a new matrix, but for those that return {@code void}, which change this one.
 */
public interface Matrix<T> {
    /** The arithmetic of the entries. */
    Arithmetic<T> arithmetic();

    /** The number of rows. */
    int rows();

    /** The number of columns. */
    int columns();

    /** An entry. Rows and columns count from 0. */
    T get(int row, int column);

    /** Overwrites an entry. */
    void set(int row, int column, T value);

    // Algebra.

    /** A + B. */
    Matrix<T> plus(Matrix<T> other);

    /** A − B. */
    Matrix<T> minus(Matrix<T> other);

    /** A times a scalar. */
    Matrix<T> scale(T factor);

    /** A B. */
    Matrix<T> times(Matrix<T> other);

    /** Aᵀ B. */
    Matrix<T> transposeTimes(Matrix<T> other);

    /** A Bᵀ. */
    Matrix<T> timesTranspose(Matrix<T> other);

    /** Adds A B to this matrix, which is neither of them. */
    void addProduct(Matrix<T> a, Matrix<T> b);

    /**
     * Adds A X to some rows, for a square A and the same rows of another matrix of this shape. Those rows are reshaped to as
     * many long rows as A has.
     */
    default void addProductInRows(int start, int end, Matrix<T> a, Matrix<T> x) {
        Matrix<T> product = a.times(x.rows(start, end).reshape(a.rows(), (end - start) / a.rows() * columns()));
        setBlock(start, 0, rows(start, end).plus(product.reshape(end - start, columns())));
    }

    /** Aᵀ. */
    Matrix<T> transpose();

    /** diag(w) A, for a column w. */
    Matrix<T> scaleRows(Matrix<T> w);

    /** A diag(w), for a column w. */
    Matrix<T> scaleColumns(Matrix<T> w);

    /** The row whose entry j is the dot product of column j of A with column j of B. */
    Matrix<T> columnDots(Matrix<T> other);

    /** (A + Aᵀ) / 2. */
    Matrix<T> symmetricPart();

    /** The entries' magnitudes. */
    Matrix<T> abs();

    /** The diagonal, as a column. */
    Matrix<T> diagonal();

    /** The sum of the diagonal. */
    default T trace() {
        return diagonal().sum();
    }

    /** The sum of all entries. */
    T sum();

    /** The largest magnitude of an entry; not finite if an entry is not. */
    T maxAbs();

    /** The Frobenius norm. */
    T norm();

    // Solving. A matrix that is singular, or not definite, at this precision gives a ComputationException.

    /** A⁻¹ B, by LU with row pivoting. */
    Matrix<T> solve(Matrix<T> right);

    /** The lower triangular L with A = L Lᵀ. It reads the lower triangle of A. */
    Matrix<T> cholesky();

    /** A⁻¹ for a lower triangular A, by substitution. */
    Matrix<T> invertLower();

    // Parts. Ranges include their start and exclude their end.

    /** A copy of the entries in the given ranges. */
    Matrix<T> block(int rowStart, int rowEnd, int columnStart, int columnEnd);

    /** The rows in a range. */
    default Matrix<T> rows(int start, int end) {
        return block(start, end, 0, columns());
    }

    /** The columns in a range. */
    default Matrix<T> columns(int start, int end) {
        return block(0, rows(), start, end);
    }

    default Matrix<T> row(int row) {
        return rows(row, row + 1);
    }

    default Matrix<T> column(int column) {
        return columns(column, column + 1);
    }

    default Matrix<T> copy() {
        return rows(0, rows());
    }

    /** The rows listed, in that order; the index −1 gives a row of zeros. */
    Matrix<T> selectRows(int[] rows);

    Matrix<T> selectColumns(int[] columns);

    /** The same entries, read row by row, in another shape. */
    Matrix<T> reshape(int rows, int columns);

    /** Overwrites the entries from the given corner on. */
    void setBlock(int row, int column, Matrix<T> block);

    /** Overwrites row {@code rows[i]} with row i of the source. */
    void setRows(int[] rows, Matrix<T> source);

    /** Adds row i of the source to row {@code rows[i]}, unless that is −1. */
    void addToRows(int[] rows, Matrix<T> source);

    /** Adds factor times column j of the source to column {@code columns[j]}. */
    void addToColumns(int[] columns, T factor, Matrix<T> source);

    /** The matrices one below the other. There must be at least one. */
    static <T> Matrix<T> stack(List<Matrix<T>> parts) {
        int rows = 0;
        for (Matrix<T> part : parts) {
            rows += part.rows();
        }
        Matrix<T> result = parts.get(0).arithmetic().zeros(rows, parts.get(0).columns());
        int row = 0;
        for (Matrix<T> part : parts) {
            result.setBlock(row, 0, part);
            row += part.rows();
        }
        return result;
    }
}
