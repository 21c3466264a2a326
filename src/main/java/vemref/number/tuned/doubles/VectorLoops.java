package vemref.number.tuned.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops in the Vector API, which only {@link Simd} may load. They are short, have no branches and pass no vector to a
 * method. Anything else could send them back to the interpreter, or put their vectors on the heap. So would the
 * two widths, but for the casts to W and F, which tell the compiler the class of each vector.
 */
final class VectorLoops implements SimdLoops {
    private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
    private static final Class<? extends DoubleVector> W =
            DoubleVector.zero(WIDEST).getClass();
    private static final Class<? extends DoubleVector> F =
            DoubleVector.zero(FOUR).getClass();
    private static final int LANES = WIDEST.length();

    @Override
    public int tileColumns() {
        return 2 * LANES;
    }

    @Override
    public void tile(double[] a, int depth, double[] b, int bAt, double[] sums) {
        DoubleVector zero = DoubleVector.zero(WIDEST);
        DoubleVector p0 = zero, q0 = zero, r0 = zero, s0 = zero;
        DoubleVector p1 = zero, q1 = zero, r1 = zero, s1 = zero;
        for (int k = 0; k < depth; k++) {
            DoubleVector left = W.cast(fromArray(WIDEST, b, bAt + 2 * LANES * k));
            DoubleVector right = W.cast(fromArray(WIDEST, b, bAt + 2 * LANES * k + LANES));
            DoubleVector x = W.cast(broadcast(WIDEST, a[k]));
            p0 = x.fma(left, p0);
            p1 = x.fma(right, p1);
            x = W.cast(broadcast(WIDEST, a[k + ROW]));
            q0 = x.fma(left, q0);
            q1 = x.fma(right, q1);
            x = W.cast(broadcast(WIDEST, a[k + 2 * ROW]));
            r0 = x.fma(left, r0);
            r1 = x.fma(right, r1);
            x = W.cast(broadcast(WIDEST, a[k + 3 * ROW]));
            s0 = x.fma(left, s0);
            s1 = x.fma(right, s1);
        }
        W.cast(p0).intoArray(sums, 0);
        W.cast(p1).intoArray(sums, LANES);
        W.cast(q0).intoArray(sums, 2 * LANES);
        W.cast(q1).intoArray(sums, 3 * LANES);
        W.cast(r0).intoArray(sums, 4 * LANES);
        W.cast(r1).intoArray(sums, 5 * LANES);
        W.cast(s0).intoArray(sums, 6 * LANES);
        W.cast(s1).intoArray(sums, 7 * LANES);
    }

    @Override
    public void addTile(double[] c, int at, int step, int rows, double sign, double[] sums) {
        DoubleVector signs = W.cast(broadcast(WIDEST, sign));
        for (int i = 0, to = at; i < rows; i++, to += step) {
            DoubleVector left = W.cast(fromArray(WIDEST, sums, 2 * LANES * i));
            DoubleVector right = W.cast(fromArray(WIDEST, sums, 2 * LANES * i + LANES));
            W.cast(signs.fma(left, W.cast(fromArray(WIDEST, c, to)))).intoArray(c, to);
            W.cast(signs.fma(right, W.cast(fromArray(WIDEST, c, to + LANES)))).intoArray(c, to + LANES);
        }
    }

    /** A row after the last repeats it. All are read before any is stored, so storing it again does no harm. */
    @Override
    public void subtractRows(
            double[] a, int at, int step, int stride, int last, int depth, double[] b, int bAt, double[] c, int cAt) {
        int second = Math.min(1, last);
        int third = Math.min(2, last);
        int row1 = second * step;
        int row2 = third * step;
        int row3 = last * step;
        DoubleVector zero = DoubleVector.zero(FOUR);
        DoubleVector p = zero, q = zero, r = zero, s = zero;
        for (int k = 0, i = at; k < depth; k++, i += stride) {
            DoubleVector x = F.cast(fromArray(FOUR, b, bAt + 4 * k));
            p = F.cast(broadcast(FOUR, a[i])).fma(x, p);
            q = F.cast(broadcast(FOUR, a[i + row1])).fma(x, q);
            r = F.cast(broadcast(FOUR, a[i + row2])).fma(x, r);
            s = F.cast(broadcast(FOUR, a[i + row3])).fma(x, s);
        }
        DoubleVector c0 = F.cast(fromArray(FOUR, c, cAt)).sub(p);
        DoubleVector c1 = F.cast(fromArray(FOUR, c, cAt + 4 * second)).sub(q);
        DoubleVector c2 = F.cast(fromArray(FOUR, c, cAt + 4 * third)).sub(r);
        DoubleVector c3 = F.cast(fromArray(FOUR, c, cAt + 4 * last)).sub(s);
        F.cast(c0).intoArray(c, cAt);
        F.cast(c1).intoArray(c, cAt + 4 * second);
        F.cast(c2).intoArray(c, cAt + 4 * third);
        F.cast(c3).intoArray(c, cAt + 4 * last);
    }

    /** A row after the last repeats it, with the factor 0. */
    @Override
    public void subtractTransposed(
            double[] a, int at, int step, int stride, int last, int depth, double[] b, int bAt, double[] c, int cAt) {
        int second = Math.min(1, last);
        int third = Math.min(2, last);
        int row1 = second * step;
        int row2 = third * step;
        int row3 = last * step;
        int cStep = WIDTH * Integer.signum(stride);
        DoubleVector p = F.cast(fromArray(FOUR, b, bAt)).mul(-1.0);
        DoubleVector q = F.cast(fromArray(FOUR, b, bAt + 4 * second)).mul((double) -second);
        DoubleVector r = F.cast(fromArray(FOUR, b, bAt + 4 * third)).mul((double) (second - third));
        DoubleVector s = F.cast(fromArray(FOUR, b, bAt + 4 * last)).mul((double) (third - last));
        for (int k = 0, i = at; k < depth; k++, i += stride) {
            DoubleVector sum = F.cast(fromArray(FOUR, c, cAt + k * cStep));
            sum = F.cast(broadcast(FOUR, a[i])).fma(p, sum);
            sum = F.cast(broadcast(FOUR, a[i + row1])).fma(q, sum);
            sum = F.cast(broadcast(FOUR, a[i + row2])).fma(r, sum);
            sum = F.cast(broadcast(FOUR, a[i + row3])).fma(s, sum);
            F.cast(sum).intoArray(c, cAt + k * cStep);
        }
    }
}
