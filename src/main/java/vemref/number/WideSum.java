package vemref.number;

import java.util.Arrays;

/**
 * A sum of wide entries and of their products, in fixed point below its largest term, and rounded once. Its error is
 * therefore small beside that term, however the terms differ in size. One instance serves one thread.
 */
final class WideSum {
    /** The top of a sum that has no terms yet. */
    static final long EMPTY = Long.MIN_VALUE / 4;

    /** The slots above the largest term's exponent: one for the upper half of a product, one for carries. */
    private static final int ABOVE = 2;
    /** Scaling both factors by 2⁶ makes the upper 64 bits of their product its part above 2⁵². */
    private static final int HALF_SPARE = (Long.SIZE - Limbs.BITS) / 2;

    private final int limbs;
    /** Slot t has the weight B^(top + ABOVE − t). Slots are signed, and carry only now and then. */
    private final long[] slots;
    /** A product adds less than 2 · limbs · 2⁵² to a slot, which holds 2⁶³. */
    private final int termsPerCarry;

    private long top;
    private int terms;

    WideSum(int limbs) {
        this.limbs = limbs;
        slots = new long[ABOVE + limbs + 1];
        termsPerCarry = Math.max(1, 1000 / limbs);
    }

    /** The exponent of an entry, or {@link #EMPTY} for zero. That of a product is the sum of its factors'. */
    static long size(long[] words, int at) {
        return Limbs.isZero(words, at) ? EMPTY : Limbs.exponent(words, at);
    }

    /** Begins a sum none of whose terms has a greater size than this. */
    void start(long largestSize) {
        top = largestSize;
        terms = 0;
        Arrays.fill(slots, 0);
    }

    void add(long sign, long[] words, int at) {
        long drop = top - Limbs.exponent(words, at);
        if (Limbs.isZero(words, at) || drop > limbs) {
            return;
        }
        long signed = sign * Limbs.sign(words, at);
        int first = ABOVE + (int) drop;
        int count = Math.min(limbs, slots.length - first);
        for (int i = 0; i < count; i++) {
            slots[first + i] += signed * words[at + 1 + i];
        }
    }

    /** Adds value · 2^twos, where |value| < 2⁵³ and twos lies below the limb above the top. */
    void addInteger(long value, long twos) {
        long slot = top + ABOVE - Math.floorDiv(twos, Limbs.BITS);
        int shift = Math.floorMod(twos, Limbs.BITS);
        if (slot <= slots.length) {
            slots[(int) slot - 1] += value >> (Limbs.BITS - shift);
        }
        if (slot < slots.length) {
            slots[(int) slot] += (value << shift) & Limbs.MASK;
        }
    }

    void addProduct(long sign, long[] left, int p, long[] right, int q) {
        long drop = top - Limbs.exponent(left, p) - Limbs.exponent(right, q);
        if (Limbs.isZero(left, p) || Limbs.isZero(right, q) || drop > limbs) {
            return;
        }
        long signed = sign * Limbs.sign(left, p) * Limbs.sign(right, q);
        int first = ABOVE + (int) drop;
        for (int diagonal = 0; first + diagonal < slots.length; diagonal++) {
            long upper = 0;
            long whole = 0;
            int skipped = diagonal == limbs ? 1 : 0;
            for (int i = skipped; i <= diagonal - skipped; i++) {
                long x = left[p + 1 + i];
                long y = right[q + 1 + diagonal - i];
                upper += Math.multiplyHigh(x << HALF_SPARE, y << HALF_SPARE);
                whole += x * y;
            }
            // The lower halves sum to less than 2⁶³, so arithmetic modulo 2⁶⁴ finds them.
            slots[first + diagonal - 1] += signed * upper;
            slots[first + diagonal] += signed * (whole - (upper << Limbs.BITS));
        }
        if (++terms == termsPerCarry) {
            terms = 0;
            carry();
        }
    }

    /** Rounds the sum to nearest, and stores it. */
    void store(long[] words, int at) {
        carry();
        boolean negative = slots[0] < 0;
        if (negative) {
            for (int t = 0; t < slots.length; t++) {
                slots[t] = -slots[t];
            }
            carry();
        }
        int first = firstNonzero();
        if (first + limbs < slots.length && slots[first + limbs] > Limbs.MASK / 2) {
            slots[first + limbs] = 0;
            slots[first + limbs - 1]++;
            carry();
            first = firstNonzero();
        }
        words[at] = first == slots.length ? 0 : Limbs.head(top + ABOVE - first, negative);
        for (int i = 0; i < limbs; i++) {
            words[at + 1 + i] = first + i < slots.length ? slots[first + i] : 0;
        }
    }

    private int firstNonzero() {
        int first = 0;
        while (first < slots.length && slots[first] == 0) {
            first++;
        }
        return first;
    }

    private void carry() {
        long carried = 0;
        for (int t = slots.length - 1; t > 0; t--) {
            long slot = slots[t] + carried;
            slots[t] = slot & Limbs.MASK;
            carried = slot >> Limbs.BITS;
        }
        slots[0] += carried;
    }
}
