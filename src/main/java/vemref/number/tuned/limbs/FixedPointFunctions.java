package vemref.number.tuned.limbs;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.number.Rational;

/**
 * Elementary functions to a given number of bits, as series in fixed point. Apfloat's own are made for millions of
 * digits and take milliseconds at fifty, which is too long for a formula at every quadrature point.
 *
 * <p>An integer f here stands for f · 2^−places. A small argument gets more places, so that the error is relative.
 */
public final class FixedPointFunctions {
    /** Covers a unit of error from each of some thousand terms, and the reduction of an exponent. */
    private static final int GUARD = 64;
    /** An argument beyond 2 to this power would take exp out of the range of a rational's exponent. */
    private static final int EXP_RANGE = 28;

    private static final Map<Integer, BigInteger> PI = new ConcurrentHashMap<>();
    private static final Map<Integer, BigInteger> LOG_TWO = new ConcurrentHashMap<>();

    private final int bits;

    public FixedPointFunctions(int bits) {
        this.bits = bits + GUARD;
    }

    Rational pi() {
        return rational(pi(bits), bits);
    }

    Rational exp(Rational x) {
        if (x.signum() != 0 && x.exponent() > EXP_RANGE) {
            throw new ArithmeticException("The exponential is out of range");
        }
        BigInteger[] twosAndRest = fixed(x, bits).divideAndRemainder(logTwo(bits));
        BigInteger sum = BigInteger.ZERO;
        BigInteger term = BigInteger.ONE.shiftLeft(bits);
        for (long n = 1; term.signum() != 0; n++) {
            sum = sum.add(term);
            term = term.multiply(twosAndRest[1]).shiftRight(bits).divide(BigInteger.valueOf(n));
        }
        return rational(sum, bits).scalb(twosAndRest[0].intValueExact());
    }

    /** With x = m · 2ⁿ and m near one, log x = n log 2 + 2 artanh((m − 1)/(m + 1)). */
    Rational log(Rational x) {
        if (x.signum() <= 0) {
            throw new ArithmeticException("Logarithm of a number that is not positive");
        }
        int twos = x.plus(x.scalb(-1)).exponent();
        Rational m = x.scalb(-twos);
        Rational excess = m.minus(Rational.ONE);
        int places = bits + (excess.signum() == 0 ? 0 : -excess.exponent());
        BigInteger series = oddSeries(quotient(excess, m.plus(Rational.ONE), places), 1, places);
        return rational(series.shiftLeft(1).add(logTwo(places).multiply(BigInteger.valueOf(twos))), places);
    }

    /** sin(x + quarterTurns · π/2). */
    public Rational sin(Rational x, int quarterTurns) {
        if (x.signum() == 0 || x.exponent() < -bits) {
            return quarterTurns == 0 ? x : Rational.ONE;
        }
        int places = bits + Math.abs(x.exponent());
        BigInteger[] turnsAndRest = fixed(x, places).divideAndRemainder(pi(places - 1));
        int quadrant = Math.floorMod(turnsAndRest[0].intValue() % 4 + quarterTurns, 4);
        BigInteger factor = turnsAndRest[1].pow(2).shiftRight(places).negate();
        boolean cosine = quadrant % 2 == 1;
        BigInteger sum = BigInteger.ZERO;
        BigInteger term = cosine ? BigInteger.ONE.shiftLeft(places) : turnsAndRest[1];
        for (long n = cosine ? 1 : 2; term.signum() != 0; n += 2) {
            sum = sum.add(term);
            term = term.multiply(factor).shiftRight(places).divide(BigInteger.valueOf(n * (n + 1)));
        }
        return rational(quadrant < 2 ? sum : sum.negate(), places);
    }

    Rational atan2(Rational y, Rational x) {
        if (y.signum() < 0) {
            return atan2(y.negate(), x).negate();
        }
        if (x.signum() < 0) {
            return pi().minus(atan2(y, x.negate()));
        }
        if (y.compareTo(x) > 0) {
            return pi().scalb(-1).minus(atan2(x, y));
        }
        if (y.scalb(1).compareTo(x) > 0) {
            return pi().scalb(-2).minus(atan2(x.minus(y), x.plus(y)));
        }
        if (x.signum() == 0) {
            throw new ArithmeticException("The origin has no angle");
        }
        int places = bits + (y.signum() == 0 ? 0 : x.exponent() - y.exponent());
        return rational(oddSeries(quotient(y, x, places), -1, places), places);
    }

    /** t + sign · t³/3 + t⁵/5 + …, which is artanh t for the sign 1 and arctan t for −1. */
    private static BigInteger oddSeries(BigInteger t, int sign, int places) {
        BigInteger factor = t.pow(2).shiftRight(places).multiply(BigInteger.valueOf(sign));
        BigInteger sum = BigInteger.ZERO;
        BigInteger power = t;
        for (long n = 1; power.bitLength() > 0; n += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(n)));
            power = power.multiply(factor).shiftRight(places);
        }
        return sum;
    }

    /** Machin's formula: π = 16 arctan(1/5) − 4 arctan(1/239). */
    private static BigInteger pi(int places) {
        int kept = keptPlaces(places);
        return PI.computeIfAbsent(
                        kept,
                        key -> oddSeries(fixed(Rational.of(1, 5), kept), -1, kept)
                                .shiftLeft(4)
                                .subtract(oddSeries(fixed(Rational.of(1, 239), kept), -1, kept)
                                        .shiftLeft(2)))
                .shiftRight(kept - places);
    }

    /** log 2 = 2 artanh(1/3). */
    private static BigInteger logTwo(int places) {
        int kept = keptPlaces(places);
        return LOG_TWO.computeIfAbsent(
                        kept,
                        key -> oddSeries(fixed(Rational.of(1, 3), kept), 1, kept)
                                .shiftLeft(1))
                .shiftRight(kept - places);
    }

    /** Constants are kept at a few lengths only. */
    private static int keptPlaces(int places) {
        return (places / 512 + 1) * 512;
    }

    private static BigInteger fixed(Rational x, int places) {
        return x.scalb(places).truncate();
    }

    /** a / b, without the cost of reducing a fraction. */
    private static BigInteger quotient(Rational a, Rational b, int places) {
        Rational scaled = a.scalb(places);
        return scaled.numerator()
                .multiply(b.denominator())
                .divide(scaled.denominator().multiply(b.numerator()));
    }

    private static Rational rational(BigInteger fixed, int places) {
        return Rational.of(fixed, BigInteger.ONE).scalb(-places);
    }
}
