package vemref.formula;

import java.util.function.DoubleUnaryOperator;
import vemref.number.Rational;

/**
 * The real numbers from {@code low} to {@code high}. Either end may be infinite. Every operation rounds outwards, so its
 * result contains the exact result for all numbers of its operands at which it is defined.
 */
public record Interval(double low, double high) {
    public static final Interval ZERO = of(0);
    public static final Interval ONE = of(1);
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));
    private static final Interval TURNS_PER_RADIAN = PI.times(2).reciprocal();

    /** The functions of {@link Math} are specified to err by at most 2.5 units in the last place. */
    private static final int FUNCTION_ULPS = 4;

    /** An end that is NaN becomes infinite, and an end that has overflowed keeps the numbers that it stands for. */
    public Interval {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : Math.min(low, Double.MAX_VALUE) + 0.0;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : Math.max(high, -Double.MAX_VALUE) + 0.0;
    }

    public static Interval of(double x) {
        return new Interval(x, x);
    }

    public static Interval of(Rational x) {
        double near = x.doubleValue();
        return Double.isFinite(near) && Rational.exactly(near).equals(x) ? of(near) : around(near);
    }

    /** The numbers that may have been rounded to x. */
    public static Interval around(double x) {
        return new Interval(Math.nextDown(x), Math.nextUp(x));
    }

    public double middle() {
        return low / 2 + high / 2;
    }

    public double width() {
        return sumUp(high, -low);
    }

    /** The greatest absolute value. */
    public double magnitude() {
        return Math.max(-low, high);
    }

    public boolean isBounded() {
        return Double.isFinite(magnitude());
    }

    public boolean contains(double x) {
        return low <= x && x <= high;
    }

    /** The least interval that contains both. */
    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** The common part of two enclosures of the same quantity. */
    Interval intersection(Interval other) {
        return new Interval(Math.max(low, other.low), Math.min(high, other.high));
    }

    public Interval negate() {
        return new Interval(-high, -low);
    }

    public Interval plus(Interval other) {
        return new Interval(-sumUp(-low, -other.low), sumUp(high, other.high));
    }

    public Interval minus(Interval other) {
        return plus(other.negate());
    }

    public Interval times(Interval other) {
        double a = low * other.low;
        double b = low * other.high;
        double c = high * other.low;
        double d = high * other.high;
        // Unless an end is 0 or a factor is ±1, exact products need no care, and rounding once is quicker.
        if (Math.abs(a * b * c * d) > 0 && !isUnit() && !other.isUnit()) {
            return new Interval(
                    Math.nextDown(Math.min(Math.min(a, b), Math.min(c, d))),
                    Math.nextUp(Math.max(Math.max(a, b), Math.max(c, d))));
        }
        return new Interval(-negate().greatestProduct(other), greatestProduct(other));
    }

    public Interval times(double factor) {
        return times(of(factor));
    }

    Interval over(int divisor) {
        return times(of(divisor).reciprocal());
    }

    Interval reciprocal() {
        if (low < 0 && high <= 0) {
            return negate().reciprocal().negate();
        }
        return low < 0 ? ALL : new Interval(Math.max(0, Math.nextDown(1 / high)), Math.nextUp(1 / low));
    }

    Interval abs() {
        return new Interval(Math.max(0, Math.max(low, -high)), magnitude());
    }

    Interval max(Interval other) {
        return new Interval(Math.max(low, other.low), Math.max(high, other.high));
    }

    /** Whether it is a single whole number. */
    boolean isWhole() {
        return low == high && low == Math.rint(low);
    }

    /** Negative numbers take whole exponents only. */
    Interval power(Interval exponent) {
        if (!exponent.isWhole()) {
            return low < 0 && Math.floor(exponent.high) >= exponent.low
                    ? ALL
                    : log().times(exponent).exp();
        }
        double n = exponent.low;
        if (n < 0) {
            return power(exponent.negate()).reciprocal();
        }
        if (n <= 1) {
            return n == 0 ? ONE : this;
        }
        return n % 2 == 0 ? abs().image(x -> Math.pow(x, n)).max(ZERO) : image(x -> Math.pow(x, n));
    }

    Interval exp() {
        return image(Math::exp).max(ZERO);
    }

    Interval log() {
        return high < 0 ? ALL : max(ZERO).image(Math::log);
    }

    /** The range of sin(x + quarters · π/2). */
    Interval sin(int quarters) {
        Interval range = image(quarters % 2 == 0 ? Math::sin : Math::cos);
        range = quarters % 4 < 2 ? range : range.negate();
        Interval turns = times(TURNS_PER_RADIAN).plus(of(quarters / 4.0));
        return new Interval(
                turns.reaches(0.75) ? -1 : Math.max(-1, range.low), turns.reaches(0.25) ? 1 : Math.min(1, range.high));
    }

    /** The range of a function of {@link Math} that is monotonic here. */
    Interval image(DoubleUnaryOperator f) {
        double a = f.applyAsDouble(low);
        double b = f.applyAsDouble(high);
        return widened(Math.min(a, b), Math.max(a, b));
    }

    /** The interval between two results of functions of {@link Math}, with room for their errors. */
    static Interval widened(double low, double high) {
        return new Interval(
                low - FUNCTION_ULPS * Math.ulp(Math.min(low, Double.MAX_VALUE)),
                high + FUNCTION_ULPS * Math.ulp(Math.max(high, -Double.MAX_VALUE)));
    }

    private boolean isUnit() {
        return low == high && Math.abs(low) == 1;
    }

    /** Whether it may contain this fraction plus a whole number. */
    private boolean reaches(double fraction) {
        Interval shifted = minus(of(fraction));
        return Math.floor(shifted.high) >= shifted.low;
    }

    private double greatestProduct(Interval other) {
        return Math.max(
                Math.max(productUp(low, other.low), productUp(low, other.high)),
                Math.max(productUp(high, other.low), productUp(high, other.high)));
    }

    /** Knuth's two-sum gives the rounding error, so an exact sum stays exact. */
    private static double sumUp(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return (a - (sum - part)) + (b - part) <= 0 ? sum : Math.nextUp(sum);
    }

    /** Products with 0 and ±1 are exact, and a negative product stays at most 0 when it underflows. */
    private static double productUp(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double up = Math.abs(a) == 1 || Math.abs(b) == 1 ? a * b : Math.nextUp(a * b);
        return (a < 0) == (b < 0) ? up : Math.min(0, up);
    }
}
