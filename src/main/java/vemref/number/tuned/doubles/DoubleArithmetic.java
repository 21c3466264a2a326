package vemref.number.tuned.doubles;

import vemref.number.DoubleScalars;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;

/** IEEE double, on the tuned matrices. */
public final class DoubleArithmetic extends DoubleScalars {
    public static final DoubleArithmetic INSTANCE = new DoubleArithmetic();

    private DoubleArithmetic() {}

    @Override
    public Matrix<Double> zeros(int rows, int columns) {
        return new DoubleMatrix(rows, columns);
    }

    @Override
    public <S> Matrix<Double> convert(Matrix<S> other) {
        if (!(other instanceof FlatMatrix<S> source)) {
            return super.convert(other);
        }
        Matrix<Double> result = zeros(other.rows(), other.columns());
        double[] entries = DoubleMatrix.data(result);
        for (int at = 0; at < entries.length; at++) {
            entries[at] = source.leadingBits(at).hi();
        }
        return result;
    }
}
