package vemref.number.tuned.doubledouble;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import vemref.number.DoubleDouble;
import vemref.number.Fma;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.RowKernel;
import vemref.number.tuned.doubles.DoubleMatrix;

/**
 * C ← C ± A B in double-double. The leading parts are summed in one double, and all that this loses in another; the two
 * are brought back to a normal pair every {@link #DEPTH} terms, before the second grows enough to lose digits itself.
 * As in {@link vemref.number.tuned.doubles.DoubleProduct}, a large product works on copies of B's rows so that its loop is vectorized.
 */
final class DoubleDoubleProduct {
    private static final int WIDTH = 256;
    private static final int DEPTH = 32;
    private static final int LEAST_WIDTH = 16;
    private static final ThreadLocal<DoubleDoubleProduct> WORKSPACE = ThreadLocal.withInitial(DoubleDoubleProduct::new);

    private final double[][] panelHi = new double[DEPTH][WIDTH];
    private final double[][] panelLo = new double[DEPTH][WIDTH];
    private final double[] sumHi = new double[WIDTH];
    private final double[] sumLo = new double[WIDTH];
    private final double[] factorsHi = new double[DEPTH];
    private final double[] factorsLo = new double[DEPTH];
    private final RowKernel kernel = new RowKernel(MethodHandles.lookup(), this, "addRow");

    private DoubleDoubleProduct() {}

    static void accumulate(
            MatrixView<DoubleDouble> c, int sign, MatrixView<DoubleDouble> a, MatrixView<DoubleDouble> b) {
        if (c.rows() > c.columns() && c.columns() < 4 * LEAST_WIDTH) {
            accumulate(c.transpose(), sign, b.transpose(), a.transpose());
            return;
        }
        boolean large = c.columns() >= LEAST_WIDTH && c.rows() > 1;
        for (int j = 0; j < c.columns(); j += WIDTH) {
            int end = Math.min(j + WIDTH, c.columns());
            for (int k = 0; k < a.columns(); k += DEPTH) {
                int last = Math.min(k + DEPTH, a.columns());
                if (large) {
                    WORKSPACE.get().onePanel(c.columns(j, end), sign, a.columns(k, last), b.block(k, last, j, end));
                } else {
                    byDots(c.columns(j, end), sign, a.columns(k, last), b.block(k, last, j, end));
                }
            }
        }
    }

    private static void byDots(
            MatrixView<DoubleDouble> c, double sign, MatrixView<DoubleDouble> a, MatrixView<DoubleDouble> b) {
        var left = (DoubleDoubleMatrix) a.matrix();
        var right = (DoubleDoubleMatrix) b.matrix();
        var target = (DoubleDoubleMatrix) c.matrix();
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                double hi = 0;
                double lo = 0;
                for (int k = 0; k < a.columns(); k++) {
                    int p = a.index(i, k);
                    int q = b.index(k, j);
                    double sum = hi + left.hi[p] * right.hi[q];
                    lo = trailing(hi, lo, sum, left.hi[p], left.lo[p], right.hi[q], right.lo[q]);
                    hi = sum;
                }
                target.add(c.index(i, j), DoubleDouble.sum(sign * hi, sign * lo));
            }
        }
    }

    private void onePanel(
            MatrixView<DoubleDouble> c, double sign, MatrixView<DoubleDouble> a, MatrixView<DoubleDouble> b) {
        var left = (DoubleDoubleMatrix) a.matrix();
        var right = (DoubleDoubleMatrix) b.matrix();
        var target = (DoubleDoubleMatrix) c.matrix();
        int width = b.columns();
        for (int k = 0; k < b.rows(); k++) {
            DoubleMatrix.copy(panelHi[k], 0, 1, right.hi, b.index(k, 0), b.columnStep(), width);
            DoubleMatrix.copy(panelLo[k], 0, 1, right.lo, b.index(k, 0), b.columnStep(), width);
        }
        for (int i = 0; i < c.rows(); i++) {
            Arrays.fill(sumHi, 0, width, 0);
            Arrays.fill(sumLo, 0, width, 0);
            for (int k = 0; k < b.rows(); k++) {
                factorsHi[k] = sign * left.hi[a.index(i, k)];
                factorsLo[k] = sign * left.lo[a.index(i, k)];
                kernel.run(k, width);
            }
            for (int j = 0; j < width; j++) {
                target.add(c.index(i, j), DoubleDouble.sum(sumHi[j], sumLo[j]));
            }
        }
    }

    void addRow(int k, int width) {
        double factorHi = factorsHi[k];
        double factorLo = factorsLo[k];
        double[] rowHi = panelHi[k];
        double[] rowLo = panelLo[k];
        double[] hi = sumHi;
        double[] lo = sumLo;
        for (int j = 0; j < width; j++) {
            double before = hi[j];
            double leading = rowHi[j];
            double sum = before + factorHi * leading;
            hi[j] = sum;
            lo[j] = trailing(before, lo[j], sum, factorHi, factorLo, leading, rowLo[j]);
        }
    }

    /** (hi + lo) + a b − sum, where sum is hi + aHi · bHi in double. */
    private static double trailing(double hi, double lo, double sum, double aHi, double aLo, double bHi, double bLo) {
        double taken = sum - hi;
        return Fma.of(aLo, bHi, Fma.of(aHi, bLo, lo)) + ((hi - (sum - taken)) + Fma.cancelling(aHi, bHi, -taken));
    }
}
