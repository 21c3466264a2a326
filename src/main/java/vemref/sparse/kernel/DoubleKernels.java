package vemref.sparse.kernel;

import java.util.Arrays;
import vemref.number.Fma;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;
import vemref.number.tuned.doubles.FourColumns;
import vemref.number.tuned.doubles.Simd;

/** The kernels as plain loops over arrays of doubles. */
final class DoubleKernels extends Kernels<Double> {
    private static final int FOUR = FourColumns.WIDTH;

    @Override
    public void add(
            FlatMatrix<Double> target,
            int to,
            int[] indices,
            int indicesFrom,
            FlatMatrix<Double> source,
            int from,
            int count) {
        add(DoubleMatrix.data(target), to, indices, indicesFrom, DoubleMatrix.data(source), from, count, 1);
    }

    @Override
    public void addScaled(
            FlatMatrix<Double> target,
            int to,
            int[] indices,
            int indicesFrom,
            FlatMatrix<Double> source,
            int from,
            int count,
            FlatMatrix<Double> factors,
            int factor) {
        double scale = DoubleMatrix.data(factors)[factor];
        add(DoubleMatrix.data(target), to, indices, indicesFrom, DoubleMatrix.data(source), from, count, scale);
    }

    private static void add(
            double[] target,
            int to,
            int[] indices,
            int indicesFrom,
            double[] source,
            int from,
            int count,
            double scale) {
        for (int i = 0; i < count; i++) {
            int index = indices[indicesFrom + i];
            if (index >= 0) {
                target[to + index] += scale * source[from + i];
            }
        }
    }

    @Override
    public void addSquare(
            MatrixView<Double> front,
            int[] indices,
            int indicesFrom,
            MatrixView<Double> square,
            FlatMatrix<Double> factors,
            int factor) {
        double[] target = DoubleMatrix.data(front.matrix());
        double[] source = DoubleMatrix.data(square.matrix());
        double scale = DoubleMatrix.data(factors)[factor];
        int size = square.rows();
        // One loop over the lower triangle: loops of a few turns cost more to enter than to run.
        int i = 0;
        int j = 0;
        while (i < size) {
            int row = Math.max(indices[indicesFrom + i], indices[indicesFrom + j]);
            int column = Math.min(indices[indicesFrom + i], indices[indicesFrom + j]);
            if (column >= 0) {
                target[front.index(row, column)] += scale * source[square.index(i, j)];
            }
            if (j++ == i) {
                i++;
                j = 0;
            }
        }
    }

    @Override
    public void factor(MatrixView<Double> block, boolean[] negative, int first) {
        double[] a = DoubleMatrix.data(block.matrix());
        for (int i = 0; i < block.rows(); i++) {
            int row = block.index(i, 0);
            // The row holds L S until its pivot is known.
            for (int j = 0; j < i; j++) {
                int above = block.index(j, 0);
                double sum = a[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= a[row + k] * a[above + k];
                }
                a[row + j] = sum / a[above + j];
            }
            double pivot = a[row + i];
            for (int k = 0; k < i; k++) {
                double signed = a[row + k];
                a[row + k] = negative[first + k] ? -signed : signed;
                pivot -= signed * a[row + k];
            }
            if (pivot == 0 || !Double.isFinite(pivot)) {
                throw PrecisionException.zeroPivot();
            }
            negative[first + i] = pivot < 0;
            a[row + i] = Math.sqrt(Math.abs(pivot));
        }
    }

    @Override
    public void clear(FlatMatrix<Double> matrix, int start, int end) {
        Arrays.fill(DoubleMatrix.data(matrix), start, end, 0);
    }

    @Override
    public void gatherRows(FlatMatrix<Double> target, FlatMatrix<Double> source, int[] rows, int start, int end) {
        if (target.columns() != FOUR) {
            super.gatherRows(target, source, rows, start, end);
            return;
        }
        double[] to = DoubleMatrix.data(target);
        double[] from = DoubleMatrix.data(source);
        for (int i = start; i < end; i++) {
            for (int j = 0; j < FOUR; j++) {
                to[FOUR * i + j] = from[FOUR * rows[i] + j];
            }
        }
    }

    @Override
    public void addRows(FlatMatrix<Double> target, int[] rows, FlatMatrix<Double> source, int from) {
        if (target.columns() != FOUR) {
            super.addRows(target, rows, source, from);
            return;
        }
        double[] sums = DoubleMatrix.data(target);
        double[] terms = DoubleMatrix.data(source);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < FOUR; j++) {
                sums[FOUR * rows[i] + j] += terms[FOUR * (from + i) + j];
            }
        }
    }

    @Override
    void subtractProduct(MatrixView<Double> c, MatrixView<Double> a, MatrixView<Double> b) {
        if (!isFourColumns(c) || !isFourColumns(b)) {
            super.subtractProduct(c, a, b);
            return;
        }
        FourColumns loops = Simd.fourColumns();
        double[] left = DoubleMatrix.data(a.matrix());
        double[] right = DoubleMatrix.data(b.matrix());
        double[] target = DoubleMatrix.data(c.matrix());
        // Either way, A is read along its storage.
        if (a.columnStep() == 1) {
            for (int i = 0; i < a.rows(); i += FOUR) {
                int last = Math.min(FOUR, a.rows() - i) - 1;
                loops.subtractRows(
                        left,
                        a.index(i, 0),
                        a.rowStep(),
                        1,
                        last,
                        a.columns(),
                        right,
                        b.offset(),
                        target,
                        c.index(i, 0));
            }
            return;
        }
        for (int j = 0; j < a.columns(); j += FOUR) {
            int last = Math.min(FOUR, a.columns() - j) - 1;
            loops.subtractTransposed(
                    left,
                    a.index(0, j),
                    a.columnStep(),
                    a.rowStep(),
                    last,
                    a.rows(),
                    right,
                    b.index(j, 0),
                    target,
                    c.offset(),
                    FOUR);
        }
    }

    private static boolean isFourColumns(MatrixView<Double> view) {
        return view.columns() == FOUR && view.rowStep() == FOUR && view.columnStep() == 1;
    }

    @Override
    void addColumnDots(Matrix<Double> row, MatrixView<Double> x, MatrixView<Double> y) {
        double[] sums = DoubleMatrix.data(row);
        double[] left = DoubleMatrix.data(x.matrix());
        double[] right = DoubleMatrix.data(y.matrix());
        for (int i = 0; i < x.rows(); i++) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += left[x.index(i, j)] * right[y.index(i, j)];
            }
        }
    }

    @Override
    public void divideByTranspose(MatrixView<Double> x, MatrixView<Double> lower) {
        double[] L = DoubleMatrix.data(lower.matrix());
        double[] inverses = new double[lower.rows()];
        for (int j = 0; j < inverses.length; j++) {
            inverses[j] = 1 / L[lower.index(j, j)];
        }
        for (int i = 0; i < x.rows(); i += FOUR) {
            divideFourRows(x, i, L, lower.offset(), lower.rowStep(), inverses);
        }
    }

    /** A row after the last repeats it. */
    private static void divideFourRows(
            MatrixView<Double> x, int top, double[] L, int offset, int step, double[] inverses) {
        double[] entries = DoubleMatrix.data(x.matrix());
        int row0 = x.index(top, 0);
        int row1 = x.index(Math.min(top + 1, x.rows() - 1), 0);
        int row2 = x.index(Math.min(top + 2, x.rows() - 1), 0);
        int row3 = x.index(Math.min(top + 3, x.rows() - 1), 0);
        for (int j = 0; j < inverses.length; j++) {
            double p = 0, q = 0, r = 0, s = 0;
            for (int k = 0; k < j; k++) {
                double factor = L[offset + j * step + k];
                p = Fma.of(factor, entries[row0 + k], p);
                q = Fma.of(factor, entries[row1 + k], q);
                r = Fma.of(factor, entries[row2 + k], r);
                s = Fma.of(factor, entries[row3 + k], s);
            }
            p = (entries[row0 + j] - p) * inverses[j];
            q = (entries[row1 + j] - q) * inverses[j];
            r = (entries[row2 + j] - r) * inverses[j];
            s = (entries[row3 + j] - s) * inverses[j];
            entries[row0 + j] = p;
            entries[row1 + j] = q;
            entries[row2 + j] = r;
            entries[row3 + j] = s;
        }
    }

    @Override
    public FactorColumns<Double> keep(MatrixView<Double> L) {
        return new PackedColumns(L);
    }
}
