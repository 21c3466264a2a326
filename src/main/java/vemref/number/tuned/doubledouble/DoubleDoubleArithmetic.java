package vemref.number.tuned.doubledouble;

import java.math.BigDecimal;
import java.math.MathContext;
import vemref.number.DoubleDouble;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.tuned.SeriesArithmetic;

/** Pairs of doubles: 30 digits for magnitudes between 1e-290 and 1e308, at a few times the cost of double. */
public final class DoubleDoubleArithmetic extends SeriesArithmetic<DoubleDouble> {
    public static final DoubleDoubleArithmetic INSTANCE = new DoubleDoubleArithmetic();

    /** ε is eight times 2⁻¹⁰⁶, the square of double's unit round-off. */
    private DoubleDoubleArithmetic() {
        super("double-double", 30, 103);
    }

    @Override
    protected DoubleDouble undefined(double value, String message) {
        return exactly(value);
    }

    @Override
    public DoubleDouble of(long value) {
        return DoubleDouble.of(value);
    }

    @Override
    public DoubleDouble of(Rational value) {
        return value.toDoubleDouble();
    }

    @Override
    public DoubleDouble exactly(double value) {
        return new DoubleDouble(value, 0);
    }

    @Override
    public double toDouble(DoubleDouble x) {
        return x.hi();
    }

    @Override
    public BigDecimal toDecimal(DoubleDouble x) {
        // The digits of 106 bits, and two to spare.
        return new BigDecimal(x.hi()).add(new BigDecimal(x.lo()), new MathContext(34));
    }

    @Override
    public Rational toRational(DoubleDouble x) {
        return Rational.exactly(x.hi()).plus(Rational.exactly(x.lo()));
    }

    @Override
    public boolean isFinite(DoubleDouble x) {
        return Double.isFinite(x.hi()) && Double.isFinite(x.lo());
    }

    @Override
    public DoubleDouble add(DoubleDouble a, DoubleDouble b) {
        return a.plus(b);
    }

    @Override
    public DoubleDouble multiply(DoubleDouble a, DoubleDouble b) {
        return a.times(b);
    }

    @Override
    public DoubleDouble divide(DoubleDouble a, DoubleDouble b) {
        return a.dividedBy(b);
    }

    @Override
    public DoubleDouble negate(DoubleDouble x) {
        return x.negate();
    }

    @Override
    public DoubleDouble scalb(DoubleDouble x, int n) {
        return x.scalb(n);
    }

    @Override
    public DoubleDouble sqrt(DoubleDouble x) {
        return x.sqrt();
    }

    @Override
    public int compare(DoubleDouble a, DoubleDouble b) {
        // Adding zero turns −0 into 0.
        int order = Double.compare(a.hi() + 0.0, b.hi() + 0.0);
        return order != 0 ? order : Double.compare(a.lo() + 0.0, b.lo() + 0.0);
    }

    @Override
    public Matrix<DoubleDouble> zeros(int rows, int columns) {
        return new DoubleDoubleMatrix(rows, columns);
    }
}
