package vemref.number.tuned.doubles;

import vemref.number.DoubleScalars;
import vemref.number.Matrix;

/** IEEE double, on the tuned matrices. */
public final class DoubleArithmetic extends DoubleScalars {
    public static final DoubleArithmetic INSTANCE = new DoubleArithmetic();

    private DoubleArithmetic() {}

    @Override
    public Matrix<Double> zeros(int rows, int columns) {
        return new DoubleMatrix(rows, columns);
    }
}
