package vemref.number.tuned.limbs;

import java.math.BigInteger;

/**
 * The layout of an entry in an array of longs: a head word, then n limbs in base B = 2⁵². The head holds a sign and
 * an exponent e, and the magnitude is Σ limb[i] · B^(e − i). The first limb is nonzero, except in the number zero, all of whose words are 0.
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

    /** The signed integer whose digits are the limbs of a single entry. The entry is that times B^(e − n + 1). */
    static BigInteger mantissa(long[] words, int limbs) {
        byte[] bytes = new byte[limbs * BITS / Byte.SIZE + 1];
        int next = bytes.length;
        long pending = 0;
        int count = 0;
        for (int i = limbs; i > 0; i--) {
            pending |= words[i] << count;
            for (count += BITS; count >= Byte.SIZE; count -= Byte.SIZE) {
                bytes[--next] = (byte) pending;
                pending >>= Byte.SIZE;
            }
        }
        bytes[0] = (byte) pending;
        return new BigInteger((int) sign(words, 0), bytes);
    }

    /** The entry mantissa · 2^twos, cut to so many limbs. */
    static long[] of(BigInteger mantissa, long twos, int limbs) {
        long[] words = new long[limbs + 1];
        if (mantissa.signum() == 0) {
            return words;
        }
        BigInteger magnitude = mantissa.abs();
        long exponent = Math.floorDiv(magnitude.bitLength() - 1 + twos, BITS);
        byte[] bytes = magnitude
                .shiftLeft((int) (twos - (exponent - limbs + 1) * BITS))
                .toByteArray();
        words[0] = head(exponent, mantissa.signum() < 0);
        int next = bytes.length;
        long pending = 0;
        int count = 0;
        for (int i = limbs; i > 0; i--) {
            for (; count < BITS; count += Byte.SIZE) {
                pending |= next > 0 ? Byte.toUnsignedLong(bytes[--next]) << count : 0;
            }
            words[i] = pending & MASK;
            pending >>= BITS;
            count -= BITS;
        }
        return words;
    }
}
