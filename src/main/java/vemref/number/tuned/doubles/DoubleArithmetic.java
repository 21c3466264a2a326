package vemref.number.tuned.doubles;

import java.math.BigDecimal;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Powers;
import vemref.number.Rational;
import vemref.number.tuned.FlatMatrix;

/** IEEE double. Elementary functions come from {@link StrictMath}, whose results do not depend on the machine. */
public final class DoubleArithmetic implements Arithmetic<Double> {
    public static final DoubleArithmetic INSTANCE = new DoubleArithmetic();

    private DoubleArithmetic() {}

    @Override
    public String name() {
        return "double";
    }

    @Override
    public int digits() {
        return 15;
    }

    @Override
    public Double epsilon() {
        return Math.ulp(1.0);
    }

    @Override
    public Double zero() {
        return 0.0;
    }

    @Override
    public Double one() {
        return 1.0;
    }

    @Override
    public Double pi() {
        return Math.PI;
    }

    @Override
    public Double of(long value) {
        return (double) value;
    }

    @Override
    public Double of(Rational value) {
        return value.doubleValue();
    }

    @Override
    public Double exactly(double value) {
        return value;
    }

    @Override
    public double toDouble(Double x) {
        return x;
    }

    @Override
    public BigDecimal toDecimal(Double x) {
        return BigDecimal.valueOf(x);
    }

    @Override
    public boolean isFinite(Double x) {
        return Double.isFinite(x);
    }

    @Override
    public Double add(Double a, Double b) {
        return a + b;
    }

    @Override
    public Double subtract(Double a, Double b) {
        return a - b;
    }

    @Override
    public Double multiply(Double a, Double b) {
        return a * b;
    }

    @Override
    public Double divide(Double a, Double b) {
        return a / b;
    }

    @Override
    public Double negate(Double x) {
        return -x;
    }

    @Override
    public Double scalb(Double x, int n) {
        return Math.scalb(x, n);
    }

    @Override
    public Double sqrt(Double x) {
        return Math.sqrt(x);
    }

    @Override
    public int compare(Double a, Double b) {
        // Adding zero turns −0 into 0.
        return Double.compare(a + 0.0, b + 0.0);
    }

    @Override
    public Double power(Double x, int n) {
        return StrictMath.pow(x, n);
    }

    @Override
    public Double root(Double x, int n) {
        return Powers.refineRoot(this, x, n, StrictMath.pow(x, 1.0 / n));
    }

    @Override
    public Double exp(Double x) {
        return StrictMath.exp(x);
    }

    @Override
    public Double log(Double x) {
        return StrictMath.log(x);
    }

    @Override
    public Double sin(Double x) {
        return StrictMath.sin(x);
    }

    @Override
    public Double cos(Double x) {
        return StrictMath.cos(x);
    }

    @Override
    public Double atan2(Double y, Double x) {
        return x == 0 && y == 0 ? Double.NaN : StrictMath.atan2(y + 0.0, x);
    }

    @Override
    public Matrix<Double> zeros(int rows, int columns) {
        return new DoubleMatrix(rows, columns);
    }

    @Override
    public <S> Matrix<Double> convert(Matrix<S> other) {
        var source = (FlatMatrix<S>) other;
        Matrix<Double> result = zeros(other.rows(), other.columns());
        double[] entries = DoubleMatrix.data(result);
        for (int at = 0; at < entries.length; at++) {
            entries[at] = source.leadingBits(at).hi();
        }
        return result;
    }
}
