package vemref.number.tuned;

import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * Every matrix operation, written once over the kernels that each scalar type supplies. Entries are stored row by row.
 * A kernel works in place on a run: {@code count} entries from a given index on, a given step apart.
 */
public abstract class FlatMatrix<T> implements Matrix<T> {
    /** A matrix of so few columns, and of so few rows that it stays in the cache, is quicker to walk by columns. */
    static final int NARROW = 6;

    static final int SHORT = 512;

    private final int rows;
    private final int columns;

    public FlatMatrix(int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("A matrix cannot be " + rows + " × " + columns + ".");
        }
        this.rows = rows;
        this.columns = columns;
    }

    /** A matrix of the tuned back end, with its kernels in view. */
    public static <T> FlatMatrix<T> of(Matrix<T> matrix) {
        if (matrix instanceof FlatMatrix<T> flat) {
            return flat;
        }
        throw new IllegalArgumentException("A matrix of the library back end meets a tuned one. Convert it first.");
    }

    /** The length of an array that holds so many words for each entry. */
    public final int storageLength(int wordsPerEntry) {
        long length = (long) rows * columns * wordsPerEntry;
        if (length > Integer.MAX_VALUE - Long.BYTES) {
            throw new ComputationException("A dense matrix of " + rows + " × " + columns
                    + " entries is more than Java can hold. Ask for a smaller problem.");
        }
        return (int) length;
    }

    // The kernels.

    public abstract FlatMatrix<T> zeros(int rowCount, int columnCount);

    public abstract T entry(int at);

    public abstract void setEntry(int at, T value);

    /** Overwrites a run with one of the source. */
    public abstract void copyRun(int to, int toStep, FlatMatrix<T> source, int from, int fromStep, int count);

    /** Adds a contiguous run of the source (sign 1), or subtracts it (sign −1). */
    public abstract void addRun(int to, int sign, FlatMatrix<T> source, int from, int count);

    /** Multiplies a run, entry by entry, by one of the source. With a step of 0 there, that is one factor. */
    public abstract void multiplyRun(int to, int toStep, FlatMatrix<T> source, int from, int fromStep, int count);

    /** C ← C + sign · A B, for a view C of this matrix. The shapes fit, and none is empty. */
    public abstract void accumulate(MatrixView<T> c, int sign, MatrixView<T> a, MatrixView<T> b);

    // Kernels that a type overrides only if its scalar operations are cheaper than a call.

    /** Divides a run by one entry of the source, which is not zero and not part of the run. */
    public void divideRun(int to, int toStep, FlatMatrix<T> source, int from, int count) {
        T divisor = source.entry(from);
        for (int i = 0; i < count; i++) {
            setEntry(to + i * toStep, arithmetic().divide(entry(to + i * toStep), divisor));
        }
    }

    /** Adds Σ weights[p] · (row rows[p] of the block), for p in start..end: one row of a sparse product. */
    public void addCombination(int to, FlatMatrix<T> weights, int start, int end, int[] rows, FlatMatrix<T> block) {
        var target = new MatrixView<>(this, to, 1, block.columns, block.columns, 1);
        var factors = new MatrixView<>(weights, start, 1, end - start, end - start, 1);
        target.addProduct(factors, MatrixView.of(block.selectRows(Arrays.copyOfRange(rows, start, end))));
    }

    /** Which entry of a run, counted from 0, is the first of the largest magnitude. One that is not finite wins. */
    public int largestInRun(int from, int step, int count) {
        Arithmetic<T> ar = arithmetic();
        int winner = 0;
        T largest = ar.zero();
        for (int i = 0; i < count && ar.isFinite(largest); i++) {
            T magnitude = ar.abs(entry(from + i * step));
            if (!ar.isFinite(magnitude) || ar.compare(magnitude, largest) > 0) {
                largest = magnitude;
                winner = i;
            }
        }
        return winner;
    }

    // The operations of Matrix, from the kernels.

    @Override
    public final int rows() {
        return rows;
    }

    @Override
    public final int columns() {
        return columns;
    }

    public final int size() {
        return rows * columns;
    }

    @Override
    public final T get(int row, int column) {
        return entry(rowStart(row) + Objects.checkIndex(column, columns));
    }

    @Override
    public final void set(int row, int column, T value) {
        setEntry(rowStart(row) + Objects.checkIndex(column, columns), value);
    }

    @Override
    public final Matrix<T> plus(Matrix<T> other) {
        return combine(1, other);
    }

    @Override
    public final Matrix<T> minus(Matrix<T> other) {
        return combine(-1, other);
    }

    private FlatMatrix<T> combine(int sign, Matrix<T> other) {
        FlatMatrix<T> result = copy();
        result.addRun(0, sign, shaped(other, rows, columns), 0, size());
        return result;
    }

    @Override
    public final FlatMatrix<T> scale(T factor) {
        FlatMatrix<T> result = copy();
        result.multiplyRun(0, 1, single(factor), 0, 0, size());
        return result;
    }

    @Override
    public final Matrix<T> times(Matrix<T> other) {
        return product(MatrixView.of(this), MatrixView.of(other));
    }

    @Override
    public final Matrix<T> transposeTimes(Matrix<T> other) {
        return product(MatrixView.of(this).transpose(), MatrixView.of(other));
    }

    @Override
    public final Matrix<T> timesTranspose(Matrix<T> other) {
        return product(MatrixView.of(this), MatrixView.of(other).transpose());
    }

    @Override
    public final void addProduct(Matrix<T> a, Matrix<T> b) {
        MatrixView.of(this).addProduct(MatrixView.of(a), MatrixView.of(b));
    }

    private Matrix<T> product(MatrixView<T> a, MatrixView<T> b) {
        FlatMatrix<T> result = zeros(a.rows(), b.columns());
        MatrixView.of(result).addProduct(a, b);
        return result;
    }

    @Override
    public Matrix<T> transpose() {
        return MatrixView.of(this).transpose().copy();
    }

    @Override
    public final Matrix<T> scaleRows(Matrix<T> w) {
        FlatMatrix<T> weights = shaped(w, rows, 1);
        FlatMatrix<T> result = copy();
        if (columns <= NARROW && rows <= SHORT) {
            for (int j = 0; j < columns; j++) {
                result.multiplyRun(j, columns, weights, 0, 1, rows);
            }
            return result;
        }
        for (int i = 0; i < rows; i++) {
            result.multiplyRun(i * columns, 1, weights, i, 0, columns);
        }
        return result;
    }

    @Override
    public final Matrix<T> scaleColumns(Matrix<T> w) {
        FlatMatrix<T> weights = shaped(w, columns, 1);
        FlatMatrix<T> result = copy();
        for (int i = 0; i < rows; i++) {
            result.multiplyRun(i * columns, 1, weights, 0, 1, columns);
        }
        return result;
    }

    @Override
    public final Matrix<T> columnDots(Matrix<T> other) {
        FlatMatrix<T> products = copy();
        products.multiplyRun(0, 1, shaped(other, rows, columns), 0, 1, size());
        FlatMatrix<T> result = zeros(1, columns);
        for (int i = 0; i < rows; i++) {
            result.addRun(0, 1, products, i * columns, columns);
        }
        return result;
    }

    @Override
    public T maxAbs() {
        return size() == 0 ? arithmetic().zero() : arithmetic().abs(entry(largestInRun(0, 1, size())));
    }

    @Override
    public Matrix<T> solve(Matrix<T> right) {
        return Triangular.solve(shaped(this, rows, rows), shaped(right, rows, right.columns()));
    }

    @Override
    public Matrix<T> cholesky() {
        return Triangular.cholesky(shaped(this, rows, rows));
    }

    @Override
    public Matrix<T> invertLower() {
        return Triangular.invertLower(shaped(this, rows, rows));
    }

    @Override
    public final Matrix<T> block(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        return MatrixView.of(this)
                .block(rowStart, rowEnd, columnStart, columnEnd)
                .copy();
    }

    @Override
    public final FlatMatrix<T> copy() {
        return reshape(rows, columns);
    }

    @Override
    public final Matrix<T> selectRows(int[] selected) {
        FlatMatrix<T> result = zeros(selected.length, columns);
        for (int i = 0; i < selected.length; i++) {
            if (selected[i] != -1) {
                result.copyRun(i * columns, 1, this, rowStart(selected[i]), 1, columns);
            }
        }
        return result;
    }

    @Override
    public final Matrix<T> selectColumns(int[] selected) {
        FlatMatrix<T> result = zeros(rows, selected.length);
        for (int j = 0; j < selected.length; j++) {
            if (selected[j] != -1) {
                result.copyRun(j, selected.length, this, Objects.checkIndex(selected[j], columns), columns, rows);
            }
        }
        return result;
    }

    @Override
    public final FlatMatrix<T> reshape(int rowCount, int columnCount) {
        FlatMatrix<T> result = zeros(rowCount, columnCount);
        if (result.size() != size()) {
            requireShape(rowCount, columnCount);
        }
        result.copyRun(0, 1, this, 0, 1, size());
        return result;
    }

    @Override
    public final void setBlock(int row, int column, Matrix<T> block) {
        MatrixView.of(this)
                .block(row, row + block.rows(), column, column + block.columns())
                .set(MatrixView.of(block));
    }

    @Override
    public final void addToRows(int[] targets, Matrix<T> source) {
        FlatMatrix<T> from = shaped(source, targets.length, columns);
        for (int i = 0; i < targets.length; i++) {
            if (targets[i] != -1) {
                addRun(rowStart(targets[i]), 1, from, i * columns, columns);
            }
        }
    }

    @Override
    public final void addToColumns(int[] targets, T factor, Matrix<T> source) {
        FlatMatrix<T> scaled = shaped(source, rows, targets.length).scale(factor);
        for (int j = 0; j < targets.length; j++) {
            int target = Objects.checkIndex(targets[j], columns);
            for (int i = 0; i < rows; i++) {
                addRun(i * columns + target, 1, scaled, i * targets.length + j, 1);
            }
        }
    }

    @Override
    public final String toString() {
        var lines = new StringJoiner("\n");
        for (int i = 0; i < rows; i++) {
            var line = new StringJoiner(", ", "[", "]");
            for (int j = 0; j < columns; j++) {
                line.add(
                        arithmetic().isFinite(get(i, j))
                                ? arithmetic().toDecimal(get(i, j)).toString()
                                : "not finite");
            }
            lines.add(line.toString());
        }
        return lines.toString();
    }

    /** The 1 × 1 matrix of a value, which is how kernels take scalars. */
    public final FlatMatrix<T> single(T value) {
        FlatMatrix<T> result = zeros(1, 1);
        result.setEntry(0, value);
        return result;
    }

    private int rowStart(int row) {
        return Objects.checkIndex(row, rows) * columns;
    }

    private FlatMatrix<T> shaped(Matrix<T> other, int rowCount, int columnCount) {
        other.requireShape(rowCount, columnCount);
        return of(other);
    }
}
