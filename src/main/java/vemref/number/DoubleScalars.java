package vemref.number;

import java.math.BigDecimal;

/**
 * The scalars of IEEE double, which both back ends share. Elementary functions come from {@link StrictMath}, whose
 * results do not depend on the machine.
 */
public abstract class DoubleScalars implements Arithmetic<Double> {
    @Override
    public final String name() {
        return "double";
    }

    @Override
    public final int digits() {
        return 15;
    }

    @Override
    public final Double epsilon() {
        return Math.ulp(1.0);
    }

    @Override
    public final Double pi() {
        return Math.PI;
    }

    @Override
    public final Double of(long value) {
        return (double) value;
    }

    @Override
    public final Double of(Rational value) {
        return value.doubleValue();
    }

    @Override
    public final Double exactly(double value) {
        return value;
    }

    @Override
    public final double toDouble(Double x) {
        return x;
    }

    @Override
    public final BigDecimal toDecimal(Double x) {
        return BigDecimal.valueOf(x);
    }

    @Override
    public final Rational toRational(Double x) {
        return Rational.exactly(x);
    }

    @Override
    public final boolean isFinite(Double x) {
        return Double.isFinite(x);
    }

    @Override
    public final Double add(Double a, Double b) {
        return a + b;
    }

    @Override
    public final Double subtract(Double a, Double b) {
        return a - b;
    }

    @Override
    public final Double multiply(Double a, Double b) {
        return a * b;
    }

    @Override
    public final Double divide(Double a, Double b) {
        return a / b;
    }

    @Override
    public final Double negate(Double x) {
        return -x;
    }

    @Override
    public final Double scalb(Double x, int n) {
        return Math.scalb(x, n);
    }

    @Override
    public final Double sqrt(Double x) {
        return Math.sqrt(x);
    }

    @Override
    public final int compare(Double a, Double b) {
        // Adding zero turns −0 into 0.
        return Double.compare(a + 0.0, b + 0.0);
    }

    @Override
    public final Double power(Double x, int n) {
        return StrictMath.pow(x, n);
    }

    @Override
    public final Double root(Double x, int n) {
        // One Newton step removes the error that comes from rounding 1/n.
        double guess = StrictMath.pow(x, 1.0 / n);
        return guess + (x / power(guess, n - 1) - guess) / n;
    }

    @Override
    public final Double exp(Double x) {
        return StrictMath.exp(x);
    }

    @Override
    public final Double log(Double x) {
        return StrictMath.log(x);
    }

    @Override
    public final Double sin(Double x) {
        return StrictMath.sin(x);
    }

    @Override
    public final Double cos(Double x) {
        return StrictMath.cos(x);
    }

    @Override
    public final Double atan2(Double y, Double x) {
        return x == 0 && y == 0 ? Double.NaN : StrictMath.atan2(y + 0.0, x);
    }
}
