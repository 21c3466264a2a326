package vemref.number.ejml;

import org.ejml.data.DMatrixRMaj;
import vemref.number.DoubleScalars;
import vemref.number.Matrix;

/** IEEE double, on EJML's matrices. */
public final class EjmlArithmetic extends DoubleScalars {
    public static final EjmlArithmetic INSTANCE = new EjmlArithmetic();

    private EjmlArithmetic() {}

    @Override
    public Matrix<Double> zeros(int rows, int columns) {
        return new EjmlMatrix(new DMatrixRMaj(rows, columns));
    }
}
