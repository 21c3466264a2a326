package vemref.number.tuned.doubledouble;

import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;

/** A matrix of double-doubles, with the leading and the trailing parts in an array each. */
final class DoubleDoubleMatrix extends FlatMatrix<DoubleDouble> {
    final double[] hi;
    final double[] lo;

    DoubleDoubleMatrix(int rows, int columns) {
        super(rows, columns);
        hi = new double[storageLength(1)];
        lo = new double[hi.length];
    }

    @Override
    public Arithmetic<DoubleDouble> arithmetic() {
        return DoubleDoubleArithmetic.INSTANCE;
    }

    @Override
    public DoubleDoubleMatrix zeros(int rowCount, int columnCount) {
        return new DoubleDoubleMatrix(rowCount, columnCount);
    }

    @Override
    public DoubleDouble entry(int at) {
        return new DoubleDouble(hi[at], lo[at]);
    }

    @Override
    public void setEntry(int at, DoubleDouble value) {
        hi[at] = value.hi();
        lo[at] = value.lo();
    }

    @Override
    public DoubleDouble leadingBits(int at) {
        return entry(at);
    }

    void add(int at, DoubleDouble term) {
        setEntry(at, entry(at).plus(term));
    }

    @Override
    public void copyRun(int to, int toStep, FlatMatrix<DoubleDouble> source, int from, int fromStep, int count) {
        var origin = (DoubleDoubleMatrix) source;
        DoubleMatrix.copy(hi, to, toStep, origin.hi, from, fromStep, count);
        DoubleMatrix.copy(lo, to, toStep, origin.lo, from, fromStep, count);
    }

    @Override
    public void addRun(int to, int sign, FlatMatrix<DoubleDouble> source, int from, int count) {
        var terms = (DoubleDoubleMatrix) source;
        for (int i = 0; i < count; i++) {
            add(to + i, new DoubleDouble(sign * terms.hi[from + i], sign * terms.lo[from + i]));
        }
    }

    @Override
    public void multiplyRun(int to, int toStep, FlatMatrix<DoubleDouble> source, int from, int fromStep, int count) {
        var factors = (DoubleDoubleMatrix) source;
        for (int i = 0; i < count; i++) {
            setEntry(to + i * toStep, entry(to + i * toStep).times(factors.entry(from + i * fromStep)));
        }
    }

    @Override
    public void divideRun(int to, int toStep, FlatMatrix<DoubleDouble> source, int from, int count) {
        DoubleDouble divisor = source.entry(from);
        for (int i = 0; i < count; i++) {
            setEntry(to + i * toStep, entry(to + i * toStep).dividedBy(divisor));
        }
    }

    @Override
    public void addCombination(
            int to, FlatMatrix<DoubleDouble> weights, int start, int end, int[] rows, FlatMatrix<DoubleDouble> block) {
        var left = (DoubleDoubleMatrix) weights;
        var right = (DoubleDoubleMatrix) block;
        int width = block.columns();
        for (int j = 0; j < width; j++) {
            double leading = 0;
            double trailing = 0;
            for (int p = start; p < end; p++) {
                int q = rows[p] * width + j;
                double sum = leading + left.hi[p] * right.hi[q];
                trailing = DoubleDoubleProduct.trailing(
                        leading, trailing, sum, left.hi[p], left.lo[p], right.hi[q], right.lo[q]);
                leading = sum;
            }
            add(to + j, DoubleDouble.sum(leading, trailing));
        }
    }

    @Override
    public int largestInRun(int from, int step, int count) {
        int winner = DoubleMatrix.largest(hi, from, step, count);
        for (int i = winner + 1; i < count; i++) {
            int at = from + i * step;
            int best = from + winner * step;
            if (Math.abs(hi[at]) == Math.abs(hi[best])
                    && Math.signum(hi[at]) * lo[at] > Math.signum(hi[best]) * lo[best]) {
                winner = i;
            }
        }
        return winner;
    }

    @Override
    public void dropSigns() {
        for (int at = 0; at < hi.length; at++) {
            if (hi[at] < 0) {
                setEntry(at, entry(at).negate());
            }
        }
    }

    @Override
    public void accumulate(
            MatrixView<DoubleDouble> c, int sign, MatrixView<DoubleDouble> a, MatrixView<DoubleDouble> b) {
        DoubleDoubleProduct.accumulate(c, sign, a, b);
    }
}
