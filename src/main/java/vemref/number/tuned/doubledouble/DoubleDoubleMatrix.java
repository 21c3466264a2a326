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
    public void accumulate(
            MatrixView<DoubleDouble> c, int sign, MatrixView<DoubleDouble> a, MatrixView<DoubleDouble> b) {
        DoubleDoubleProduct.accumulate(c, sign, a, b);
    }
}
