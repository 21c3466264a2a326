package vemref.number.tuned.limbs;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import vemref.number.DoubleDouble;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.tuned.SeriesArithmetic;

/** Binary floating point of any length. A scalar is one entry in the layout of {@link Limbs}, and is never changed. */
public final class LimbArithmetic extends SeriesArithmetic<long[]> {
    /** An operation is more accurate than ε by at least so many bits. */
    private static final int SPARE_BITS = 4;

    /** ε = 2^−bits. */
    final int bits;

    final int limbs;

    public LimbArithmetic(int digits) {
        super("apfloat", digits, bitsFor(digits));
        bits = bitsFor(digits);
        // The first limb may hold a single bit.
        limbs = 1 + (bits + SPARE_BITS + Limbs.BITS - 1) / Limbs.BITS;
    }

    /** One hexadecimal digit more than the decimal ones need, and no fewer bits than double has. */
    private static int bitsFor(int digits) {
        return Math.max(Limbs.BITS, 4 * (int) Math.ceil(digits / Math.log10(16) + 1));
    }

    @Override
    protected long[] undefined(double value, String message) {
        throw new ArithmeticException(message);
    }

    @Override
    public long[] of(long value) {
        return ofBinary(BigInteger.valueOf(value), 0);
    }

    @Override
    public long[] of(Rational value) {
        int up = value.signum() == 0 ? 0 : limbs * Limbs.BITS - value.exponent();
        return ofBinary(value.scalb(up).truncate(), -up);
    }

    @Override
    public double toDouble(long[] x) {
        // The first limb may hold a single bit, so the rounding depends on three.
        DoubleDouble leading =
                DoubleDouble.sum((double) x[1], 0x1p-52 * x[2]).plus(new DoubleDouble(0x1p-104 * x[3], 0));
        // Any exponent beyond these leaves the range of a double just as well.
        int exponent = (int) Math.max(-100, Math.min(100, Limbs.exponent(x, 0)));
        return signum(x) * Math.scalb(leading.hi(), exponent * Limbs.BITS);
    }

    /** It has one digit more than ε resolves, so that the noise beneath ε does not show. */
    @Override
    public BigDecimal toDecimal(long[] x) {
        return toRational(x).toBigDecimal(new MathContext((int) Math.ceil(bits * Math.log10(2)) + 1));
    }

    @Override
    public Rational toRational(long[] x) {
        return Rational.of(mantissa(x), BigInteger.ONE).scalb(Math.toIntExact(twos(x)));
    }

    @Override
    public long[] add(long[] a, long[] b) {
        long[] sum = a.clone();
        new LimbSum(limbs).addTo(sum, 0, 1, b, 0);
        return sum;
    }

    @Override
    public long[] multiply(long[] a, long[] b) {
        long[] product = a.clone();
        new LimbSum(limbs).multiply(product, 0, b, 0);
        return product;
    }

    @Override
    public long[] divide(long[] a, long[] b) {
        int up = limbs * Limbs.BITS;
        return ofBinary(mantissa(a).shiftLeft(up).divide(mantissa(b)), twos(a) - up - twos(b));
    }

    @Override
    public long[] negate(long[] x) {
        long[] negated = x.clone();
        negated[0] = Limbs.head(Limbs.exponent(x, 0), signum(x) > 0);
        return negated;
    }

    @Override
    public long[] scalb(long[] x, int n) {
        return multiply(x, ofBinary(BigInteger.ONE, n));
    }

    @Override
    public long[] sqrt(long[] x) {
        if (signum(x) < 0) {
            throw new ArithmeticException("Square root of a negative number");
        }
        int up = (limbs + 1) * Limbs.BITS;
        return ofBinary(integerRoot(mantissa(x).shiftLeft(up)), (twos(x) - up) / 2);
    }

    /** A difference of nearby numbers is exact, so its sign is right. */
    @Override
    public int compare(long[] a, long[] b) {
        return signum(subtract(a, b));
    }

    @Override
    public int signum(long[] x) {
        return Limbs.isZero(x, 0) ? 0 : (int) Limbs.sign(x, 0);
    }

    @Override
    public Matrix<long[]> zeros(int rows, int columns) {
        return new LimbMatrix(this, rows, columns);
    }

    /** mantissa · 2^twos, cut to the limbs that there are. */
    private long[] ofBinary(BigInteger mantissa, long twos) {
        long[] x = new long[limbs + 1];
        if (mantissa.signum() != 0) {
            BigInteger magnitude = mantissa.abs();
            x[0] = Limbs.head(Math.floorDiv(magnitude.bitLength() - 1 + twos, Limbs.BITS), mantissa.signum() < 0);
            // The place of the lowest bit. The limbs below it stay zero.
            long lowest = twos - twos(x);
            for (int i = 1; i <= limbs && (limbs - i + 1L) * Limbs.BITS > lowest; i++) {
                x[i] = magnitude
                                .shiftRight((int) ((long) (limbs - i) * Limbs.BITS - lowest))
                                .longValue()
                        & Limbs.MASK;
            }
        }
        return x;
    }

    /** The signed integer whose digits are the limbs of x. */
    private BigInteger mantissa(long[] x) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 1; i <= limbs; i++) {
            sum = sum.shiftLeft(Limbs.BITS).add(BigInteger.valueOf(signum(x) * x[i]));
        }
        return sum;
    }

    /** ⌊√x⌋, or one more. It doubles the digits at each level; BigInteger's iterates at full length, and is far slower. */
    private static BigInteger integerRoot(BigInteger x) {
        if (x.bitLength() <= 96) {
            return BigInteger.valueOf(Math.round(Math.sqrt(x.doubleValue())));
        }
        int dropped = x.bitLength() / 4 - 2;
        BigInteger guess = integerRoot(x.shiftRight(2 * dropped)).shiftLeft(dropped);
        return guess.add(x.divide(guess)).shiftRight(1);
    }

    /** The n with x = mantissa · 2ⁿ. */
    private long twos(long[] x) {
        return (Limbs.exponent(x, 0) - limbs + 1) * Limbs.BITS;
    }
}
