package vemref.sparse;

import vemref.number.DoubleMatrix;
import vemref.number.FlatMatrix;
import vemref.number.View;

/** The kernels as plain loops over arrays of doubles. Every view here has its rows contiguous. */
final class DoubleKernels extends Kernels<Double> {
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
}
