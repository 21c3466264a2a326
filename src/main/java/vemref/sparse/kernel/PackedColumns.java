package vemref.sparse.kernel;

import java.util.function.Consumer;
import vemref.number.Matrix;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;
import vemref.number.tuned.doubles.FourColumns;
import vemref.number.tuned.doubles.Simd;

/**
 * Columns of doubles, laid out for the solves, whose time goes into reading them. Each band of four rows is stored column
 * by column up to the diagonal, so a solve reads one stream without gaps. The diagonal is stored inverted.
 */
final class PackedColumns implements FactorColumns<Double> {
    private static final int FOUR = FourColumns.WIDTH;

    private final int rows;
    private final int pivots;
    private final double[] entries;

    PackedColumns(MatrixView<Double> L) {
        rows = L.rows();
        pivots = L.columns();
        int length = 0;
        for (int top = 0; top < rows; top += FOUR) {
            length = Math.addExact(length, length(top));
        }
        entries = new double[length];
        double[] source = DoubleMatrix.data(L.matrix());
        for (int top = 0, at = 0; top < rows; at += length(top), top += FOUR) {
            for (int i = top; i < Math.min(top + FOUR, rows); i++) {
                int from = L.index(i, 0);
                int to = at + i - top;
                for (int j = 0; j < Math.min(i, pivots); j++) {
                    entries[to + FOUR * j] = source[from + j];
                }
                if (i < pivots) {
                    entries[to + FOUR * i] = 1 / source[from + i];
                }
            }
        }
    }

    /** The entries of the band that starts at this row. */
    private int length(int top) {
        return FOUR * Math.min(top + FOUR, pivots);
    }

    @Override
    public void forward(Matrix<Double> x) {
        inFours(x, this::forward);
    }

    @Override
    public void backward(Matrix<Double> x) {
        inFours(x, this::backward);
    }

    private void forward(double[] x) {
        FourColumns loops = Simd.fourColumns();
        for (int top = 0, at = 0; top < rows; at += length(top), top += FOUR) {
            int height = Math.min(FOUR, rows - top);
            loops.subtractRows(entries, at, 1, FOUR, height - 1, Math.min(top, pivots), x, 0, x, FOUR * top);
            for (int j = top; j < Math.min(top + FOUR, pivots); j++) {
                int column = at + FOUR * j - top;
                scaleRow(x, j, entries[column + j]);
                for (int i = j + 1; i < top + height; i++) {
                    subtractRow(x, i, entries[column + i], j);
                }
            }
        }
    }

    private void backward(double[] x) {
        FourColumns loops = Simd.fourColumns();
        for (int top = (rows + FOUR - 1) / FOUR * FOUR - FOUR, at = entries.length; top >= 0; top -= FOUR) {
            at -= length(top);
            int height = Math.min(FOUR, rows - top);
            for (int j = Math.min(top + FOUR, pivots) - 1; j >= top; j--) {
                int column = at + FOUR * j - top;
                for (int i = j + 1; i < top + height; i++) {
                    subtractRow(x, j, entries[column + i], i);
                }
                scaleRow(x, j, entries[column + j]);
            }
            int depth = Math.min(top, pivots);
            int end = FOUR * (depth - 1);
            loops.subtractTransposed(entries, at + end, 1, -FOUR, height - 1, depth, x, FOUR * top, x, end);
        }
    }

    private static void subtractRow(double[] x, int row, double factor, int other) {
        x[4 * row] -= factor * x[4 * other];
        x[4 * row + 1] -= factor * x[4 * other + 1];
        x[4 * row + 2] -= factor * x[4 * other + 2];
        x[4 * row + 3] -= factor * x[4 * other + 3];
    }

    private static void scaleRow(double[] x, int row, double factor) {
        x[4 * row] *= factor;
        x[4 * row + 1] *= factor;
        x[4 * row + 2] *= factor;
        x[4 * row + 3] *= factor;
    }

    /** Applies an operation to the columns, four at a time. At the end, what is left in the spare ones is not stored. */
    private void inFours(Matrix<Double> x, Consumer<double[]> operation) {
        if (x.columns() == FOUR) {
            operation.accept(DoubleMatrix.data(x));
            return;
        }
        var block = new DoubleMatrix(rows, FOUR);
        for (int first = 0; first < x.columns(); first += FOUR) {
            MatrixView<Double> part = MatrixView.of(x).block(0, rows, first, Math.min(first + FOUR, x.columns()));
            MatrixView<Double> copy = MatrixView.of(block).columns(0, part.columns());
            copy.set(part);
            operation.accept(DoubleMatrix.data(block));
            part.set(copy);
        }
    }
}
