package vemref.number.apfloat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * Decimal Apfloats, with every operation done by Apfloat.
 *
 * <p>Apfloat tracks significance: a difference has fewer digits than its operands, and so has all that is computed from
 * it. Here every result is set back to the working precision, which makes it plain floating point.
 */
public record ApfloatArithmetic(int digits) implements Arithmetic<Apfloat> {
    /** The leading digit may be a 1, and Apfloat cuts the last one off. */
    private static final int UNSURE_DIGITS = 2;
    /** Apfloat's quotients and functions come from Newton's method, and may be off in their last few digits. */
    private static final int GUARD_DIGITS = 8;
    /** The digits before the point of an argument of exp, beyond which no BigDecimal holds the result. */
    private static final int EXP_DIGITS = 9;

    @Override
    public String name() {
        return "apfloat";
    }

    @Override
    public Apfloat epsilon() {
        return ApfloatMath.scale(one(), UNSURE_DIGITS - precision());
    }

    @Override
    public Apfloat pi() {
        return hold(ApfloatMath.pi(precision()));
    }

    @Override
    public Apfloat of(long value) {
        return value == 0 ? Apfloat.ZERO : hold(new Apfloat(value));
    }

    @Override
    public Apfloat of(Rational value) {
        return hold(new Apfloat(value.toBigDecimal(new MathContext(precision()))));
    }

    @Override
    public double toDouble(Apfloat x) {
        return Double.parseDouble(x.toString());
    }

    @Override
    public BigDecimal toDecimal(Apfloat x) {
        return new BigDecimal(x.toString());
    }

    @Override
    public Rational toRational(Apfloat x) {
        return Rational.of(toDecimal(x));
    }

    @Override
    public Apfloat add(Apfloat a, Apfloat b) {
        return hold(a.add(b));
    }

    @Override
    public Apfloat multiply(Apfloat a, Apfloat b) {
        return hold(a.multiply(b));
    }

    @Override
    public Apfloat negate(Apfloat x) {
        return x.negate();
    }

    @Override
    public int compare(Apfloat a, Apfloat b) {
        return a.compareTo(b);
    }

    @Override
    public Apfloat divide(Apfloat a, Apfloat b) {
        return round(guarded(a).divide(guarded(b)));
    }

    @Override
    public Apfloat scalb(Apfloat x, int n) {
        return multiply(x, of(Rational.ONE.scalb(n)));
    }

    @Override
    public Apfloat sqrt(Apfloat x) {
        return root(x, 2);
    }

    @Override
    public Apfloat power(Apfloat x, int n) {
        return n == 0 ? one() : round(ApfloatMath.pow(guarded(x), n));
    }

    @Override
    public Apfloat root(Apfloat x, int n) {
        return round(ApfloatMath.root(guarded(x), n));
    }

    @Override
    public Apfloat exp(Apfloat x) {
        if (x.scale() > EXP_DIGITS) {
            throw new ArithmeticException("The exponential is out of range");
        }
        return round(ApfloatMath.exp(argument(x)));
    }

    @Override
    public Apfloat log(Apfloat x) {
        return round(ApfloatMath.log(argument(x)));
    }

    @Override
    public Apfloat sin(Apfloat x) {
        return round(ApfloatMath.sin(argument(x)));
    }

    @Override
    public Apfloat cos(Apfloat x) {
        return round(ApfloatMath.cos(argument(x)));
    }

    @Override
    public Apfloat atan2(Apfloat y, Apfloat x) {
        return round(ApfloatMath.atan2(guarded(y), guarded(x)));
    }

    @Override
    public Matrix<Apfloat> zeros(int rows, int columns) {
        return new ApfloatMatrix(this, rows, columns);
    }

    /** No fewer digits than tell two doubles apart. */
    private int precision() {
        return Math.max(digits, 16) + UNSURE_DIGITS + 1;
    }

    /** The same number, at the working precision. */
    private Apfloat hold(Apfloat x) {
        return x.signum() == 0 || x.precision() == precision() ? x : x.precision(precision());
    }

    private Apfloat round(Apfloat x) {
        return hold(ApfloatMath.roundToPrecision(x, precision(), RoundingMode.HALF_EVEN));
    }

    private Apfloat guarded(Apfloat x) {
        return x.precision(precision() + GUARD_DIGITS);
    }

    /** Near one of its zeros a function loses as many digits as x has, and a large x loses those before its point. */
    private Apfloat argument(Apfloat x) {
        return x.precision(2L * precision() + GUARD_DIGITS + Math.max(0, x.scale()));
    }
}
