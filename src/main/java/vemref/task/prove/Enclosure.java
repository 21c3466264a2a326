package vemref.task.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import vemref.number.Rational;
import vemref.proof.Fraction;
import vemref.proof.Statement;

/** The two decimal bounds of an eigenvalue. */
record Enclosure(BigDecimal lower, BigDecimal upper) {
    /** Rounds outwards to so many significant digits, or to the second digit of the bounds' distance if that is coarser. */
    static Enclosure of(Rational lower, Rational upper, int digits) {
        int last = Math.max(exponent(upper) + 1 - digits, exponent(upper.minus(lower)) - 1);
        // A tenth of the last digit is added on both sides, as room for the round-off of the search.
        Rational room = Rational.of(BigDecimal.ONE.scaleByPowerOfTen(last - 1));
        return new Enclosure(
                rounded(lower.minus(room), last, RoundingMode.FLOOR),
                rounded(upper.plus(room), last, RoundingMode.CEILING));
    }

    /** A fraction has no more decimals than its denominator has bits, unless they never end. Then it is rounded outwards. */
    static Enclosure of(Statement.Bound bound) {
        return new Enclosure(decimal(bound.lower(), RoundingMode.FLOOR), decimal(bound.upper(), RoundingMode.CEILING));
    }

    private static BigDecimal decimal(Fraction x, RoundingMode direction) {
        var context = new MathContext(20 + x.p().bitLength() / 3 + x.q().bitLength(), direction);
        return new BigDecimal(x.p()).divide(new BigDecimal(x.q()), context);
    }

    /** Bounds for the eigenvalue 0. Theorem 1 gives strict inequalities, so the upper lies so many digits below a scale. */
    static Enclosure ofZero(Rational scale, int digits) {
        return new Enclosure(BigDecimal.ZERO, BigDecimal.ONE.scaleByPowerOfTen(exponent(scale) - digits));
    }

    /** The bounds of an eigenvalue that is known not to be negative. */
    Enclosure notNegative() {
        return new Enclosure(lower.max(BigDecimal.ZERO), upper);
    }

    /** The greatest D for which the bounds differ by at most one unit of significant digit D. */
    int digits() {
        BigDecimal width = upper.subtract(lower);
        if (lower.signum() != upper.signum()) {
            return 0;
        }
        boolean isUnit = width.stripTrailingZeros().unscaledValue().equals(BigInteger.ONE);
        int leading = exponent(Rational.of(lower.abs().min(upper.abs())));
        return Math.max(0, leading - exponent(Rational.of(width)) + (isUnit ? 1 : 0));
    }

    private static BigDecimal rounded(Rational x, int last, RoundingMode direction) {
        return new BigDecimal(x.numerator()).divide(new BigDecimal(x.denominator()), -last, direction);
    }

    /** ⌊log₁₀ |x|⌋. For zero it is about the least exponent that a proof file may have. */
    private static int exponent(Rational x) {
        BigDecimal decimal = x.toBigDecimal(new MathContext(5, RoundingMode.DOWN));
        return x.signum() == 0 ? -900 : decimal.precision() - decimal.scale() - 1;
    }
}
