package vemref.sparse;

import java.util.Arrays;
import java.util.function.Consumer;
import vemref.number.DoubleMatrix;
import vemref.number.FlatMatrix;
import vemref.number.Matrix;
import vemref.number.View;

/** The kernels as plain loops over arrays of doubles. */
final class DoubleKernels extends Kernels<Double> {
    /** A block with more columns than this is worth the general product's copying. */
    private static final int NARROW = 24;

    private static final int FOUR = FourColumns.WIDTH;

    @Override
    void add(
            FlatMatrix<Double> target,
            int to,
            int[] places,
            int placesFrom,
            FlatMatrix<Double> source,
            int from,
            int count) {
        add(DoubleMatrix.data(target), to, places, placesFrom, DoubleMatrix.data(source), from, count, 1);
    }

    @Override
    void addScaled(
            FlatMatrix<Double> target,
            int to,
            int[] places,
            int placesFrom,
            FlatMatrix<Double> source,
            int from,
            int count,
            FlatMatrix<Double> factors,
            int factor) {
        double scale = DoubleMatrix.data(factors)[factor];
        add(DoubleMatrix.data(target), to, places, placesFrom, DoubleMatrix.data(source), from, count, scale);
    }

    private static void add(
            double[] target, int to, int[] places, int placesFrom, double[] source, int from, int count, double scale) {
        for (int i = 0; i < count; i++) {
            int place = places[placesFrom + i];
            if (place >= 0) {
                target[to + place] += scale * source[from + i];
            }
        }
    }

    @Override
    void factor(View<Double> block, boolean[] negative, int first) {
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
    FlatMatrix<Double> cleared(FlatMatrix<Double> used) {
        Arrays.fill(DoubleMatrix.data(used), 0);
        return used;
    }

    @Override
    void gatherRows(FlatMatrix<Double> target, FlatMatrix<Double> source, int[] rows, int start, int end) {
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
    void addRows(FlatMatrix<Double> target, int[] rows, FlatMatrix<Double> source, int from) {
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
    void subtractProduct(View<Double> c, View<Double> a, View<Double> b) {
        boolean packed = isFourColumns(c) && isFourColumns(b);
        double[] left = DoubleMatrix.data(a.matrix());
        double[] right = DoubleMatrix.data(b.matrix());
        double[] target = DoubleMatrix.data(c.matrix());
        if (packed && a.columnStep() == 1) {
            new FourColumns(left, a.offset(), a.rowStep())
                    .subtractProduct(0, a.rows(), a.columns(), right, b.offset(), target, c.offset());
        } else if (packed && a.rowStep() == 1) {
            new FourColumns(left, a.offset(), a.columnStep())
                    .subtractTransposeProduct(0, a.columns(), a.rows(), right, b.offset(), target, c.offset());
        } else {
            super.subtractProduct(c, a, b);
        }
    }

    private static boolean isFourColumns(View<Double> view) {
        return view.columns() == FOUR && view.rowStep() == FOUR && view.columnStep() == 1;
    }

    @Override
    void addColumnDots(Matrix<Double> row, View<Double> x, View<Double> y) {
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
    void divideByTranspose(View<Double> x, View<Double> lower) {
        var L = new FourColumns(DoubleMatrix.data(lower.matrix()), lower.offset(), lower.rowStep());
        inFours(x.transpose(), block -> L.forward(lower.rows(), lower.rows(), block));
    }

    @Override
    void forward(Matrix<Double> columns, Matrix<Double> x) {
        if (x.columns() > NARROW) {
            super.forward(columns, x);
            return;
        }
        var L = new FourColumns(DoubleMatrix.data(columns), 0, columns.columns());
        inFours(View.of(x), block -> L.forward(columns.rows(), columns.columns(), block));
    }

    @Override
    void backward(Matrix<Double> columns, Matrix<Double> x) {
        if (x.columns() > NARROW) {
            super.backward(columns, x);
            return;
        }
        var L = new FourColumns(DoubleMatrix.data(columns), 0, columns.columns());
        inFours(View.of(x), block -> L.backward(columns.rows(), columns.columns(), block));
    }

    /** Applies an operation to the columns, four at a time. At the end it takes the last column more than once. */
    private static void inFours(View<Double> x, Consumer<double[]> operation) {
        double[] entries = DoubleMatrix.data(x.matrix());
        if (isFourColumns(x) && x.offset() == 0) {
            operation.accept(entries);
            return;
        }
        int rows = x.rows();
        int step = x.rowStep();
        double[] block = new double[FOUR * rows];
        for (int first = 0; first < x.columns(); first += FOUR) {
            int at0 = x.index(0, first);
            int at1 = x.index(0, Math.min(first + 1, x.columns() - 1));
            int at2 = x.index(0, Math.min(first + 2, x.columns() - 1));
            int at3 = x.index(0, Math.min(first + 3, x.columns() - 1));
            for (int i = 0; i < rows; i++) {
                block[FOUR * i] = entries[at0 + i * step];
                block[FOUR * i + 1] = entries[at1 + i * step];
                block[FOUR * i + 2] = entries[at2 + i * step];
                block[FOUR * i + 3] = entries[at3 + i * step];
            }
            operation.accept(block);
            for (int i = 0; i < rows; i++) {
                entries[at0 + i * step] = block[FOUR * i];
                entries[at1 + i * step] = block[FOUR * i + 1];
                entries[at2 + i * step] = block[FOUR * i + 2];
                entries[at3 + i * step] = block[FOUR * i + 3];
            }
        }
    }
}
