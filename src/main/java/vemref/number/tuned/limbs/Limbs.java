package vemref.number.tuned.limbs;

import java.math.BigInteger;
import java.util.Arrays;
import vemref.number.DoubleDouble;

/**
 * The layout of an entry in an array of longs: a head word, then n limbs in base B = 2⁵². The head holds a sign and
 * an exponent e, and the magnitude is Σ limb[i] · B^(e − i). The first limb is zero only in zero, whose words all are.
 */
final class Limbs {
    static final int BITS = 52;
    static final long MASK = (1L << BITS) - 1;

    private Limbs() {}

    static boolean isZero(long[] words, int at) {
        return words[at + 1] == 0;
    }

    static long exponent(long[] words, int at) {
        return words[at] >> 1;
    }

    /** 1 or −1. */
    static long sign(long[] words, int at) {
        return 1 - 2 * (words[at] & 1);
    }

    static long head(long exponent, boolean negative) {
        return 2 * exponent + (negative ? 1 : 0);
    }

    static int compareMagnitudes(long[] words, int first, int second, int limbs) {
        if (isZero(words, first) || isZero(words, second)) {
            return Long.compare(words[first + 1], words[second + 1]);
        }
        int order = Long.compare(exponent(words, first), exponent(words, second));
        return order != 0
                ? order
                : Arrays.compare(words, first + 1, first + 1 + limbs, words, second + 1, second + 1 + limbs);
    }

    /** The signed integer that the limbs spell. The entry is that times B^(e − n + 1). */
    static BigInteger mantissa(long[] words, int at, int limbs) {
        byte[] bytes = new byte[limbs * BITS / Byte.SIZE + 1];
        int next = bytes.length;
        long pending = 0;
        int count = 0;
        for (int i = limbs; i > 0; i--) {
            pending |= words[at + i] << count;
            for (count += BITS; count >= Byte.SIZE; count -= Byte.SIZE) {
                bytes[--next] = (byte) pending;
                pending >>= Byte.SIZE;
            }
        }
        bytes[0] = (byte) pending;
        return new BigInteger((int) sign(words, at), bytes);
    }

    /** Stores mantissa · 2^twos, cut to the limbs that there are. */
    static void store(long[] words, int at, int limbs, BigInteger mantissa, long twos) {
        if (mantissa.signum() == 0) {
            Arrays.fill(words, at, at + 1 + limbs, 0);
            return;
        }
        BigInteger magnitude = mantissa.abs();
        long exponent = Math.floorDiv(magnitude.bitLength() - 1 + twos, BITS);
        byte[] bytes = magnitude
                .shiftLeft((int) (twos - (exponent - limbs + 1) * BITS))
                .toByteArray();
        words[at] = head(exponent, mantissa.signum() < 0);
        int next = bytes.length;
        long pending = 0;
        int count = 0;
        for (int i = limbs; i > 0; i--) {
            for (; count < BITS; count += Byte.SIZE) {
                pending |= next > 0 ? Byte.toUnsignedLong(bytes[--next]) << count : 0;
            }
            words[at + i] = pending & MASK;
            pending >>= BITS;
            count -= BITS;
        }
    }

    /** Divides an entry by the one that has this mantissa and exponent. */
    static void divide(long[] words, int at, int limbs, BigInteger mantissa, long exponent) {
        BigInteger quotient = mantissa(words, at, limbs).shiftLeft(limbs * BITS).divide(mantissa);
        store(words, at, limbs, quotient, (exponent(words, at) - exponent - limbs) * BITS);
    }

    /** ⌊√x⌋, or one more. It doubles the digits at each level, where BigInteger's iterates at full length. */
    static BigInteger sqrt(BigInteger x) {
        if (x.signum() < 0) {
            throw new ArithmeticException("Square root of a negative number");
        }
        if (x.bitLength() <= 96) {
            return BigInteger.valueOf(Math.round(Math.sqrt(x.doubleValue())));
        }
        int dropped = x.bitLength() / 4 - 2;
        BigInteger guess = sqrt(x.shiftRight(2 * dropped)).shiftLeft(dropped);
        return guess.add(x.divide(guess)).shiftRight(1);
    }

    /** The entry, rounded to a double-double. */
    static DoubleDouble leadingBits(long[] words, int at, int limbs) {
        DoubleDouble value = DoubleDouble.ZERO;
        double weight = (double) sign(words, at);
        for (int i = 1; i <= Math.min(limbs, 4); i++) {
            value = value.plus(new DoubleDouble(weight * (double) words[at + i], 0));
            weight /= (double) (1L << BITS);
        }
        // Any exponent beyond these leaves the range of a double just as well.
        return value.scalb((int) Math.max(-100, Math.min(100, exponent(words, at))) * BITS);
    }
}
