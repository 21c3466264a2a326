package vemref.number;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * A dense matrix over an arithmetic; a vector is a matrix of one column. Either size may be zero. Methods that return
 * {@code void} change this matrix, and all others return a new one.
 *
 * <p>The default methods define the operations entry by entry. The library back end uses them wherever its library has
 * no counterpart, and the tuned back end overrides them.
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
    default Matrix<T> plus(Matrix<T> other) {
        return entrywise(other, arithmetic()::add);
    }

    /** A − B. */
    default Matrix<T> minus(Matrix<T> other) {
        return entrywise(other, arithmetic()::subtract);
    }

    /** A times a scalar. */
    default Matrix<T> scale(T factor) {
        return sameShape((i, j) -> arithmetic().multiply(factor, get(i, j)));
    }

    /** A B. */
    default Matrix<T> times(Matrix<T> other) {
        Arithmetic<T> ar = arithmetic();
        other.requireShape(columns(), other.columns());
        return ar.matrix(
                rows(), other.columns(), (i, j) -> sum(columns(), k -> ar.multiply(get(i, k), other.get(k, j))));
    }

    /** Aᵀ B. */
    default Matrix<T> transposeTimes(Matrix<T> other) {
        return transpose().times(other);
    }

    /** A Bᵀ. */
    default Matrix<T> timesTranspose(Matrix<T> other) {
        return times(other.transpose());
    }

    /** Adds A B to this matrix, which is neither of them. */
    default void addProduct(Matrix<T> a, Matrix<T> b) {
        setBlock(0, 0, plus(a.times(b)));
    }

    /** Aᵀ. */
    default Matrix<T> transpose() {
        return arithmetic().matrix(columns(), rows(), (i, j) -> get(j, i));
    }

    /** diag(w) A, for a column w. */
    default Matrix<T> scaleRows(Matrix<T> w) {
        w.requireShape(rows(), 1);
        return sameShape((i, j) -> arithmetic().multiply(w.get(i, 0), get(i, j)));
    }

    /** A diag(w), for a column w. */
    default Matrix<T> scaleColumns(Matrix<T> w) {
        w.requireShape(columns(), 1);
        return sameShape((i, j) -> arithmetic().multiply(get(i, j), w.get(j, 0)));
    }

    /** The row whose entry j is the dot product of column j of A with column j of B. */
    default Matrix<T> columnDots(Matrix<T> other) {
        return arithmetic().ones(1, rows()).times(entrywise(other, arithmetic()::multiply));
    }

    /** (A + Aᵀ) / 2. */
    default Matrix<T> symmetricPart() {
        return plus(transpose()).scale(arithmetic().exactly(0.5));
    }

    /** The magnitudes of the entries. */
    default Matrix<T> abs() {
        return sameShape((i, j) -> arithmetic().abs(get(i, j)));
    }

    /** The diagonal, as a column. */
    default Matrix<T> diagonal() {
        return arithmetic().matrix(Math.min(rows(), columns()), 1, (i, j) -> get(i, i));
    }

    /** The sum of the diagonal. */
    default T trace() {
        return diagonal().sum();
    }

    /** The sum of all entries. */
    default T sum() {
        return sum(rows() * columns(), this::inRowOrder);
    }

    /** The largest magnitude of an entry; not finite if an entry is not. */
    default T maxAbs() {
        T largest = arithmetic().zero();
        for (int index = 0; index < rows() * columns(); index++) {
            largest = arithmetic().max(largest, arithmetic().abs(inRowOrder(index)));
        }
        return largest;
    }

    /** The Frobenius norm. The entries are scaled first, so that their squares neither overflow nor underflow. */
    default T norm() {
        Arithmetic<T> ar = arithmetic();
        T largest = maxAbs();
        if (!ar.isFinite(largest) || ar.signum(largest) == 0) {
            return largest;
        }
        Matrix<T> scaled = ar.matrix(1, rows() * columns(), (i, j) -> ar.divide(inRowOrder(j), largest));
        return ar.multiply(largest, ar.sqrt(scaled.timesTranspose(scaled).get(0, 0)));
    }

    // Solving. A matrix that is singular, or not definite, at this precision gives a ComputationException.

    /** A⁻¹ B, by LU with row pivoting. */
    Matrix<T> solve(Matrix<T> right);

    /** The lower triangular L with A = L Lᵀ. It reads the lower triangle of A. */
    Matrix<T> cholesky();

    /** A⁻¹ for a lower triangular A, by substitution. */
    Matrix<T> invertLower();

    // Parts. Ranges include their start and exclude their end.

    /** A copy of the entries in the given ranges. */
    default Matrix<T> block(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        requirePart(rowStart, rowEnd, columnStart, columnEnd);
        Arithmetic<T> ar = arithmetic();
        return ar.matrix(rowEnd - rowStart, columnEnd - columnStart, (i, j) -> get(rowStart + i, columnStart + j));
    }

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
    default Matrix<T> selectRows(int[] rows) {
        Arithmetic<T> ar = arithmetic();
        return ar.matrix(rows.length, columns(), (i, j) -> rows[i] == -1 ? ar.zero() : get(rows[i], j));
    }

    default Matrix<T> selectColumns(int[] columns) {
        Arithmetic<T> ar = arithmetic();
        return ar.matrix(rows(), columns.length, (i, j) -> columns[j] == -1 ? ar.zero() : get(i, columns[j]));
    }

    /** The same entries, read row by row, in another shape. */
    default Matrix<T> reshape(int rows, int columns) {
        if (rows * columns != rows() * columns()) {
            requireShape(rows, columns);
        }
        return arithmetic().matrix(rows, columns, (i, j) -> inRowOrder(i * columns + j));
    }

    /** Overwrites the entries from the given corner on. */
    default void setBlock(int row, int column, Matrix<T> block) {
        requirePart(row, row + block.rows(), column, column + block.columns());
        for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
                set(row + i, column + j, block.get(i, j));
            }
        }
    }

    /** Adds row i of the source to row {@code rows[i]}, unless that is −1. */
    default void addToRows(int[] rows, Matrix<T> source) {
        source.requireShape(rows.length, columns());
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] != -1) {
                setBlock(rows[i], 0, row(rows[i]).plus(source.row(i)));
            }
        }
    }

    /** Adds factor times column j of the source to column {@code columns[j]}. */
    default void addToColumns(int[] columns, T factor, Matrix<T> source) {
        source.requireShape(rows(), columns.length);
        for (int j = 0; j < columns.length; j++) {
            setBlock(0, columns[j], column(columns[j]).plus(source.column(j).scale(factor)));
        }
    }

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

    /** Throws an {@link IllegalArgumentException} unless this matrix has the given shape. */
    default void requireShape(int rows, int columns) {
        if (rows() != rows || columns() != columns) {
            throw new IllegalArgumentException(
                    "A " + rows() + " × " + columns() + " matrix does not fit a " + rows + " × " + columns + " one.");
        }
    }

    private void requirePart(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        boolean ordered = 0 <= rowStart && rowStart <= rowEnd && 0 <= columnStart && columnStart <= columnEnd;
        if (!ordered || rowEnd > rows() || columnEnd > columns()) {
            throw new IllegalArgumentException("Rows " + rowStart + ".." + rowEnd + " and columns " + columnStart + ".."
                    + columnEnd + " are no part of a " + rows() + " × " + columns() + " matrix.");
        }
    }

    /** The sum of terms 0 to count − 1, in that order. */
    private T sum(int count, IntFunction<T> term) {
        T sum = arithmetic().zero();
        for (int k = 0; k < count; k++) {
            sum = arithmetic().add(sum, term.apply(k));
        }
        return sum;
    }

    private T inRowOrder(int index) {
        return get(index / columns(), index % columns());
    }

    private Matrix<T> entrywise(Matrix<T> other, BinaryOperator<T> operation) {
        other.requireShape(rows(), columns());
        return sameShape((i, j) -> operation.apply(get(i, j), other.get(i, j)));
    }

    private Matrix<T> sameShape(Arithmetic.Entries<T> entries) {
        return arithmetic().matrix(rows(), columns(), entries);
    }
}
