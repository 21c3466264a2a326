package vemref.number.tuned.limbs;

import java.util.Arrays;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;

/**
 * C ← C ± A B in arbitrary precision, by exact products in double (Ozaki's scheme).
 *
 * <p>Each row of A and each column of B is scaled to below one by a power of two, and cut into slices A₀, A₁, … of w
 * bits, so short that Σ A_s B_(d−s) has no rounding error in double. That is level d of the result, with the weight
 * 2^(−w(d + 2)).
 *
 * <p>An entry whose terms are all far smaller than its row and column suggest needs more levels, and |A| |B| tells how
 * many. Entries that need more than is worth it for all are left to {@link LimbMatrix#accumulateDot}.
 */
final class SlicedProduct {
    /** The rows and columns of C taken at a time, which bounds the memory of the slices. */
    private static final int TILE = 256;
    /** The limbs along a row of A taken at a time; more terms would force narrower slices. */
    private static final int DEPTH_LIMBS = 2560;
    /** Beyond this, the narrow slices are so many that products of whole limbs are as fast. */
    private static final int MOST_LIMBS = 60;

    private static final int DOUBLE_BITS = 53;
    private static final int LEAST_WIDTH = 18;
    /** The most bits by which levels are extended for small entries. */
    private static final int MOST_EXTRA_BITS = 200;
    /** Below this, Σ |a| |b| may consist of the floor that magnitudes are given. */
    private static final double LEAST_MAGNITUDE = 0x1p-400;
    /** A product of two limbs costs about as much as this many multiply-adds in double. */
    private static final int LIMB_COST = 12;

    private final MatrixView<long[]> c;
    private final int sign;
    private final Operand left;
    private final Operand right;
    private final LimbMatrix target;
    private final int depth;
    /** The bits that a result must have right. */
    private final int accuracy;

    private final int mostLevels;
    private final int width;

    private SlicedProduct(MatrixView<long[]> c, int sign, MatrixView<long[]> a, MatrixView<long[]> b) {
        this.c = c;
        this.sign = sign;
        left = new Operand(a);
        right = new Operand(b.transpose());
        target = (LimbMatrix) c.matrix();
        depth = a.columns();
        accuracy = target.arithmetic().bits + 8;
        mostLevels = (accuracy + MOST_EXTRA_BITS) / LEAST_WIDTH;
        width = (DOUBLE_BITS - bitLength((long) mostLevels * depth)) / 2;
    }

    /** Whether each entry is used often enough to repay slicing it. */
    static boolean pays(int rows, int depth, int columns, int limbs) {
        int least = Math.min(depth, Math.min(rows, columns));
        if (limbs <= LimbSum.SHORT_LIMBS) {
            return least >= 12 && Math.max(depth, Math.max(rows, columns)) >= 32;
        }
        return limbs <= MOST_LIMBS && least >= 6;
    }

    static void accumulate(MatrixView<long[]> c, int sign, MatrixView<long[]> a, MatrixView<long[]> b) {
        int step = DEPTH_LIMBS / ((LimbMatrix) c.matrix()).limbs;
        for (int i = 0; i < c.rows(); i += TILE) {
            int rowEnd = Math.min(i + TILE, c.rows());
            for (int j = 0; j < c.columns(); j += TILE) {
                int columnEnd = Math.min(j + TILE, c.columns());
                for (int k = 0; k < a.columns(); k += step) {
                    int end = Math.min(k + step, a.columns());
                    MatrixView<long[]> tile = c.block(i, rowEnd, j, columnEnd);
                    new SlicedProduct(tile, sign, a.block(i, rowEnd, k, end), b.block(k, end, j, columnEnd)).run();
                }
            }
        }
    }

    private void run() {
        int[] needed = levelsNeeded();
        int count = cheapestLevels(needed);
        MatrixView<Double> rows = left.slices(count, width, false);
        MatrixView<Double> columns = right.slices(count, width, true);
        double[][] levels = new double[count][];
        for (int d = 0; d < count; d++) {
            // B's slices are in reverse order, so that one product pairs A_s with B_(d−s) for all s.
            levels[d] =
                    product(rows.columns(0, (d + 1) * depth), columns.columns((count - 1 - d) * depth, count * depth));
        }
        var sum = new LimbSum(target.limbs);
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                int entry = i * c.columns() + j;
                if (needed[entry] > count) {
                    target.accumulateDot(sum, c.index(i, j), sign, left.view, i, right.view, j);
                } else if (needed[entry] > 0) {
                    addLevels(sum, c.index(i, j) * target.stride, levels, entry, left.scales[i] + right.scales[j]);
                }
            }
        }
    }

    private void addLevels(LimbSum sum, int at, double[][] levels, int entry, long scale) {
        int first = 0;
        while (first < levels.length && levels[first][entry] == 0) {
            first++;
        }
        long top = Math.floorDiv(scale - (long) width * (first + 2), Limbs.BITS);
        sum.start(Math.max(LimbSum.size(target.words, at), top));
        sum.add(1, target.words, at);
        for (int d = first; d < levels.length; d++) {
            sum.addInteger(sign * (long) levels[d][entry], scale - (long) width * (d + 2));
        }
        sum.store(target.words, at);
    }

    /** For each entry, the levels after which the rest is negligible beside Σ |a| |b|; 0 if all its terms are zero. */
    private int[] levelsNeeded() {
        double[] magnitudes = product(left.magnitudes, right.magnitudes);
        // After L levels, the rest is less than (L + 1) · depth · 2^(−wL).
        int bits = accuracy + bitLength((mostLevels + 1L) * depth);
        int[] needed = new int[magnitudes.length];
        for (int entry = 0; entry < needed.length; entry++) {
            int levels = (bits - Math.getExponent(magnitudes[entry]) + width - 1) / width;
            boolean tooSmall = magnitudes[entry] < LEAST_MAGNITUDE || levels > mostLevels;
            needed[entry] = magnitudes[entry] == 0 ? 0 : tooSmall ? mostLevels + 1 : levels;
        }
        return needed;
    }

    private int cheapestLevels(int[] needed) {
        long[] entriesNeeding = new long[mostLevels + 2];
        for (int levels : needed) {
            entriesNeeding[levels]++;
        }
        long dotCost = (long) LIMB_COST * (target.limbs + 1) * (target.limbs + 2) / 2;
        long unserved = needed.length;
        long leastCost = Long.MAX_VALUE;
        int best = 0;
        for (int levels = 0; levels <= mostLevels; levels++) {
            unserved -= entriesNeeding[levels];
            long cost = (long) needed.length * levels * (levels + 1) / 2 + unserved * dotCost;
            if (cost < leastCost) {
                leastCost = cost;
                best = levels;
            }
        }
        return best;
    }

    private static double[] product(MatrixView<Double> rows, MatrixView<Double> columns) {
        var result = new DoubleMatrix(rows.rows(), columns.rows());
        MatrixView.of(result).addProduct(rows, columns.transpose());
        return DoubleMatrix.data(result);
    }

    private static int bitLength(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    /** The rows of A, or the columns of B as rows. */
    private static final class Operand {
        /** Smaller magnitudes are recorded as 2 to this power, so that a product of two is zero only if one is. */
        private static final int LEAST_EXPONENT = -500;

        private final MatrixView<long[]> view;
        private final LimbMatrix matrix;
        /** For each row, a power of two above all its entries. */
        private final long[] scales;
        /** The scaled magnitudes, rounded down to powers of two. */
        private final MatrixView<Double> magnitudes;

        Operand(MatrixView<long[]> view) {
            this.view = view;
            matrix = (LimbMatrix) view.matrix();
            scales = new long[view.rows()];
            Arrays.fill(scales, LimbSum.EMPTY);
            magnitudes = MatrixView.of(new DoubleMatrix(view.rows(), view.columns()));
            double[] data = DoubleMatrix.data(magnitudes.matrix());
            for (int i = 0; i < view.rows(); i++) {
                for (int k = 0; k < view.columns(); k++) {
                    scales[i] = Math.max(scales[i], ceiling(i, k));
                }
                for (int k = 0; k < view.columns(); k++) {
                    long ceiling = ceiling(i, k);
                    if (ceiling != LimbSum.EMPTY) {
                        long exponent = Math.max(LEAST_EXPONENT, ceiling - 1 - scales[i]);
                        data[magnitudes.index(i, k)] = Math.scalb(1.0, (int) exponent);
                    }
                }
            }
        }

        /** The least n with |entry| < 2ⁿ. */
        private long ceiling(int i, int k) {
            int at = view.index(i, k) * matrix.stride;
            return Limbs.isZero(matrix.words, at)
                    ? LimbSum.EMPTY
                    : Limbs.exponent(matrix.words, at) * Limbs.BITS + bitLength(matrix.words[at + 1]);
        }

        /** The slices side by side. */
        MatrixView<Double> slices(int count, int width, boolean reversed) {
            int depth = view.columns();
            var result = new DoubleMatrix(view.rows(), count * depth);
            double[] data = DoubleMatrix.data(result);
            for (int i = 0; i < view.rows(); i++) {
                for (int k = 0; k < depth; k++) {
                    int at = view.index(i, k) * matrix.stride;
                    if (!Limbs.isZero(matrix.words, at)) {
                        int first = (i * count + (reversed ? count - 1 : 0)) * depth + k;
                        cut(at, scales[i], count, width, data, first, reversed ? -depth : depth);
                    }
                }
            }
            return MatrixView.of(result);
        }

        private void cut(int at, long scale, int count, int width, double[] slices, int first, int step) {
            long[] words = matrix.words;
            long entrySign = Limbs.sign(words, at);
            long mask = (1L << width) - 1;
            // How many bits below the top of the first limb a slice ends.
            long end = (Limbs.exponent(words, at) + 1) * Limbs.BITS - scale + width;
            for (int s = 0; s < count; s++, end += width) {
                if (end > 0) {
                    int limb = (int) (end - 1) / Limbs.BITS;
                    int inside = (int) end - limb * Limbs.BITS;
                    long low = limb < matrix.limbs ? words[at + 1 + limb] >> (Limbs.BITS - inside) : 0;
                    long high = limb > 0 && limb <= matrix.limbs ? words[at + limb] << inside : 0;
                    slices[first + s * step] = (double) (entrySign * ((high | low) & mask));
                }
            }
        }
    }
}
