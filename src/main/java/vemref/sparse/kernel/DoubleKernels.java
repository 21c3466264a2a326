package vemref.sparse.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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
    private static final FlatMatrix<Double> ONE = new DoubleMatrix(1, 1).single(1.0);

    /** Up to this size, plain loops multiply by a local matrix sooner than a product does. */
    private static final int SMALL = 4;

    @Override
    public void add(
            FlatMatrix<Double> target,
            int to,
            int[] indices,
            int first,
            FlatMatrix<Double> source,
            int from,
            int count) {
        addScaled(target, to, indices, first, new Scaled<>(source, ONE, 0), from, count);
    }

    @Override
    public void addScaled(
            FlatMatrix<Double> target, int to, int[] indices, int first, Scaled<Double> source, int from, int count) {
        double[] sums = DoubleMatrix.data(target);
        double[] terms = DoubleMatrix.data(source.entries());
        double scale = DoubleMatrix.data(source.factors())[source.factor()];
        for (int i = 0; i < count; i++) {
            int index = indices[first + i];
            if (index >= 0) {
                sums[to + index] += scale * terms[from + i];
            }
        }
    }

    @Override
    public void addSquare(MatrixView<Double> front, int[] indices, int first, Scaled<Double> source, int from, int n) {
        double[] sums = DoubleMatrix.data(front.matrix());
        double[] terms = DoubleMatrix.data(source.entries());
        double scale = DoubleMatrix.data(source.factors())[source.factor()];
        // One loop over the lower triangle: loops of a few turns cost more to enter than to run.
        int i = 0;
        int j = 0;
        while (i < n) {
            int row = Math.max(indices[first + i], indices[first + j]);
            int column = Math.min(indices[first + i], indices[first + j]);
            if (column >= 0) {
                sums[front.index(row, column)] += scale * terms[from + i * n + j];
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
        for (int i = start; i < end; i++) {
            copyFour(DoubleMatrix.data(target), i, DoubleMatrix.data(source), rows[i]);
        }
    }

    @Override
    public void scatterRows(FlatMatrix<Double> target, int[] rows, FlatMatrix<Double> source, int count) {
        if (target.columns() != FOUR) {
            super.scatterRows(target, rows, source, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            copyFour(DoubleMatrix.data(target), rows[i], DoubleMatrix.data(source), i);
        }
    }

    private static void copyFour(double[] target, int to, double[] source, int from) {
        for (int j = 0; j < FOUR; j++) {
            target[FOUR * to + j] = source[FOUR * from + j];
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
        double[] sums = DoubleMatrix.data(c.matrix());
        // Either way, A is read along its storage, in four of its rows or four of its columns at a time.
        boolean byRows = a.columnStep() == 1;
        int lines = byRows ? a.rows() : a.columns();
        int step = byRows ? a.rowStep() : a.columnStep();
        for (int i = 0; i < lines; i += FOUR) {
            int at = a.offset() + i * step;
            int last = Math.min(FOUR, lines - i) - 1;
            if (byRows) {
                loops.subtractRows(left, at, step, 1, last, a.columns(), right, b.offset(), sums, c.index(i, 0));
            } else {
                loops.subtractTransposed(
                        left, at, step, a.rowStep(), last, a.rows(), right, b.index(i, 0), sums, c.offset());
            }
        }
    }

    @Override
    public void multiply(
            MatrixView<Double> A,
            MatrixView<Double> X,
            FlatMatrix<Double> product,
            Double defect,
            @Nullable Matrix<Double> error) {
        if (error == null || A.rows() > SMALL) {
            super.multiply(A, X, product, defect, error);
            return;
        }
        double[] a = DoubleMatrix.data(A.matrix());
        double[] x = DoubleMatrix.data(X.matrix());
        double epsilon = product.arithmetic().epsilon();
        for (int i = 0; i < A.rows(); i++) {
            for (int j = 0; j < X.columns(); j++) {
                double sum = 0;
                double size = 0;
                for (int k = 0; k < A.rows(); k++) {
                    sum = Fma.of(a[A.index(i, k)], x[X.index(k, j)], sum);
                    size += Math.abs(a[A.index(i, k)] * x[X.index(k, j)]);
                }
                DoubleMatrix.data(product)[X.index(i, j)] = sum;
                DoubleMatrix.data(error)[X.index(i, j)] = defect * Math.abs(sum) + epsilon * size;
            }
        }
    }

    private static boolean isFourColumns(MatrixView<Double> view) {
        return view.columns() == FOUR && view.rowStep() == FOUR && view.columnStep() == 1;
    }

    @Override
    Matrix<Double> columnDots(MatrixView<Double> x, MatrixView<Double> y) {
        var row = new DoubleMatrix(1, x.columns());
        double[] sums = DoubleMatrix.data(row);
        double[] left = DoubleMatrix.data(x.matrix());
        double[] right = DoubleMatrix.data(y.matrix());
        for (int i = 0; i < x.rows(); i++) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += left[x.index(i, j)] * right[y.index(i, j)];
            }
        }
        return row;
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
