package vemref.number.tuned.limbs;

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
}
