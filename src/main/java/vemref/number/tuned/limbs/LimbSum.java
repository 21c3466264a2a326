package vemref.number.tuned.limbs;

import java.util.Arrays;

/**
 * A sum of entries and of their products, in fixed point below its largest term, and rounded once. Its error is
 * therefore small beside that term, however the terms differ in size. One instance serves one thread.
 */
final class LimbSum {
    /** The top of a sum that has no terms yet. */
    static final long EMPTY = Long.MIN_VALUE / 4;

    /** Up to this many limbs, about 60 digits, a product is written out. */
    static final int SHORT_LIMBS = 5;

    /** The slots above the largest term's exponent: one for the upper half of a product, one for carries. */
    private static final int ABOVE = 2;
    /** Scaling both factors by 2⁶ makes the upper 64 bits of their product its part above 2⁵². */
    private static final int HALF_SPARE = (Long.SIZE - Limbs.BITS) / 2;

    private final int limbs;
    /** Slot t has the weight B^(top + ABOVE − t). Slots are signed, and carry only now and then. */
    private final long[] slots;
    /** The slots that count. A short product may spill into those beyond, which are never read. */
    private final int length;
    /** A product adds less than 2 · limbs · 2⁵² to a slot, which holds 2⁶³. */
    private final int termsPerCarry;

    private long top;
    private int terms;

    LimbSum(int limbs) {
        this.limbs = limbs;
        length = ABOVE + limbs + 1;
        slots = new long[length + SHORT_LIMBS];
        termsPerCarry = Math.max(1, 1000 / limbs);
    }

    /** The exponent of an entry, or {@link #EMPTY} for zero. That of a product is the sum of its factors'. */
    static long size(long[] words, int at) {
        return Limbs.isZero(words, at) ? EMPTY : Limbs.exponent(words, at);
    }

    /** Adds sign times another entry to an entry. */
    void addTo(long[] words, int at, int sign, long[] others, int other) {
        if (!Limbs.isZero(others, other)) {
            start(Math.max(size(words, at), size(others, other)));
            add(1, words, at);
            add(sign, others, other);
            store(words, at);
        }
    }

    /** Multiplies an entry by another. */
    void multiply(long[] words, int at, long[] others, int other) {
        start(size(words, at) + size(others, other));
        addProduct(1, words, at, others, other);
        store(words, at);
    }

    /** Begins a sum none of whose terms has a greater size than this. */
    void start(long largestSize) {
        top = largestSize;
        terms = 0;
        Arrays.fill(slots, 0, length, 0);
    }

    void add(long sign, long[] words, int at) {
        long drop = top - Limbs.exponent(words, at);
        if (Limbs.isZero(words, at) || drop > limbs) {
            return;
        }
        long signed = sign * Limbs.sign(words, at);
        int first = ABOVE + (int) drop;
        int count = Math.min(limbs, length - first);
        for (int i = 0; i < count; i++) {
            slots[first + i] += signed * words[at + 1 + i];
        }
    }

    /** Adds value · 2^twos, where |value| < 2⁵³ and twos lies below the limb above the top. */
    void addInteger(long value, long twos) {
        long slot = top + ABOVE - Math.floorDiv(twos, Limbs.BITS);
        int shift = Math.floorMod(twos, Limbs.BITS);
        if (slot <= length) {
            slots[(int) slot - 1] += value >> (Limbs.BITS - shift);
        }
        if (slot < length) {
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
        if (limbs <= SHORT_LIMBS) {
            addShortProduct(first, signed, left, p, right, q);
        } else {
            addLongProduct(first, signed, left, p, right, q);
        }
        if (++terms == termsPerCarry) {
            terms = 0;
            carry();
        }
    }

    /** The schoolbook product, as far as the slots reach. */
    private void addLongProduct(int first, long signed, long[] left, int p, long[] right, int q) {
        for (int diagonal = 0; first + diagonal < length; diagonal++) {
            long upper = 0;
            long whole = 0;
            int skipped = diagonal == limbs ? 1 : 0;
            for (int i = skipped; i <= diagonal - skipped; i++) {
                long x = left[p + 1 + i];
                long y = right[q + 1 + diagonal - i];
                upper += upper(x, y);
                whole += x * y;
            }
            addDiagonal(first + diagonal, signed, upper, whole);
        }
    }

    /** The same without loops, whose overhead would be most of the time. There are at least three limbs. */
    private void addShortProduct(int first, long signed, long[] left, int p, long[] right, int q) {
        long x0 = left[p + 1];
        long x1 = left[p + 2];
        long x2 = left[p + 3];
        long x3 = limbs > 3 ? left[p + 4] : 0;
        long x4 = limbs > 4 ? left[p + 5] : 0;
        long y0 = right[q + 1];
        long y1 = right[q + 2];
        long y2 = right[q + 3];
        long y3 = limbs > 3 ? right[q + 4] : 0;
        long y4 = limbs > 4 ? right[q + 5] : 0;
        addDiagonal(first, signed, upper(x0, y0), x0 * y0);
        addDiagonal(first + 1, signed, upper(x0, y1) + upper(x1, y0), x0 * y1 + x1 * y0);
        addDiagonal(first + 2, signed, upper(x0, y2) + upper(x1, y1) + upper(x2, y0), x0 * y2 + x1 * y1 + x2 * y0);
        addDiagonal(
                first + 3,
                signed,
                upper(x0, y3) + upper(x1, y2) + upper(x2, y1) + upper(x3, y0),
                x0 * y3 + x1 * y2 + x2 * y1 + x3 * y0);
        addDiagonal(
                first + 4,
                signed,
                upper(x0, y4) + upper(x1, y3) + upper(x2, y2) + upper(x3, y1) + upper(x4, y0),
                x0 * y4 + x1 * y3 + x2 * y2 + x3 * y1 + x4 * y0);
        addDiagonal(
                first + 5,
                signed,
                upper(x1, y4) + upper(x2, y3) + upper(x3, y2) + upper(x4, y1),
                x1 * y4 + x2 * y3 + x3 * y2 + x4 * y1);
    }

    /** The part of a product of limbs that lies above the base. */
    private static long upper(long x, long y) {
        return Math.multiplyHigh(x << HALF_SPARE, y << HALF_SPARE);
    }

    /** Adds products of one weight, given the sum of their upper parts and their whole sum modulo 2⁶⁴. */
    private void addDiagonal(int slot, long signed, long upper, long whole) {
        slots[slot - 1] += signed * upper;
        slots[slot] += signed * (whole - (upper << Limbs.BITS));
    }

    /** Rounds the sum to nearest, and stores it. */
    void store(long[] words, int at) {
        carry();
        boolean negative = slots[0] < 0;
        if (negative) {
            for (int t = 0; t < length; t++) {
                slots[t] = -slots[t];
            }
            carry();
        }
        int first = firstNonzero();
        if (first + limbs < length && slots[first + limbs] > Limbs.MASK / 2) {
            slots[first + limbs] = 0;
            slots[first + limbs - 1]++;
            carry();
            first = firstNonzero();
        }
        words[at] = first == length ? 0 : Limbs.head(top + ABOVE - first, negative);
        for (int i = 0; i < limbs; i++) {
            words[at + 1 + i] = first + i < length ? slots[first + i] : 0;
        }
    }

    private int firstNonzero() {
        int first = 0;
        while (first < length && slots[first] == 0) {
            first++;
        }
        return first;
    }

    private void carry() {
        long carried = 0;
        for (int t = length - 1; t > 0; t--) {
            long slot = slots[t] + carried;
            slots[t] = slot & Limbs.MASK;
            carried = slot >> Limbs.BITS;
        }
        slots[0] += carried;
    }
}
