package vemref.number.tuned.limbs;

import java.math.BigInteger;
import org.apfloat.Apfloat;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/**
 * A matrix in arbitrary precision. Its entries are Apfloats only on their way in and out; inside they are {@link Limbs}
 * in one array, each with its own exponent, and each dot product is rounded once.
 */
final class LimbMatrix extends FlatMatrix<Apfloat> {
    /** More entries than this are not divided, but multiplied by the reciprocal. */
    private static final int FEW = 2;

    final long[] words;
    final int limbs;
    /** The words of one entry. */
    final int stride;

    private final LimbArithmetic arithmetic;

    LimbMatrix(LimbArithmetic arithmetic, int rows, int columns) {
        super(rows, columns);
        this.arithmetic = arithmetic;
        limbs = arithmetic.limbs();
        stride = limbs + 1;
        words = new long[storageLength(stride)];
    }

    /** The entries of a matrix of any arithmetic: exactly, as far as the limbs reach. */
    static LimbMatrix convert(LimbArithmetic arithmetic, FlatMatrix<?> source) {
        var result = new LimbMatrix(arithmetic, source.rows(), source.columns());
        if (source instanceof LimbMatrix limbMatrix) {
            int shared = Math.min(limbMatrix.stride, result.stride);
            for (int at = 0; at < source.size(); at++) {
                System.arraycopy(limbMatrix.words, at * limbMatrix.stride, result.words, at * result.stride, shared);
            }
            return result;
        }
        var trailing = new LimbMatrix(arithmetic, 1, 1);
        for (int at = 0; at < source.size(); at++) {
            DoubleDouble value = source.leadingBits(at);
            result.setDouble(at, value.hi());
            if (value.lo() != 0) {
                trailing.setDouble(0, value.lo());
                result.addRun(at, 1, trailing, 0, 1);
            }
        }
        return result;
    }

    /** Overwrites an entry that is zero beyond its second limb. */
    private void setDouble(int at, double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException(value + " has no counterpart in arbitrary precision");
        }
        if (value != 0) {
            // A subnormal number tells its exponent only when scaled up.
            int twos = Math.abs(value) < 1 ? Math.getExponent(value * 0x1p60) - 60 : Math.getExponent(value);
            int exponent = Math.floorDiv(twos, Limbs.BITS);
            double scaled = Math.scalb(Math.abs(value), -exponent * Limbs.BITS);
            words[at * stride] = Limbs.head(exponent, value < 0);
            words[at * stride + 1] = (long) scaled;
            words[at * stride + 2] = (long) ((scaled - Math.floor(scaled)) * (double) (1L << Limbs.BITS));
        }
    }

    @Override
    public Arithmetic<Apfloat> arithmetic() {
        return arithmetic;
    }

    @Override
    public LimbMatrix zeros(int rowCount, int columnCount) {
        return new LimbMatrix(arithmetic, rowCount, columnCount);
    }

    @Override
    public Apfloat entry(int at) {
        return arithmetic.fromLimbs(words, at * stride);
    }

    @Override
    public void setEntry(int at, Apfloat value) {
        arithmetic.toLimbs(value, words, at * stride);
    }

    @Override
    public DoubleDouble leadingBits(int at) {
        return Limbs.leadingBits(words, at * stride, limbs);
    }

    @Override
    public void copyRun(int to, int toStep, FlatMatrix<Apfloat> source, int from, int fromStep, int count) {
        long[] origin = wordsOf(source);
        if (toStep == 1 && fromStep == 1 && count > 0) {
            System.arraycopy(origin, from * stride, words, to * stride, count * stride);
            return;
        }
        for (int i = 0; i < count; i++) {
            System.arraycopy(origin, (from + i * fromStep) * stride, words, (to + i * toStep) * stride, stride);
        }
    }

    @Override
    public void addRun(int to, int sign, FlatMatrix<Apfloat> source, int from, int count) {
        long[] terms = wordsOf(source);
        var sum = new LimbSum(limbs);
        for (int i = 0; i < count; i++) {
            int at = (to + i) * stride;
            int term = (from + i) * stride;
            if (!Limbs.isZero(terms, term)) {
                sum.start(Math.max(LimbSum.size(words, at), LimbSum.size(terms, term)));
                sum.add(1, words, at);
                sum.add(sign, terms, term);
                sum.store(words, at);
            }
        }
    }

    @Override
    public void multiplyRun(int to, int toStep, FlatMatrix<Apfloat> source, int from, int fromStep, int count) {
        long[] factors = wordsOf(source);
        var sum = new LimbSum(limbs);
        for (int i = 0; i < count; i++) {
            int at = (to + i * toStep) * stride;
            int factor = (from + i * fromStep) * stride;
            sum.start(LimbSum.size(words, at) + LimbSum.size(factors, factor));
            sum.addProduct(1, words, at, factors, factor);
            sum.store(words, at);
        }
    }

    @Override
    public void divideRun(int to, int toStep, FlatMatrix<Apfloat> source, int from, int count) {
        long[] origin = wordsOf(source);
        if (count > FEW) {
            var reciprocal = new LimbMatrix(arithmetic, 1, 1);
            reciprocal.setDouble(0, 1);
            reciprocal.divideRun(0, 1, source, from, 1);
            multiplyRun(to, toStep, reciprocal, 0, 0, count);
            return;
        }
        BigInteger divisor = Limbs.mantissa(origin, from * stride, limbs);
        for (int i = 0; i < count; i++) {
            int at = (to + i * toStep) * stride;
            if (!Limbs.isZero(words, at)) {
                Limbs.divide(words, at, limbs, divisor, Limbs.exponent(origin, from * stride));
            }
        }
    }

    @Override
    public void addCombination(
            int to, FlatMatrix<Apfloat> weights, int start, int end, int[] rows, FlatMatrix<Apfloat> block) {
        long[] left = wordsOf(weights);
        long[] right = wordsOf(block);
        int width = block.columns();
        var sum = new LimbSum(limbs);
        for (int j = 0; j < width; j++) {
            int at = (to + j) * stride;
            long top = LimbSum.size(words, at);
            for (int p = start; p < end; p++) {
                top = Math.max(
                        top, LimbSum.size(left, p * stride) + LimbSum.size(right, (rows[p] * width + j) * stride));
            }
            sum.start(top);
            sum.add(1, words, at);
            for (int p = start; p < end; p++) {
                sum.addProduct(1, left, p * stride, right, (rows[p] * width + j) * stride);
            }
            sum.store(words, at);
        }
    }

    @Override
    public int largestInRun(int from, int step, int count) {
        int winner = 0;
        for (int i = 1; i < count; i++) {
            if (Limbs.compareMagnitudes(words, (from + i * step) * stride, (from + winner * step) * stride, limbs)
                    > 0) {
                winner = i;
            }
        }
        return winner;
    }

    @Override
    public void dropSigns() {
        for (int at = 0; at < words.length; at += stride) {
            words[at] = Limbs.head(Limbs.exponent(words, at), false);
        }
    }

    @Override
    public void accumulate(MatrixView<Apfloat> c, int sign, MatrixView<Apfloat> a, MatrixView<Apfloat> b) {
        requireSameLimbs(a.matrix());
        requireSameLimbs(b.matrix());
        if (SlicedProduct.pays(c.rows(), a.columns(), c.columns(), limbs)) {
            SlicedProduct.accumulate(c, sign, a, b);
            return;
        }
        var sum = new LimbSum(limbs);
        MatrixView<Apfloat> columnsOfB = b.transpose();
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                accumulateDot(sum, c.index(i, j), sign, a, i, columnsOfB, j);
            }
        }
    }

    /** Adds to one entry sign times the dot product of row i of A and row j of B. */
    void accumulateDot(LimbSum sum, int entry, int sign, MatrixView<Apfloat> a, int i, MatrixView<Apfloat> b, int j) {
        long[] left = ((LimbMatrix) a.matrix()).words;
        long[] right = ((LimbMatrix) b.matrix()).words;
        int at = entry * stride;
        long top = LimbSum.size(words, at);
        for (int k = 0; k < a.columns(); k++) {
            top = Math.max(
                    top, LimbSum.size(left, a.index(i, k) * stride) + LimbSum.size(right, b.index(j, k) * stride));
        }
        sum.start(top);
        sum.add(1, words, at);
        for (int k = 0; k < a.columns(); k++) {
            sum.addProduct(sign, left, a.index(i, k) * stride, right, b.index(j, k) * stride);
        }
        sum.store(words, at);
    }

    /** The bits that a result must have right. */
    int bits() {
        return arithmetic.bits();
    }

    private long[] wordsOf(FlatMatrix<Apfloat> other) {
        requireSameLimbs(other);
        return ((LimbMatrix) other).words;
    }

    private void requireSameLimbs(FlatMatrix<Apfloat> other) {
        var limbMatrix = (LimbMatrix) other;
        if (limbMatrix.limbs != limbs) {
            throw new IllegalArgumentException("A matrix of " + limbMatrix.arithmetic.digits() + " digits meets one of "
                    + arithmetic.digits() + ". Convert it first.");
        }
    }
}
