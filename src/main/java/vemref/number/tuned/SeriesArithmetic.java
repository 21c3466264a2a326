package vemref.number.tuned;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.Lazy;
import vemref.number.Arithmetic;
import vemref.number.Rational;

/**
 * An extended precision whose powers and elementary functions are computed from its four operations. An argument is reduced
 * to a small interval, and a series is then summed by Horner's rule. Apfloat's own functions are made for millions of digits and take
 * milliseconds at fifty, which is too long for a formula at every quadrature point.
 */
public abstract class SeriesArithmetic<T> implements Arithmetic<T> {
    /** The bits beyond ε to which a series is summed. */
    private static final int SERIES_GUARD = 8;
    /** The places that cover a unit of error from each term in the series of a constant. */
    private static final int CONSTANT_GUARD = 32;
    /** A multiple of π/2 or log 2 counts as small if it has no more bits than this. */
    private static final int MULTIPLE_BITS = 20;
    /** A larger argument would take exp out of the range of a rational's exponent. */
    private static final double EXP_RANGE = 0x1p29;

    private final String name;
    private final int digits;
    private final int bits;
    /** By Machin's formula, π/2 = 8 arctan(1/5) − 2 arctan(1/239). */
    private final Lazy<Modulus> halfPi =
            new Lazy<>(() -> new Modulus(n -> arc(5, -1, n + 3).subtract(arc(239, -1, n + 1))));
    /** log 2 = 2 artanh(1/3). */
    private final Lazy<Modulus> logTwo = new Lazy<>(() -> new Modulus(n -> arc(3, 1, n + 1)));

    private final Lazy<List<T>> inverseFactorials = new Lazy<>(this::inverseFactorials);
    private final Lazy<List<T>> oddInverses = new Lazy<>(this::oddInverses);

    /** x = multiple · c + rest, with |rest| ≤ c/2. Only the last 32 bits of the multiple are kept. */
    private record Reduced<T>(int multiple, T rest) {}

    /** A type with ε = 2^−bits. */
    protected SeriesArithmetic(String name, int digits, int bits) {
        this.name = name;
        this.digits = digits;
        this.bits = bits;
    }

    /** The result of a function outside its domain or range: the given IEEE value, or an exception with the given message. */
    protected abstract T undefined(double value, String message);

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final int digits() {
        return digits;
    }

    @Override
    public final T epsilon() {
        return scalb(one(), -bits);
    }

    @Override
    public final T pi() {
        return halfPi.get().addTo(zero(), 2);
    }

    /** By repeated squaring, with 0⁰ = 1. */
    @Override
    public final T power(T x, int n) {
        T result = one();
        T square = n < 0 ? divide(one(), x) : x;
        for (long rest = Math.abs((long) n); rest > 0; rest /= 2) {
            result = rest % 2 == 1 ? multiply(result, square) : result;
            square = rest > 1 ? multiply(square, square) : square;
        }
        return result;
    }

    /** exp(log x / n) loses digits if log x is large, and one Newton step restores them. */
    @Override
    public final T root(T x, int n) {
        if (n == 2) {
            return sqrt(x);
        }
        T guess = exp(divide(log(x), of(n)));
        return add(guess, divide(subtract(divide(x, power(guess, n - 1)), guess), of(n)));
    }

    @Override
    public final T exp(T x) {
        if (!(Math.abs(toDouble(x)) < EXP_RANGE)) {
            return undefined(StrictMath.exp(toDouble(x)), "The exponential is out of range");
        }
        Reduced<T> reduced = logTwo.get().reduce(x);
        return scalb(factorialSeries(reduced.rest, 0, 1), reduced.multiple);
    }

    /** With x = m · 2ⁿ and m near one, log x = n log 2 + 2 artanh((m − 1)/(m + 1)). */
    @Override
    public final T log(T x) {
        if (!isFinite(x) || signum(x) <= 0) {
            return undefined(StrictMath.log(toDouble(x)), "Logarithm of a number that is not positive");
        }
        int n = toRational(x).times(Rational.of(3)).exponent() - 1;
        T m = scalb(x, -n);
        T artanh = oddSeries(divide(subtract(m, one()), add(m, one())), 1);
        return logTwo.get().addTo(add(artanh, artanh), n);
    }

    @Override
    public final T sin(T x) {
        return shiftedSine(x, 0);
    }

    @Override
    public final T cos(T x) {
        return shiftedSine(x, 1);
    }

    /** Symmetries reduce the slope to the interval from 0 to 1/2. */
    @Override
    public final T atan2(T y, T x) {
        if (signum(y) < 0) {
            return negate(atan2(negate(y), x));
        }
        if (signum(x) < 0) {
            return subtract(pi(), atan2(y, negate(x)));
        }
        if (compare(y, x) > 0) {
            return subtract(scalb(pi(), -1), atan2(x, y));
        }
        if (signum(x) == 0) {
            return undefined(Double.NaN, "The origin has no angle");
        }
        T slope = divide(y, x);
        return toDouble(slope) > 0.5
                ? subtract(scalb(pi(), -2), oddSeries(divide(subtract(one(), slope), add(one(), slope)), -1))
                : oddSeries(slope, -1);
    }

    /** sin(x + quarterTurns · π/2). */
    private T shiftedSine(T x, int quarterTurns) {
        if (!isFinite(x)) {
            return exactly(Double.NaN);
        }
        Reduced<T> reduced = halfPi.get().reduce(x);
        T angle = reduced.rest;
        T square = negate(multiply(angle, angle));
        int quadrant = Math.floorMod(reduced.multiple + quarterTurns, 4);
        T value = quadrant % 2 == 0 ? multiply(angle, factorialSeries(square, 1, 2)) : factorialSeries(square, 0, 2);
        return quadrant < 2 ? value : negate(value);
    }

    /** Σ xᵏ / (first + step · k)!. */
    private T factorialSeries(T x, int first, int step) {
        List<T> coefficients = inverseFactorials.get();
        return horner(x, (coefficients.size() - 1 - first) / step, k -> coefficients.get(first + step * k));
    }

    /** t + sign · t³/3 + t⁵/5 + …, which is artanh t for the sign 1 and arctan t for −1, for |t| ≤ 1/2. */
    private T oddSeries(T t, int sign) {
        // A t that underflows in double still needs further terms at many digits, so its size is bounded from above.
        double size = Math.max(Math.abs(toDouble(t)), Double.MIN_NORMAL);
        double bitsPerTerm = -2 * Math.log(size) / Math.log(2);
        int degree = (int) ((bits + SERIES_GUARD) / bitsPerTerm);
        return multiply(t, horner(multiply(of(sign), multiply(t, t)), degree, oddInverses.get()::get));
    }

    private T horner(T x, int degree, IntFunction<T> coefficient) {
        T sum = zero();
        for (int k = degree; k >= 0; k--) {
            sum = add(coefficient.apply(k), multiply(x, sum));
        }
        return sum;
    }

    /** 1/n!, as far as an argument of π/4 needs. */
    private List<T> inverseFactorials() {
        var inverses = new ArrayList<>(List.of(one()));
        for (double logTerm = 0; logTerm > -(bits + SERIES_GUARD) * Math.log(2); ) {
            int n = inverses.size();
            inverses.add(divide(inverses.get(n - 1), of(n)));
            logTerm += Math.log(Math.PI / 4 / n);
        }
        return inverses;
    }

    private List<T> oddInverses() {
        return IntStream.rangeClosed(0, (bits + SERIES_GUARD) / 2)
                .mapToObj(k -> ratio(1, 2L * k + 1))
                .toList();
    }

    private T ofFixedPoint(BigInteger value, int places) {
        return of(Rational.of(value, BigInteger.ONE).scalb(-places));
    }

    /** 2^places times artanh(1/m) for the sign 1, or arctan(1/m) for −1. Each term may be off by a unit. */
    private static BigInteger arc(int m, long sign, int places) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger power = BigInteger.ONE.shiftLeft(places).divide(BigInteger.valueOf(m));
        for (long n = 1; power.signum() != 0; n += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(n)));
            power = power.divide(BigInteger.valueOf(sign * m * m));
        }
        return sum;
    }

    /** A constant c whose multiples are subtracted from arguments, as a head with exact small multiples, plus a tail. */
    private final class Modulus {
        /** Gives c · 2ⁿ for any n. */
        private final IntFunction<BigInteger> inFixedPoint;

        private final T head;
        private final T tail;

        Modulus(IntFunction<BigInteger> inFixedPoint) {
            this.inFixedPoint = inFixedPoint;
            int places = 2 * bits + CONSTANT_GUARD;
            int tailBits = places - bits + MULTIPLE_BITS;
            BigInteger[] parts = inFixedPoint.apply(places).divideAndRemainder(BigInteger.ONE.shiftLeft(tailBits));
            head = ofFixedPoint(parts[0], places - tailBits);
            tail = ofFixedPoint(parts[1], places);
        }

        /** x + n c. If n is small, no digit is lost where the two cancel. */
        T addTo(T x, int n) {
            return add(add(x, multiply(of(n), head)), multiply(of(n), tail));
        }

        Reduced<T> reduce(T x) {
            double multiple = Math.rint(toDouble(x) / toDouble(head));
            if (Math.abs(multiple) < 1 << MULTIPLE_BITS) {
                return new Reduced<>((int) multiple, addTo(x, (int) -multiple));
            }
            Rational exact = toRational(x);
            int places = 2 * bits + CONSTANT_GUARD + exact.exponent();
            BigInteger c = inFixedPoint.apply(places);
            BigInteger half = (exact.signum() < 0 ? c.negate() : c).shiftRight(1);
            BigInteger[] parts = exact.scalb(places).truncate().add(half).divideAndRemainder(c);
            return new Reduced<>(parts[0].intValue(), ofFixedPoint(parts[1].subtract(half), places));
        }
    }
}
