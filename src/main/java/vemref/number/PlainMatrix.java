package vemref.number;

import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The matrix operations by their definitions, entry by entry. An adapter of the library back end adds the storage and
 * the factorizations, and overrides what its library offers.
 */
public abstract class PlainMatrix<T> implements Matrix<T> {
    private final Arithmetic<T> ar;

    protected PlainMatrix(Arithmetic<T> ar) {
        this.ar = ar;
    }

    @Override
    public final Arithmetic<T> arithmetic() {
        return ar;
    }

    @Override
    public Matrix<T> plus(Matrix<T> other) {
        return entrywise(other, ar::add);
    }

    @Override
    public Matrix<T> minus(Matrix<T> other) {
        return entrywise(other, ar::subtract);
    }

    @Override
    public Matrix<T> scale(T factor) {
        return ar.matrix(rows(), columns(), (i, j) -> ar.multiply(factor, get(i, j)));
    }

    @Override
    public Matrix<T> times(Matrix<T> other) {
        requireShape(other, columns(), other.columns());
        return ar.matrix(
                rows(), other.columns(), (i, j) -> sum(columns(), k -> ar.multiply(get(i, k), other.get(k, j))));
    }

    @Override
    public final Matrix<T> transposeTimes(Matrix<T> other) {
        return transpose().times(other);
    }

    @Override
    public final Matrix<T> timesTranspose(Matrix<T> other) {
        return times(other.transpose());
    }

    @Override
    public final void addProduct(Matrix<T> a, Matrix<T> b) {
        setBlock(0, 0, plus(a.times(b)));
    }

    @Override
    public Matrix<T> transpose() {
        return ar.matrix(columns(), rows(), (i, j) -> get(j, i));
    }

    @Override
    public final Matrix<T> scaleRows(Matrix<T> w) {
        requireShape(w, rows(), 1);
        return ar.matrix(rows(), columns(), (i, j) -> ar.multiply(w.get(i, 0), get(i, j)));
    }

    @Override
    public final Matrix<T> scaleColumns(Matrix<T> w) {
        requireShape(w, columns(), 1);
        return ar.matrix(rows(), columns(), (i, j) -> ar.multiply(get(i, j), w.get(j, 0)));
    }

    @Override
    public final Matrix<T> columnDots(Matrix<T> other) {
        return ar.ones(1, rows()).times(entrywise(other, ar::multiply));
    }

    @Override
    public final Matrix<T> symmetricPart() {
        return plus(transpose()).scale(ar.ratio(1, 2));
    }

    @Override
    public final Matrix<T> abs() {
        return ar.matrix(rows(), columns(), (i, j) -> ar.abs(get(i, j)));
    }

    @Override
    public final Matrix<T> diagonal() {
        return ar.matrix(Math.min(rows(), columns()), 1, (i, j) -> get(i, i));
    }

    @Override
    public final T sum() {
        return sum(rows() * columns(), this::entry);
    }

    @Override
    public final T maxAbs() {
        return IntStream.range(0, rows() * columns())
                .mapToObj(index -> ar.abs(entry(index)))
                .reduce(ar.zero(), ar::max);
    }

    @Override
    public T norm() {
        return ar.sqrt(columnDots(this).sum());
    }

    @Override
    public Matrix<T> block(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        requirePart(rowStart, rowEnd, columnStart, columnEnd);
        return ar.matrix(rowEnd - rowStart, columnEnd - columnStart, (i, j) -> get(rowStart + i, columnStart + j));
    }

    @Override
    public final Matrix<T> selectRows(int[] rows) {
        return ar.matrix(rows.length, columns(), (i, j) -> rows[i] == -1 ? ar.zero() : get(rows[i], j));
    }

    @Override
    public final Matrix<T> selectColumns(int[] columns) {
        return ar.matrix(rows(), columns.length, (i, j) -> columns[j] == -1 ? ar.zero() : get(i, columns[j]));
    }

    @Override
    public final Matrix<T> reshape(int rows, int columns) {
        requireFit(rows * columns == rows() * columns(), rows, columns);
        return ar.matrix(rows, columns, (i, j) -> entry(i * columns + j));
    }

    @Override
    public final void setBlock(int row, int column, Matrix<T> block) {
        requirePart(row, row + block.rows(), column, column + block.columns());
        for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
                set(row + i, column + j, block.get(i, j));
            }
        }
    }

    @Override
    public final void setRows(int[] rows, Matrix<T> source) {
        requireShape(source, rows.length, columns());
        for (int i = 0; i < rows.length; i++) {
            setBlock(rows[i], 0, source.row(i));
        }
    }

    @Override
    public final void addToRows(int[] rows, Matrix<T> source) {
        requireShape(source, rows.length, columns());
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] != -1) {
                setBlock(rows[i], 0, row(rows[i]).plus(source.row(i)));
            }
        }
    }

    @Override
    public final void addToColumns(int[] columns, T factor, Matrix<T> source) {
        requireShape(source, rows(), columns.length);
        for (int j = 0; j < columns.length; j++) {
            setBlock(0, columns[j], column(columns[j]).plus(source.column(j).scale(factor)));
        }
    }

    /** The index of an entry, counted row by row. */
    protected final int index(int row, int column) {
        return Objects.checkIndex(row, rows()) * columns() + Objects.checkIndex(column, columns());
    }

    /** The sum of terms 0 to count − 1, in that order. */
    private T sum(int count, IntFunction<T> term) {
        T sum = ar.zero();
        for (int k = 0; k < count; k++) {
            sum = ar.add(sum, term.apply(k));
        }
        return sum;
    }

    protected final void requireShape(Matrix<T> other, int rows, int columns) {
        requireFit(other.rows() == rows && other.columns() == columns, other.rows(), other.columns());
    }

    protected final void requirePart(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        boolean ordered = 0 <= rowStart && rowStart <= rowEnd && 0 <= columnStart && columnStart <= columnEnd;
        requireFit(ordered && rowEnd <= rows() && columnEnd <= columns(), rowEnd, columnEnd);
    }

    private void requireFit(boolean fits, int rows, int columns) {
        if (!fits) {
            throw new IllegalArgumentException(
                    "A " + rows() + " × " + columns() + " matrix does not fit a " + rows + " × " + columns + " one.");
        }
    }

    private T entry(int index) {
        return get(index / columns(), index % columns());
    }

    private Matrix<T> entrywise(Matrix<T> other, BinaryOperator<T> operation) {
        requireShape(other, rows(), columns());
        return ar.matrix(rows(), columns(), (i, j) -> operation.apply(get(i, j), other.get(i, j)));
    }
}
