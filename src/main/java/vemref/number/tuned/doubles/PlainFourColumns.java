package vemref.number.tuned.doubles;

import vemref.number.Fma;

/** The products with sixteen sums or factors in scalar registers. */
final class PlainFourColumns implements FourColumns {
    /** A row after the last repeats it, and is not stored. */
    @Override
    public void subtractRows(
            double[] a, int at, int step, int stride, int last, int depth, double[] b, int bAt, double[] c, int cAt) {
        int row1 = Math.min(1, last) * step;
        int row2 = Math.min(2, last) * step;
        int row3 = last * step;
        double p0 = 0, p1 = 0, p2 = 0, p3 = 0;
        double q0 = 0, q1 = 0, q2 = 0, q3 = 0;
        double r0 = 0, r1 = 0, r2 = 0, r3 = 0;
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int k = 0, i = at; k < depth; k++, i += stride) {
            double p = a[i];
            double q = a[i + row1];
            double r = a[i + row2];
            double s = a[i + row3];
            double x = b[bAt + 4 * k];
            p0 = Fma.of(p, x, p0);
            q0 = Fma.of(q, x, q0);
            r0 = Fma.of(r, x, r0);
            s0 = Fma.of(s, x, s0);
            x = b[bAt + 4 * k + 1];
            p1 = Fma.of(p, x, p1);
            q1 = Fma.of(q, x, q1);
            r1 = Fma.of(r, x, r1);
            s1 = Fma.of(s, x, s1);
            x = b[bAt + 4 * k + 2];
            p2 = Fma.of(p, x, p2);
            q2 = Fma.of(q, x, q2);
            r2 = Fma.of(r, x, r2);
            s2 = Fma.of(s, x, s2);
            x = b[bAt + 4 * k + 3];
            p3 = Fma.of(p, x, p3);
            q3 = Fma.of(q, x, q3);
            r3 = Fma.of(r, x, r3);
            s3 = Fma.of(s, x, s3);
        }
        subtract(c, cAt, p0, p1, p2, p3);
        if (last > 0) {
            subtract(c, cAt + 4, q0, q1, q2, q3);
        }
        if (last > 1) {
            subtract(c, cAt + 8, r0, r1, r2, r3);
        }
        if (last > 2) {
            subtract(c, cAt + 12, s0, s1, s2, s3);
        }
    }

    private static void subtract(double[] c, int at, double x0, double x1, double x2, double x3) {
        c[at] -= x0;
        c[at + 1] -= x1;
        c[at + 2] -= x2;
        c[at + 3] -= x3;
    }

    @Override
    public void subtractTransposed(
            double[] a, int at, int step, int stride, int last, int depth, double[] b, int bAt, double[] c, int cAt) {
        int cStep = WIDTH * Integer.signum(stride);
        // A row after the last repeats it, with the factor 0.
        int second = Math.min(1, last);
        int third = Math.min(2, last);
        int qAt = bAt + 4 * second, rAt = bAt + 4 * third, sAt = bAt + 4 * last;
        double qSign = -second, rSign = second - third, sSign = third - last;
        double p0 = -b[bAt], p1 = -b[bAt + 1], p2 = -b[bAt + 2], p3 = -b[bAt + 3];
        double q0 = qSign * b[qAt], q1 = qSign * b[qAt + 1], q2 = qSign * b[qAt + 2], q3 = qSign * b[qAt + 3];
        double r0 = rSign * b[rAt], r1 = rSign * b[rAt + 1], r2 = rSign * b[rAt + 2], r3 = rSign * b[rAt + 3];
        double s0 = sSign * b[sAt], s1 = sSign * b[sAt + 1], s2 = sSign * b[sAt + 2], s3 = sSign * b[sAt + 3];
        for (int k = 0, i = at; k < depth; k++, i += stride) {
            double p = a[i];
            double q = a[i + second * step];
            double r = a[i + third * step];
            double s = a[i + last * step];
            int to = cAt + k * cStep;
            c[to] = Fma.of(s, s0, Fma.of(r, r0, Fma.of(q, q0, Fma.of(p, p0, c[to]))));
            c[to + 1] = Fma.of(s, s1, Fma.of(r, r1, Fma.of(q, q1, Fma.of(p, p1, c[to + 1]))));
            c[to + 2] = Fma.of(s, s2, Fma.of(r, r2, Fma.of(q, q2, Fma.of(p, p2, c[to + 2]))));
            c[to + 3] = Fma.of(s, s3, Fma.of(r, r3, Fma.of(q, q3, Fma.of(p, p3, c[to + 3]))));
        }
    }
}
