package vemref.number.tuned.limbs;

import java.util.Arrays;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/** A matrix in arbitrary precision. Its entries are {@link Limbs} in one array, and each dot product is rounded once. */
final class LimbMatrix extends FlatMatrix<long[]> {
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
        limbs = arithmetic.limbs;
        stride = limbs + 1;
        words = new long[storageLength(stride)];
    }

    @Override
    public LimbArithmetic arithmetic() {
        return arithmetic;
    }

    @Override
    public LimbMatrix zeros(int rowCount, int columnCount) {
        return new LimbMatrix(arithmetic, rowCount, columnCount);
    }

    @Override
    public long[] entry(int at) {
        return Arrays.copyOfRange(words, at * stride, (at + 1) * stride);
    }

    @Override
    public void setEntry(int at, long[] value) {
        System.arraycopy(value, 0, words, at * stride, stride);
    }

    @Override
    public void copyRun(int to, int toStep, FlatMatrix<long[]> source, int from, int fromStep, int count) {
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
    public void addRun(int to, int sign, FlatMatrix<long[]> source, int from, int count) {
        long[] terms = wordsOf(source);
        var sum = new LimbSum(limbs);
        for (int i = 0; i < count; i++) {
            sum.addTo(words, (to + i) * stride, sign, terms, (from + i) * stride);
        }
    }

    @Override
    public void multiplyRun(int to, int toStep, FlatMatrix<long[]> source, int from, int fromStep, int count) {
        long[] factors = wordsOf(source);
        var sum = new LimbSum(limbs);
        for (int i = 0; i < count; i++) {
            sum.multiply(words, (to + i * toStep) * stride, factors, (from + i * fromStep) * stride);
        }
    }

    @Override
    public void divideRun(int to, int toStep, FlatMatrix<long[]> source, int from, int count) {
        if (count > FEW) {
            multiplyRun(to, toStep, single(arithmetic.divide(arithmetic.one(), source.entry(from))), 0, 0, count);
        } else {
            super.divideRun(to, toStep, source, from, count);
        }
    }

    @Override
    public void accumulate(MatrixView<long[]> c, int sign, MatrixView<long[]> a, MatrixView<long[]> b) {
        if (SlicedProduct.pays(c.rows(), a.columns(), c.columns(), limbs)) {
            SlicedProduct.accumulate(c, sign, a, b);
            return;
        }
        var sum = new LimbSum(limbs);
        MatrixView<long[]> columnsOfB = b.transpose();
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                accumulateDot(sum, c.index(i, j), sign, a, i, columnsOfB, j);
            }
        }
    }

    /** Adds to one entry sign times the dot product of row i of A and row j of B. */
    void accumulateDot(LimbSum sum, int entry, int sign, MatrixView<long[]> a, int i, MatrixView<long[]> b, int j) {
        long[] left = wordsOf(a.matrix());
        long[] right = wordsOf(b.matrix());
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

    private long[] wordsOf(FlatMatrix<long[]> other) {
        var limbMatrix = (LimbMatrix) other;
        if (limbMatrix.limbs != limbs) {
            throw new IllegalArgumentException("A matrix of " + limbMatrix.arithmetic.digits() + " digits meets one of "
                    + arithmetic.digits() + ". Convert it first.");
        }
        return limbMatrix.words;
    }
}
