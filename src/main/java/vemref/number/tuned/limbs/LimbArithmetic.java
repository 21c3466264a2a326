package vemref.number.tuned.limbs;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import vemref.number.Matrix;
import vemref.number.Powers;
import vemref.number.Rational;
import vemref.number.apfloat.ApfloatScalars;
import vemref.number.tuned.FlatMatrix;

/**
 * Arbitrary precision with Apfloat scalars and matrices of limbs. The radix is 16, so that doubles and the limbs of a
 * matrix convert exactly.
 */
public final class LimbArithmetic implements ApfloatScalars {
    private static final int RADIX = 16;
    private static final int DIGIT_BITS = 4;
    private static final int LIMB_DIGITS = Limbs.BITS / DIGIT_BITS;
    /** The leading digit may hold a single bit, and Apfloat cuts the last one off. */
    private static final int UNSURE_DIGITS = 2;

    private static final Apfloat ZERO = new Apfloat(0, Apfloat.INFINITE, RADIX);

    private final int digits;
    /** In hexadecimal digits: all that the limbs hold when the first is 1. */
    private final int precision;

    private final int limbs;
    private final Apfloat one;
    private final Apfloat epsilon;
    private final FixedPointFunctions functions;
    private final Map<Long, Apfloat> powers = new ConcurrentHashMap<>();

    public LimbArithmetic(int digits) {
        this.digits = digits;
        int sure = (int) Math.ceil(digits / Math.log10(RADIX));
        precision = Math.max(sure + UNSURE_DIGITS + 1, LIMB_DIGITS + 2);
        limbs = 1 + (precision - 1 + LIMB_DIGITS - 1) / LIMB_DIGITS;
        one = new Apfloat(1, precision, RADIX);
        epsilon = ApfloatMath.scale(one, UNSURE_DIGITS - precision);
        functions = new FixedPointFunctions(bits());
    }

    int bits() {
        return precision * DIGIT_BITS;
    }

    int limbs() {
        return limbs;
    }

    @Override
    public int digits() {
        return digits;
    }

    @Override
    public Apfloat epsilon() {
        return epsilon;
    }

    @Override
    public Apfloat zero() {
        return ZERO;
    }

    @Override
    public Apfloat one() {
        return one;
    }

    @Override
    public Apfloat pi() {
        return of(functions.pi());
    }

    @Override
    public Apfloat of(long value) {
        return hold(new Apfloat(value, Apfloat.INFINITE, RADIX));
    }

    @Override
    public Apfloat of(Rational value) {
        int up = value.signum() == 0 ? 0 : limbs * Limbs.BITS - value.exponent();
        return ofBinary(value.scalb(up).truncate(), -up);
    }

    @Override
    public double toDouble(Apfloat x) {
        return Limbs.leadingBits(toLimbs(x), 0, limbs).hi();
    }

    @Override
    public BigDecimal toDecimal(Apfloat x) {
        // One digit more than epsilon resolves, so that the noise beneath it does not show.
        int resolved = (int) Math.ceil((precision - UNSURE_DIGITS) * Math.log10(RADIX));
        return toRational(x).toBigDecimal(new MathContext(resolved + 1));
    }

    @Override
    public Apfloat divide(Apfloat a, Apfloat b) {
        // Apfloat divides by Newton's method, which is slower at these lengths and misses exact quotients.
        long[] quotient = toLimbs(a);
        long[] divisor = toLimbs(b);
        Limbs.divide(quotient, 0, limbs, Limbs.mantissa(divisor, 0, limbs), Limbs.exponent(divisor, 0));
        return fromLimbs(quotient, 0);
    }

    @Override
    public Apfloat scalb(Apfloat x, int n) {
        Apfloat scaled = scaled(x, Math.floorDiv(n, DIGIT_BITS));
        return multiply(scaled, of(1L << Math.floorMod(n, DIGIT_BITS)));
    }

    @Override
    public Apfloat sqrt(Apfloat x) {
        long[] words = toLimbs(x);
        long twos = (Limbs.exponent(words, 0) - 2L * limbs) * Limbs.BITS;
        return ofBinary(Limbs.sqrt(Limbs.mantissa(words, 0, limbs).shiftLeft((limbs + 1) * Limbs.BITS)), twos / 2);
    }

    @Override
    public Apfloat power(Apfloat x, int n) {
        return Powers.power(this, x, n);
    }

    @Override
    public Apfloat root(Apfloat x, int n) {
        return n == 2 ? sqrt(x) : of(functions.exp(functions.log(toRational(x)).dividedBy(Rational.of(n))));
    }

    @Override
    public Apfloat exp(Apfloat x) {
        return of(functions.exp(toRational(x)));
    }

    @Override
    public Apfloat log(Apfloat x) {
        return of(functions.log(toRational(x)));
    }

    @Override
    public Apfloat sin(Apfloat x) {
        return of(functions.sin(toRational(x), 0));
    }

    @Override
    public Apfloat cos(Apfloat x) {
        return of(functions.sin(toRational(x), 1));
    }

    @Override
    public Apfloat atan2(Apfloat y, Apfloat x) {
        return of(functions.atan2(toRational(y), toRational(x)));
    }

    @Override
    public Matrix<Apfloat> zeros(int rows, int columns) {
        return new LimbMatrix(this, rows, columns);
    }

    @Override
    public <S> Matrix<Apfloat> convert(Matrix<S> other) {
        return other instanceof FlatMatrix<S> flat
                ? LimbMatrix.convert(this, flat)
                : ApfloatScalars.super.convert(other);
    }

    @Override
    public Rational toRational(Apfloat x) {
        long[] words = toLimbs(x);
        return Rational.of(Limbs.mantissa(words, 0, limbs), BigInteger.ONE)
                .scalb(Math.toIntExact((Limbs.exponent(words, 0) - limbs + 1) * Limbs.BITS));
    }

    @Override
    public Apfloat hold(Apfloat x) {
        if (x.signum() == 0) {
            return ZERO;
        }
        return x.precision() == precision ? x : x.precision(precision);
    }

    /** x · 16ⁿ. Apfloat would work the power out anew each time, which costs several times the product. */
    private Apfloat scaled(Apfloat x, long n) {
        return x.multiply(powers.computeIfAbsent(
                n, unused -> ApfloatMath.scale(new Apfloat(1, Apfloat.INFINITE, RADIX), n)));
    }

    private Apfloat ofBinary(BigInteger mantissa, long twos) {
        long[] words = new long[limbs + 1];
        Limbs.store(words, 0, limbs, mantissa, twos);
        return fromLimbs(words, 0);
    }

    Apfloat fromLimbs(long[] words, int at) {
        if (Limbs.isZero(words, at)) {
            return ZERO;
        }
        char[] text = new char[1 + limbs * LIMB_DIGITS];
        text[0] = Limbs.sign(words, at) < 0 ? '-' : '0';
        for (int place = 0; place < limbs * LIMB_DIGITS; place++) {
            text[1 + place] = Character.forDigit(
                    (int) (words[at + 1 + place / LIMB_DIGITS] >> shiftOf(place)) & (RADIX - 1), RADIX);
        }
        return scaled(
                new Apfloat(String.valueOf(text), precision, RADIX),
                (Limbs.exponent(words, at) - limbs + 1) * LIMB_DIGITS);
    }

    private long[] toLimbs(Apfloat x) {
        long[] words = new long[limbs + 1];
        toLimbs(x, words, 0);
        return words;
    }

    void toLimbs(Apfloat x, long[] words, int at) {
        Arrays.fill(words, at, at + limbs + 1, 0);
        if (x.signum() == 0) {
            return;
        }
        if (x.radix() != RADIX) {
            throw new IllegalArgumentException("The Apfloat " + x + " was not made by this arithmetic.");
        }
        long exponent = Math.floorDiv(x.scale() - 1, LIMB_DIGITS);
        words[at] = Limbs.head(exponent, x.signum() < 0);
        // The text is a sign, the digits with a point after the first, and perhaps an exponent.
        String text = x.toString();
        int end = x.scale() == 1 ? text.length() : text.lastIndexOf('e');
        int place = LIMB_DIGITS - 1 - Math.floorMod(x.scale() - 1, LIMB_DIGITS);
        for (int i = 0; i < end && place < limbs * LIMB_DIGITS; i++) {
            if (HexFormat.isHexDigit(text.charAt(i))) {
                long digit = HexFormat.fromHexDigit(text.charAt(i));
                words[at + 1 + place / LIMB_DIGITS] |= digit << shiftOf(place);
                place++;
            }
        }
    }

    /** Where in its limb a hexadecimal digit lies, for places counted from the top of the first limb. */
    private static int shiftOf(int place) {
        return DIGIT_BITS * (LIMB_DIGITS - 1 - place % LIMB_DIGITS);
    }
}
