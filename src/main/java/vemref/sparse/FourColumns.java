package vemref.sparse;

/**
 * Products and substitutions in double between a matrix and a block of exactly four columns, stored without gaps. They
 * take four rows of the matrix at a time, which keeps sixteen sums or factors in registers and reads the matrix once.
 *
 * <p>Entry (i, j) of the matrix is {@code a[offset + i * step + j]}. A block is an array and the place of its first row.
 */
final class FourColumns {
    static final int WIDTH = 4;

    private final double[] a;
    private final int offset;
    private final int step;

    FourColumns(double[] a, int offset, int step) {
        this.a = a;
        this.offset = offset;
        this.step = step;
    }

    /** X ← [L₁ 0; L₂ I]⁻¹ X, where the matrix is [L₁; L₂]. */
    void forward(int rows, int pivots, double[] x) {
        for (int top = 0; top < pivots; top += WIDTH) {
            int bottom = Math.min(top + WIDTH, pivots);
            subtractProduct(top, bottom, top, x, 0, x, 0);
            for (int i = top; i < bottom; i++) {
                for (int j = top; j < i; j++) {
                    subtractRow(x, i, a[offset + i * step + j], j);
                }
                divideRow(x, i);
            }
        }
        subtractProduct(pivots, rows, pivots, x, 0, x, 0);
    }

    /** X ← [L₁ 0; L₂ I]⁻ᵀ X. */
    void backward(int rows, int pivots, double[] x) {
        subtractTransposeProduct(pivots, rows, pivots, x, 0, x, 0);
        for (int bottom = pivots; bottom > 0; bottom -= WIDTH) {
            int top = Math.max(0, bottom - WIDTH);
            for (int i = bottom - 1; i >= top; i--) {
                divideRow(x, i);
                for (int j = top; j < i; j++) {
                    subtractRow(x, j, a[offset + i * step + j], i);
                }
            }
            subtractTransposeProduct(top, bottom, top, x, 0, x, 0);
        }
    }

    private static void subtractRow(double[] x, int row, double factor, int other) {
        x[4 * row] -= factor * x[4 * other];
        x[4 * row + 1] -= factor * x[4 * other + 1];
        x[4 * row + 2] -= factor * x[4 * other + 2];
        x[4 * row + 3] -= factor * x[4 * other + 3];
    }

    private void divideRow(double[] x, int row) {
        double inverse = 1 / a[offset + row * step + row];
        x[4 * row] *= inverse;
        x[4 * row + 1] *= inverse;
        x[4 * row + 2] *= inverse;
        x[4 * row + 3] *= inverse;
    }

    /** Cᵢ ← Cᵢ − Σⱼ aᵢⱼ Bⱼ for the rows top ≤ i &lt; bottom and j &lt; depth. */
    void subtractProduct(int top, int bottom, int depth, double[] b, int bFrom, double[] c, int cFrom) {
        for (int i = top; i < bottom && depth > 0; i += WIDTH) {
            subtractFourRows(offset + i * step, bottom - i, depth, b, bFrom, c, cFrom + 4 * i);
        }
    }

    /** With fewer than four rows left, it computes the last one again and does not store it. */
    private void subtractFourRows(int row0, int left, int depth, double[] b, int bFrom, double[] c, int at) {
        double[] entries = a;
        int row1 = row0 + Math.min(1, left - 1) * step;
        int row2 = row0 + Math.min(2, left - 1) * step;
        int row3 = row0 + Math.min(3, left - 1) * step;
        double p0 = 0, p1 = 0, p2 = 0, p3 = 0;
        double q0 = 0, q1 = 0, q2 = 0, q3 = 0;
        double r0 = 0, r1 = 0, r2 = 0, r3 = 0;
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int j = 0; j < depth; j++) {
            double p = entries[row0 + j];
            double q = entries[row1 + j];
            double r = entries[row2 + j];
            double s = entries[row3 + j];
            double x = b[bFrom + 4 * j];
            p0 = Math.fma(p, x, p0);
            q0 = Math.fma(q, x, q0);
            r0 = Math.fma(r, x, r0);
            s0 = Math.fma(s, x, s0);
            x = b[bFrom + 4 * j + 1];
            p1 = Math.fma(p, x, p1);
            q1 = Math.fma(q, x, q1);
            r1 = Math.fma(r, x, r1);
            s1 = Math.fma(s, x, s1);
            x = b[bFrom + 4 * j + 2];
            p2 = Math.fma(p, x, p2);
            q2 = Math.fma(q, x, q2);
            r2 = Math.fma(r, x, r2);
            s2 = Math.fma(s, x, s2);
            x = b[bFrom + 4 * j + 3];
            p3 = Math.fma(p, x, p3);
            q3 = Math.fma(q, x, q3);
            r3 = Math.fma(r, x, r3);
            s3 = Math.fma(s, x, s3);
        }
        subtract(c, at, p0, p1, p2, p3);
        if (left > 1) {
            subtract(c, at + 4, q0, q1, q2, q3);
        }
        if (left > 2) {
            subtract(c, at + 8, r0, r1, r2, r3);
        }
        if (left > 3) {
            subtract(c, at + 12, s0, s1, s2, s3);
        }
    }

    private static void subtract(double[] c, int at, double x0, double x1, double x2, double x3) {
        c[at] -= x0;
        c[at + 1] -= x1;
        c[at + 2] -= x2;
        c[at + 3] -= x3;
    }

    /** Cⱼ ← Cⱼ − Σᵢ aᵢⱼ Bᵢ for j &lt; depth and the rows top ≤ i &lt; bottom. */
    void subtractTransposeProduct(int top, int bottom, int depth, double[] b, int bFrom, double[] c, int cFrom) {
        int i = top;
        for (; i + WIDTH <= bottom && depth > 0; i += WIDTH) {
            subtractFourTransposed(offset + i * step, depth, b, bFrom + 4 * i, c, cFrom);
        }
        for (; i < bottom; i++) {
            int at = bFrom + 4 * i;
            double x0 = b[at], x1 = b[at + 1], x2 = b[at + 2], x3 = b[at + 3];
            for (int j = 0; j < depth; j++) {
                double p = a[offset + i * step + j];
                subtract(c, cFrom + 4 * j, p * x0, p * x1, p * x2, p * x3);
            }
        }
    }

    private void subtractFourTransposed(int row0, int depth, double[] b, int at, double[] c, int cFrom) {
        double[] entries = a;
        int row1 = row0 + step;
        int row2 = row1 + step;
        int row3 = row2 + step;
        double p0 = -b[at], p1 = -b[at + 1], p2 = -b[at + 2], p3 = -b[at + 3];
        double q0 = -b[at + 4], q1 = -b[at + 5], q2 = -b[at + 6], q3 = -b[at + 7];
        double r0 = -b[at + 8], r1 = -b[at + 9], r2 = -b[at + 10], r3 = -b[at + 11];
        double s0 = -b[at + 12], s1 = -b[at + 13], s2 = -b[at + 14], s3 = -b[at + 15];
        for (int j = 0; j < depth; j++) {
            double p = entries[row0 + j];
            double q = entries[row1 + j];
            double r = entries[row2 + j];
            double s = entries[row3 + j];
            int to = cFrom + 4 * j;
            c[to] = Math.fma(s, s0, Math.fma(r, r0, Math.fma(q, q0, Math.fma(p, p0, c[to]))));
            c[to + 1] = Math.fma(s, s1, Math.fma(r, r1, Math.fma(q, q1, Math.fma(p, p1, c[to + 1]))));
            c[to + 2] = Math.fma(s, s2, Math.fma(r, r2, Math.fma(q, q2, Math.fma(p, p2, c[to + 2]))));
            c[to + 3] = Math.fma(s, s3, Math.fma(r, r3, Math.fma(q, q3, Math.fma(p, p3, c[to + 3]))));
        }
    }
}
