package vemref.number;

import java.math.BigInteger;

/**
 * The unevaluated sum hi + lo of two doubles, where hi is the double nearest to it: 106 bits in the range of a double.
 * The operations rest on the exact rounding errors of a sum (Knuth) and of a product (by {@link Fma}).
 */
public record DoubleDouble(double hi, double lo) {
    public static DoubleDouble of(long value) {
        long low = value & 0xFFFFFFFFL;
        return sum((double) (value - low), (double) low);
    }

    /** mantissa · 2^exponent, for a mantissa of any length. */
    static DoubleDouble of(BigInteger mantissa, int exponent) {
        int excess = mantissa.bitLength() - 124;
        BigInteger leading = mantissa.shiftRight(excess);
        DoubleDouble upper = of(leading.shiftRight(62).longValue()).scalb(62);
        return upper.plus(of(leading.longValue() & ((1L << 62) - 1))).scalb(exponent + excess);
    }

    /** a + b, exactly. */
    public static DoubleDouble sum(double a, double b) {
        double sum = a + b;
        double fromB = sum - a;
        return new DoubleDouble(sum, (a - (sum - fromB)) + (b - fromB));
    }

    /** large + small exactly, where large has the greater exponent or is zero. */
    private static DoubleDouble orderedSum(double large, double small) {
        double sum = large + small;
        return new DoubleDouble(sum, small - (sum - large));
    }

    public DoubleDouble plus(DoubleDouble other) {
        DoubleDouble high = sum(hi, other.hi);
        DoubleDouble low = sum(lo, other.lo);
        DoubleDouble most = orderedSum(high.hi, high.lo + low.hi);
        return orderedSum(most.hi, most.lo + low.lo);
    }

    public DoubleDouble minus(DoubleDouble other) {
        return plus(other.negate());
    }

    public DoubleDouble times(DoubleDouble other) {
        double product = hi * other.hi;
        double cross = Fma.of(lo, other.hi, Fma.of(hi, other.lo, lo * other.lo));
        return orderedSum(product, Fma.cancelling(hi, other.hi, -product) + cross);
    }

    /** Long division, with doubles as digits. */
    public DoubleDouble dividedBy(DoubleDouble other) {
        double first = hi / other.hi;
        DoubleDouble remainder = minus(other.times(new DoubleDouble(first, 0)));
        double second = remainder.hi / other.hi;
        double third = remainder.minus(other.times(new DoubleDouble(second, 0))).hi / other.hi;
        DoubleDouble most = orderedSum(first, second);
        return orderedSum(most.hi, most.lo + third);
    }

    /** One step of Newton's method from the root in double. */
    public DoubleDouble sqrt() {
        double root = Math.sqrt(hi);
        return root == 0 ? of(0) : orderedSum(root, (Fma.cancelling(-root, root, hi) + lo) / (2 * root));
    }

    public DoubleDouble negate() {
        return new DoubleDouble(-hi, -lo);
    }

    public DoubleDouble scalb(int n) {
        return new DoubleDouble(Math.scalb(hi, n), Math.scalb(lo, n));
    }
}
