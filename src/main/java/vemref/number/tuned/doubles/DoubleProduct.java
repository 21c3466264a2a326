package vemref.number.tuned.doubles;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Objects;
import vemref.base.Lazy;
import vemref.number.Fma;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.RowKernel;

/**
 * C ← C ± A B in double.
 *
 * <p>The compiler vectorizes a loop only if it is short and indexes all its arrays alike. So a large product copies
 * panels of B into one array a row, and adds three of them at a time to two rows of sums. A small or narrow product is
 * not worth the copy, and keeps its sums in registers. Once {@link Simd} is on, {@link TiledProduct} takes over.
 * Every way sums {@link #DEPTH} terms at a time, in order, so all give the same bits.
 */
final class DoubleProduct {
    private static final int WIDTH = 512;
    /** A multiple of three; a panel of DEPTH × WIDTH stays in the second-level cache. */
    static final int DEPTH = 126;

    private static final int LEAST_TILE = 4;
    private static final int LEAST_TILED = 400;
    private static final int LEAST_WIDTH = 24;
    private static final int LEAST_HEIGHT = 8;
    private static final int LEAST_DEPTH = 12;
    private static final int LEAST_PANEL = 800;
    private static final ThreadLocal<DoubleProduct> WORKSPACE = ThreadLocal.withInitial(DoubleProduct::new);

    private final double[][] panel = new double[DEPTH][WIDTH];
    private final double[][] factors = new double[2][DEPTH];
    private final double[][] sums = new double[2][WIDTH];
    private final RowKernel kernel = new RowKernel(MethodHandles.lookup(), this, "addThreeRows");

    private final Lazy<TiledProduct> tiled = new Lazy<>(() -> new TiledProduct(Objects.requireNonNull(Simd.loops())));

    private DoubleProduct() {}

    static void accumulate(MatrixView<Double> c, int sign, MatrixView<Double> a, MatrixView<Double> b) {
        if (Simd.loops() != null
                && c.rows() > 1
                && Math.max(c.rows(), c.columns()) > 2 * LEAST_TILE
                && c.columns() >= LEAST_TILE
                && (long) c.rows() * c.columns() * a.columns() >= LEAST_TILED) {
            WORKSPACE.get().tiled.get().accumulate(c, sign, a, b);
        } else {
            plainly(c, sign, a, b);
        }
    }

    static void plainly(MatrixView<Double> c, int sign, MatrixView<Double> a, MatrixView<Double> b) {
        int longer = Math.max(c.rows(), c.columns());
        boolean large = longer >= LEAST_WIDTH
                && Math.min(c.rows(), c.columns()) >= LEAST_HEIGHT
                && a.columns() >= Math.max(LEAST_DEPTH, LEAST_PANEL / longer);
        if (large && c.columns() >= Math.min(c.rows(), 4 * LEAST_WIDTH)) {
            WORKSPACE.get().inPanels(c, sign, a, b);
        } else if (large) {
            WORKSPACE.get().inPanels(c.transpose(), sign, b.transpose(), a.transpose());
        } else if (c.columns() < 4 && c.rows() > c.columns()) {
            inRegisters(c.transpose(), sign, b.transpose(), a.transpose());
        } else {
            inRegisters(c, sign, a, b);
        }
    }

    private static void inRegisters(MatrixView<Double> c, double sign, MatrixView<Double> a, MatrixView<Double> b) {
        // A long sum goes in pieces, so that its operands stay in the cache from one tile to the next.
        for (int k = 0; k < a.columns(); k += DEPTH) {
            for (int i = 0; i < c.rows(); i += 2) {
                for (int j = 0; j < c.columns(); j += 4) {
                    tile(c, sign, a, b, i, j, k);
                }
            }
        }
    }

    /** Two rows and four columns of C. At an edge it computes the last row or column again, and does not store it. */
    private static void tile(
            MatrixView<Double> c, double sign, MatrixView<Double> a, MatrixView<Double> b, int i, int j, int start) {
        int depth = Math.min(DEPTH, a.columns() - start);
        double[] left = DoubleMatrix.data(a.matrix());
        double[] right = DoubleMatrix.data(b.matrix());
        int width = Math.min(4, c.columns() - j);
        boolean twoRows = i + 1 < c.rows();
        int below = twoRows ? a.rowStep() : 0;
        int second = Math.min(1, width - 1) * b.columnStep();
        int third = Math.min(2, width - 1) * b.columnStep();
        int fourth = (width - 1) * b.columnStep();
        int leftStep = a.columnStep();
        int rightStep = b.rowStep();
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        double t0 = 0, t1 = 0, t2 = 0, t3 = 0;
        for (int k = 0, p = a.index(i, start), q = b.index(start, j); k < depth; k++, p += leftStep, q += rightStep) {
            double x = left[p];
            double y = left[p + below];
            s0 = Fma.of(x, right[q], s0);
            t0 = Fma.of(y, right[q], t0);
            s1 = Fma.of(x, right[q + second], s1);
            t1 = Fma.of(y, right[q + second], t1);
            s2 = Fma.of(x, right[q + third], s2);
            t2 = Fma.of(y, right[q + third], t2);
            s3 = Fma.of(x, right[q + fourth], s3);
            t3 = Fma.of(y, right[q + fourth], t3);
        }
        double[] target = DoubleMatrix.data(c.matrix());
        store(target, c.index(i, j), c.columnStep(), width, sign * s0, sign * s1, sign * s2, sign * s3);
        if (twoRows) {
            store(target, c.index(i + 1, j), c.columnStep(), width, sign * t0, sign * t1, sign * t2, sign * t3);
        }
    }

    static void store(double[] target, int at, int step, int width, double s0, double s1, double s2, double s3) {
        target[at] += s0;
        if (width > 1) {
            target[at + step] += s1;
        }
        if (width > 2) {
            target[at + 2 * step] += s2;
        }
        if (width > 3) {
            target[at + 3 * step] += s3;
        }
    }

    private void inPanels(MatrixView<Double> c, int sign, MatrixView<Double> a, MatrixView<Double> b) {
        Simd.expect((double) c.rows() * c.columns() * a.columns());
        int pieces = (c.columns() + WIDTH - 1) / WIDTH;
        int evenWidth = (c.columns() + pieces - 1) / pieces;
        for (int j = 0; j < c.columns(); j += evenWidth) {
            int end = Math.min(j + evenWidth, c.columns());
            for (int k = 0; k < a.columns(); k += DEPTH) {
                int last = Math.min(k + DEPTH, a.columns());
                onePanel(c.columns(j, end), sign, a.columns(k, last), b.block(k, last, j, end));
            }
        }
    }

    private void onePanel(MatrixView<Double> c, double sign, MatrixView<Double> a, MatrixView<Double> b) {
        int depth = b.rows();
        int width = b.columns();
        for (int k = 0; k < depth; k++) {
            DoubleMatrix.copy(panel[k], 0, 1, DoubleMatrix.data(b.matrix()), b.index(k, 0), b.columnStep(), width);
        }
        for (int k = depth; k % 3 != 0; k++) {
            Arrays.fill(panel[k], 0, width, 0);
            factors[0][k] = 0;
            factors[1][k] = 0;
        }
        for (int i = 0; i < c.rows(); i += 2) {
            int height = Math.min(2, c.rows() - i);
            for (int r = 0; r < height; r++) {
                DoubleMatrix.copy(
                        factors[r], 0, 1, DoubleMatrix.data(a.matrix()), a.index(i + r, 0), a.columnStep(), depth);
                Arrays.fill(sums[r], 0, width, 0);
            }
            for (int k = 0; k < depth; k += 3) {
                kernel.run(k, width);
            }
            for (int r = 0; r < height; r++) {
                addRow(DoubleMatrix.data(c.matrix()), c.index(i + r, 0), c.columnStep(), sign, sums[r], width);
            }
        }
    }

    private static void addRow(double[] target, int at, int step, double sign, double[] row, int width) {
        for (int j = 0; j < width; j++) {
            target[at + j * step] += sign * row[j];
        }
    }

    void addThreeRows(int k, int width) {
        double[] upper = sums[0];
        double[] lower = sums[1];
        double[] first = panel[k];
        double[] second = panel[k + 1];
        double[] third = panel[k + 2];
        double u0 = factors[0][k];
        double u1 = factors[0][k + 1];
        double u2 = factors[0][k + 2];
        double l0 = factors[1][k];
        double l1 = factors[1][k + 1];
        double l2 = factors[1][k + 2];
        for (int j = 0; j < width; j++) {
            double x = first[j];
            double y = second[j];
            double z = third[j];
            upper[j] = Fma.of(u2, z, Fma.of(u1, y, Fma.of(u0, x, upper[j])));
            lower[j] = Fma.of(l2, z, Fma.of(l1, y, Fma.of(l0, x, lower[j])));
        }
    }
}
