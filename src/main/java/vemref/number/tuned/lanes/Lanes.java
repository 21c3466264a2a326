package vemref.number.tuned.lanes;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.tuned.doubles.DoubleArithmetic;
import vemref.number.tuned.doubles.DoubleMatrix;

/**
 * A scalar that holds one double, called a lane, for each of several computations. Each lane gets exactly the result that it
 * would get alone. An operation with one result for all lanes, such as a comparison, throws an {@link ArithmeticException}
 * if they disagree, and the caller then computes them one by one. No scalar is ever changed.
 *
 * <p>Many entries of an element's matrices are 0 or 1 in all lanes. They share one scalar each, with which an operation
 * costs nothing. So a zero may have another sign than it would have alone.
 */
public final class Lanes implements Arithmetic<double[]> {
    private static final Arithmetic<Double> DOUBLES = DoubleArithmetic.INSTANCE;

    final int width;
    private final double[] zero;
    private final double[] one;

    public Lanes(int width) {
        this.width = width;
        zero = new double[width];
        one = new double[width];
        Arrays.fill(one, 1);
    }

    /** Matrices of tuned doubles and of one shape, each in a lane. The last also fills the spare lanes. */
    public Matrix<double[]> pack(List<? extends Matrix<?>> matrices) {
        var packed =
                new LaneMatrix(this, matrices.get(0).rows(), matrices.get(0).columns());
        var entries = new double[width][];
        Arrays.setAll(entries, lane -> DoubleMatrix.data(matrices.get(Math.min(lane, matrices.size() - 1))));
        for (int at = 0; at < packed.size(); at++) {
            int place = at;
            double[] entry = each(lane -> entries[lane][place]);
            packed.setEntry(at, Arrays.equals(entry, zero) ? zero : entry);
        }
        return packed;
    }

    /** Copies lane i of a matrix, row by row, into a matrix of tuned doubles from its entry {@code starts[i]} on. */
    public static void unpack(Matrix<?> packed, Matrix<?> target, int[] starts) {
        var source = (LaneMatrix) packed;
        double[] entries = DoubleMatrix.data(target);
        for (int lane = 0; lane < starts.length; lane++) {
            source.copyLane(lane, entries, starts[lane]);
        }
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
        return a == zero ? b : sum(a, 1, b);
    }

    @Override
    public double[] subtract(double[] a, double[] b) {
        return sum(a, -1, b);
    }

    /** The commonest operations have loops of their own, which the compiler vectorizes. */
    private double[] sum(double[] a, double sign, double[] b) {
        if (b == zero) {
            return a;
        }
        double[] sum = new double[width];
        for (int lane = 0; lane < width; lane++) {
            sum[lane] = a[lane] + sign * b[lane];
        }
        return sum;
    }

    @Override
    public double[] multiply(double[] a, double[] b) {
        if (a == zero || b == one) {
            return a;
        }
        if (b == zero || a == one) {
            return b;
        }
        double[] product = new double[width];
        for (int lane = 0; lane < width; lane++) {
            product[lane] = a[lane] * b[lane];
        }
        return product;
    }

    @Override
    public double[] divide(double[] a, double[] b) {
        double[] quotient = new double[width];
        for (int lane = 0; lane < width; lane++) {
            quotient[lane] = a[lane] / b[lane];
        }
        return quotient;
    }

    @Override
    public double[] negate(double[] x) {
        return sum(zero, -1, x);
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
        return x == one ? all(Math.scalb(1.0, n)) : each(i -> Math.scalb(x[i], n));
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
        if (value == 0 || value == 1) {
            return value == 0 ? zero : one;
        }
        double[] all = new double[width];
        Arrays.fill(all, value);
        return all;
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
