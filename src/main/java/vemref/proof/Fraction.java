package vemref.proof;

import java.math.BigInteger;

/** The rational number p/q, in lowest terms and with q &gt; 0. */
public record Fraction(BigInteger p, BigInteger q) {
    static final Fraction ZERO = of(0, 1);
    static final Fraction ONE = of(1, 1);
    static final Fraction MINUS_ONE = of(-1, 1);

    public Fraction {
        BigInteger divisor = q.signum() > 0 ? p.gcd(q) : p.gcd(q).negate();
        p = p.divide(divisor);
        q = q.divide(divisor);
    }

    static Fraction of(long p, long q) {
        return new Fraction(BigInteger.valueOf(p), BigInteger.valueOf(q));
    }

    Fraction plus(Fraction y) {
        return new Fraction(p.multiply(y.q).add(y.p.multiply(q)), q.multiply(y.q));
    }

    Fraction minus(Fraction y) {
        return new Fraction(p.multiply(y.q).subtract(y.p.multiply(q)), q.multiply(y.q));
    }

    Fraction times(Fraction y) {
        return new Fraction(p.multiply(y.p), q.multiply(y.q));
    }

    Fraction over(Fraction y) {
        return new Fraction(p.multiply(y.q), q.multiply(y.p));
    }

    Fraction max(Fraction y) {
        return minus(y).sign() > 0 ? this : y;
    }

    int sign() {
        return p.signum();
    }
}
