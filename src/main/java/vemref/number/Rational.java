package vemref.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * An exact rational number.
 *
 * <p>It is held as p/q · 2ˢ with p and q odd and coprime, and q positive. With the power of two apart, every double and
 * every decimal of up to 18 digits and 26 places has a p and a q that fit a long, and needs no {@link BigInteger}.
 */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = new Rational(0, 1, 0, null);
    public static final Rational ONE = new Rational(1, 1, 0, null);

    /** Two numbers of this many bits can be added in a long. */
    private static final int SMALL_BITS = 62;

    private static final int DOUBLE_BITS = 53;
    private static final BigInteger FIVE = BigInteger.valueOf(5);

    /** For each number of bits, the power of five that has so many, or 0. */
    private static final long[] FIVES = new long[Long.SIZE];

    static {
        for (long power = 1; power <= Long.MAX_VALUE / 5; power *= 5) {
            FIVES[bits(power)] = power;
        }
    }

    private final long p;
    private final long q;
    private final int shift;
    /** Takes the place of p and q if, and only if, one of them has more than {@link #SMALL_BITS} bits. */
    private final @Nullable Large large;

    private record Large(BigInteger p, BigInteger q) {}

    private Rational(long p, long q, int shift, @Nullable Large large) {
        this.p = p;
        this.q = q;
        this.shift = shift;
        this.large = large;
    }

    public static Rational of(long value) {
        return ofCoprime(value, 1, 0);
    }

    public static Rational of(long numerator, long denominator) {
        return of(numerator).dividedBy(of(denominator));
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("Division by zero");
        }
        return reduce(denominator.signum() < 0 ? numerator.negate() : numerator, denominator.abs(), 0);
    }

    public static Rational of(BigDecimal value) {
        int scale = value.scale();
        return scale <= 0
                ? ofCoprime(value.unscaledValue().multiply(FIVE.pow(-scale)), BigInteger.ONE, -scale)
                : reduce(value.unscaledValue(), FIVE.pow(scale), -scale);
    }

    /** The binary number that a finite double is. */
    public static Rational exactly(double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException(value + " is not a rational number");
        }
        int shift = Math.getExponent(value) - (DOUBLE_BITS - 1);
        return ofCoprime((long) Math.scalb(value, -shift), 1, shift);
    }

    /** Reads a decimal such as 0.1, .5, 7.8E-002 or 1.5D+00, or a quotient of two, such as 1/3. */
    public static Rational parse(String text) {
        return RationalParser.parse(text);
    }

    /** p/q · 2^shift, for a positive odd q that has no factor in common with p. */
    static Rational ofCoprime(long p, long q, int shift) {
        if (p == 0) {
            return ZERO;
        }
        int twos = Long.numberOfTrailingZeros(p);
        long odd = p >> twos;
        return bits(odd) <= SMALL_BITS && bits(q) <= SMALL_BITS
                ? new Rational(odd, q, Math.addExact(shift, twos), null)
                : ofCoprime(BigInteger.valueOf(p), BigInteger.valueOf(q), shift);
    }

    private static Rational ofCoprime(BigInteger p, BigInteger q, int shift) {
        if (p.signum() == 0) {
            return ZERO;
        }
        BigInteger oddP = p.shiftRight(p.getLowestSetBit());
        BigInteger oddQ = q.shiftRight(q.getLowestSetBit());
        int twos = Math.addExact(shift, p.getLowestSetBit() - q.getLowestSetBit());
        return oddP.abs().bitLength() <= SMALL_BITS && oddQ.bitLength() <= SMALL_BITS
                ? new Rational(oddP.longValue(), oddQ.longValue(), twos, null)
                : new Rational(0, 0, twos, new Large(oddP, oddQ));
    }

    private static Rational reduce(BigInteger p, BigInteger q, int shift) {
        BigInteger common = q.equals(BigInteger.ONE) ? q : p.gcd(q);
        return common.equals(BigInteger.ONE)
                ? ofCoprime(p, q, shift)
                : ofCoprime(p.divide(common), q.divide(common), shift);
    }

    public Rational plus(Rational other) {
        return add(1, other);
    }

    public Rational minus(Rational other) {
        return add(-1, other);
    }

    private Rational add(int sign, Rational other) {
        if (other.signum() == 0) {
            return this;
        }
        if (signum() == 0) {
            return sign > 0 ? other : other.negate();
        }
        int least = Math.min(shift, other.shift);
        int up = shift - least;
        int otherUp = other.shift - least;
        if (q == 1 && other.q == 1 && fits(p, 1, up) && fits(other.p, 1, otherUp)) {
            return ofCoprime((p << up) + sign * (other.p << otherUp), 1, least);
        }
        if (large == null && other.large == null) {
            long common = q == other.q ? q : gcd(q, other.q);
            long factor = over(other.q, common);
            long otherFactor = over(q, common);
            if (fits(p, factor, up) && fits(other.p, otherFactor, otherUp) && fits(q, factor, 0)) {
                long sum = ((p * factor) << up) + sign * ((other.p * otherFactor) << otherUp);
                long cancelled = gcd(sum, common);
                return ofCoprime(over(sum, cancelled), over(q, cancelled) * factor, least);
            }
        }
        BigInteger left = oddNumerator().multiply(other.oddDenominator()).shiftLeft(up);
        BigInteger right = other.oddNumerator().multiply(oddDenominator()).shiftLeft(otherUp);
        return reduce(
                sign > 0 ? left.add(right) : left.subtract(right),
                oddDenominator().multiply(other.oddDenominator()),
                least);
    }

    public Rational times(Rational other) {
        int twos = Math.addExact(shift, other.shift);
        if (large == null && other.large == null) {
            long first = gcd(p, other.q);
            long second = gcd(other.p, q);
            long mine = over(p, first);
            long theirs = over(other.p, second);
            if (fits(mine, theirs, 0) && fits(over(q, second), over(other.q, first), 0)) {
                return ofCoprime(mine * theirs, over(q, second) * over(other.q, first), twos);
            }
        }
        return reduce(
                oddNumerator().multiply(other.oddNumerator()), oddDenominator().multiply(other.oddDenominator()), twos);
    }

    public Rational dividedBy(Rational other) {
        return times(other.reciprocal());
    }

    private Rational reciprocal() {
        if (signum() == 0) {
            throw new ArithmeticException("Division by zero");
        }
        if (large == null) {
            return new Rational(p < 0 ? -q : q, Math.abs(p), -shift, null);
        }
        return ofCoprime(signum() < 0 ? large.q.negate() : large.q, large.p.abs(), -shift);
    }

    public Rational negate() {
        return new Rational(-p, q, shift, large == null ? null : new Large(large.p.negate(), large.q));
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public int signum() {
        return large == null ? Long.signum(p) : large.p.signum();
    }

    /** x · 2ⁿ. */
    public Rational scalb(int n) {
        return signum() == 0 ? this : new Rational(p, q, Math.addExact(shift, n), large);
    }

    /** ⌊log₂ |x|⌋, for x other than zero. */
    public int exponent() {
        if (signum() == 0) {
            throw new ArithmeticException("Zero has no exponent");
        }
        if (large == null) {
            boolean below = Math.abs(p) << (SMALL_BITS - bits(p)) < q << (SMALL_BITS - bits(q));
            return shift + bits(p) - bits(q) - (below ? 1 : 0);
        }
        BigInteger magnitude = large.p.abs();
        boolean below =
                magnitude.shiftLeft(large.q.bitLength()).compareTo(large.q.shiftLeft(magnitude.bitLength())) < 0;
        return shift + magnitude.bitLength() - large.q.bitLength() - (below ? 1 : 0);
    }

    public BigInteger numerator() {
        return oddNumerator().shiftLeft(Math.max(shift, 0));
    }

    /** The denominator in lowest terms, which is positive. */
    public BigInteger denominator() {
        return oddDenominator().shiftLeft(Math.max(-shift, 0));
    }

    /** The nearest double, or its neighbour where the two are all but equally near. */
    public double doubleValue() {
        if (large == null && (q == 1 || Math.max(bits(p), bits(q)) <= DOUBLE_BITS)) {
            return Math.scalb((double) p / (double) q, shift);
        }
        return toDoubleDouble().hi();
    }

    /** The integer part. */
    public BigInteger truncate() {
        return numerator().divide(denominator());
    }

    public DoubleDouble toDoubleDouble() {
        if (large == null) {
            return DoubleDouble.of(p).dividedBy(DoubleDouble.of(q)).scalb(shift);
        }
        int up = 2 * SMALL_BITS - large.p.bitLength() + large.q.bitLength();
        return DoubleDouble.of(large.p.shiftLeft(up).divide(large.q), shift - up);
    }

    public BigDecimal toBigDecimal(MathContext context) {
        return new BigDecimal(numerator()).divide(new BigDecimal(denominator()), context);
    }

    @Override
    public int compareTo(Rational other) {
        if (signum() != other.signum() || signum() == 0) {
            return Integer.compare(signum(), other.signum());
        }
        if (equals(other)) {
            return 0;
        }
        double mine = doubleValue();
        double theirs = other.doubleValue();
        boolean clearlyApart = Math.abs(mine - theirs) > 2 * (Math.ulp(mine) + Math.ulp(theirs));
        return clearlyApart ? Double.compare(mine, theirs) : minus(other).signum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && p == that.p
                && q == that.q
                && shift == that.shift
                && (large == null ? that.large == null : large.equals(that.large));
    }

    @Override
    public int hashCode() {
        // Grid coordinates are small numbers, and tuples of them would collide without a thorough mix.
        long golden = 0x9E3779B97F4A7C15L;
        long mixed = ((large == null ? p * golden + q : large.hashCode()) * golden + shift) * golden;
        return Long.hashCode((mixed ^ (mixed >>> 29)) * golden);
    }

    /** The exact value: a decimal if it has a finite one, and p/q otherwise. */
    @Override
    public String toString() {
        BigInteger odd = oddDenominator();
        // 5ⁿ has between 2.32 n and 2.33 n + 1 bits.
        int fives = (int) Math.round((odd.bitLength() - 0.5) * Math.log(2) / Math.log(5));
        if (!odd.equals(FIVE.pow(fives))) {
            return numerator() + "/" + denominator();
        }
        int places = Math.max(fives, -shift);
        BigInteger digits = oddNumerator().multiply(FIVE.pow(places - fives)).shiftLeft(places + shift);
        return new BigDecimal(digits, places).toPlainString();
    }

    private BigInteger oddNumerator() {
        return large == null ? BigInteger.valueOf(p) : large.p;
    }

    private BigInteger oddDenominator() {
        return large == null ? BigInteger.valueOf(q) : large.q;
    }

    /** An exact quotient. A division takes longer than all the rest of an operation, and between decimals most are trivial. */
    private static long over(long multiple, long divisor) {
        return divisor == 1 ? multiple : multiple == divisor ? 1 : multiple / divisor;
    }

    private static int bits(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(value));
    }

    /** Whether a · b · 2^up is small. */
    private static boolean fits(long a, long b, int up) {
        long product = Math.abs(a) * Math.abs(b);
        return Math.multiplyHigh(Math.abs(a), Math.abs(b)) == 0 && product >= 0 && bits(product) <= SMALL_BITS - up;
    }

    /** The denominator of a decimal is a power of five. Others take one step of Euclid, and then the binary algorithm. */
    private static long gcd(long any, long odd) {
        if (odd == FIVES[bits(odd)]) {
            long common = 1;
            for (long rest = any; common < odd && rest % 5 == 0; rest /= 5) {
                common *= 5;
            }
            return common;
        }
        long a = odd;
        long b = odd == 1 ? 0 : Math.abs(any) % odd;
        while (b != 0 && a != 1) {
            b >>= Long.numberOfTrailingZeros(b);
            long difference = Math.abs(a - b);
            a = Math.min(a, b);
            b = difference;
        }
        return a;
    }
}
