package vemref.number.tuned.lanes;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.doubles.DoubleArithmetic;
import vemref.number.tuned.doubles.DoubleMatrix;

/**
 * A scalar that holds one double, called a lane, for each of several computations. Each lane gets exactly the result that it
 * would get alone. An operation with one result for all lanes, such as a comparison, throws an {@link ArithmeticException}
 * if they disagree, and the caller then computes them one by one. No scalar is ever changed.
 */
public final class Lanes implements Arithmetic<double[]> {
    private static final Arithmetic<Double> DOUBLES = DoubleArithmetic.INSTANCE;

    final int width;
    private final double[] zero;
    private final double[] one;

    public Lanes(int width) {
        this.width = width;
        zero = all(0);
        one = all(1);
    }

    /** Matrices of tuned doubles and of one shape, each in a lane. The last also fills the spare lanes. */
    public Matrix<double[]> pack(List<? extends Matrix<?>> matrices) {
        var packed =
                new LaneMatrix(this, matrices.get(0).rows(), matrices.get(0).columns());
        var entries = new double[width][];
        Arrays.setAll(entries, lane -> DoubleMatrix.data(matrices.get(Math.min(lane, matrices.size() - 1))));
        for (int at = 0; at < packed.size(); at++) {
            double[] entry = new double[width];
            for (int lane = 0; lane < width; lane++) {
                entry[lane] = entries[lane][at];
            }
            packed.setEntry(at, entry);
        }
        return packed;
    }

    /** The matrix in one lane. */
    public static Matrix<Double> unpack(Matrix<double[]> packed, int lane) {
        var matrix = new DoubleMatrix(packed.rows(), packed.columns());
        double[] entries = DoubleMatrix.data(matrix);
        FlatMatrix<double[]> source = FlatMatrix.of(packed);
        for (int at = 0; at < entries.length; at++) {
            entries[at] = source.entry(at)[lane];
        }
        return matrix;
    }

    @Override
    public String name() {
        return DOUBLES.name();
    }

    @Override
    public int digits() {
        return DOUBLES.digits();
    }

    @Override
    public Matrix<double[]> zeros(int rows, int columns) {
        return new LaneMatrix(this, rows, columns);
    }

    @Override
    public double[] epsilon() {
        return all(DOUBLES.epsilon());
    }

    @Override
    public double[] zero() {
        return zero;
    }

    @Override
    public double[] one() {
        return one;
    }

    @Override
    public double[] pi() {
        return all(DOUBLES.pi());
    }

    @Override
    public double[] of(long value) {
        return all(DOUBLES.of(value));
    }

    @Override
    public double[] of(Rational value) {
        return all(DOUBLES.of(value));
    }

    @Override
    public double[] exactly(double value) {
        return all(value);
    }

    @Override
    public double[] add(double[] a, double[] b) {
        return each(i -> a[i] + b[i]);
    }

    @Override
    public double[] subtract(double[] a, double[] b) {
        return each(i -> a[i] - b[i]);
    }

    /** The commonest operation has a loop of its own, which the compiler vectorizes. */
    @Override
    public double[] multiply(double[] a, double[] b) {
        double[] product = new double[width];
        for (int lane = 0; lane < width; lane++) {
            product[lane] = a[lane] * b[lane];
        }
        return product;
    }

    @Override
    public double[] divide(double[] a, double[] b) {
        return each(i -> a[i] / b[i]);
    }

    @Override
    public double[] negate(double[] x) {
        return each(i -> -x[i]);
    }

    @Override
    public double[] abs(double[] x) {
        return each(i -> Math.abs(x[i]));
    }

    @Override
    public double[] max(double[] a, double[] b) {
        return each(i -> Math.max(a[i], b[i]));
    }

    @Override
    public double[] scalb(double[] x, int n) {
        return each(i -> Math.scalb(x[i], n));
    }

    @Override
    public double[] sqrt(double[] x) {
        return each(i -> Math.sqrt(x[i]));
    }

    @Override
    public double[] power(double[] x, int n) {
        return each(i -> DOUBLES.power(x[i], n));
    }

    @Override
    public double[] root(double[] x, int n) {
        return each(i -> DOUBLES.root(x[i], n));
    }

    @Override
    public double[] exp(double[] x) {
        return each(i -> DOUBLES.exp(x[i]));
    }

    @Override
    public double[] log(double[] x) {
        return each(i -> DOUBLES.log(x[i]));
    }

    @Override
    public double[] sin(double[] x) {
        return each(i -> DOUBLES.sin(x[i]));
    }

    @Override
    public double[] cos(double[] x) {
        return each(i -> DOUBLES.cos(x[i]));
    }

    @Override
    public double[] atan2(double[] y, double[] x) {
        return each(i -> DOUBLES.atan2(y[i], x[i]));
    }

    @Override
    public double toDouble(double[] x) {
        return agreed(i -> x[i]);
    }

    @Override
    public BigDecimal toDecimal(double[] x) {
        return DOUBLES.toDecimal(toDouble(x));
    }

    @Override
    public Rational toRational(double[] x) {
        return DOUBLES.toRational(toDouble(x));
    }

    @Override
    public boolean isFinite(double[] x) {
        return agreed(i -> Double.isFinite(x[i]) ? 1 : 0) == 1;
    }

    @Override
    public int compare(double[] a, double[] b) {
        return (int) agreed(i -> DOUBLES.compare(a[i], b[i]));
    }

    private double[] all(double value) {
        return each(i -> value);
    }

    private double[] each(IntToDoubleFunction ofLane) {
        double[] result = new double[width];
        Arrays.setAll(result, ofLane);
        return result;
    }

    private double agreed(IntToDoubleFunction ofLane) {
        double first = ofLane.applyAsDouble(0);
        for (int lane = 1; lane < width; lane++) {
            if (ofLane.applyAsDouble(lane) != first) {
                throw new ArithmeticException("the lanes disagree");
            }
        }
        return first;
    }
}
