package vemref.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A symmetric matrix has at least so many negative eigenvalues, and at most so many that are not positive. */
record Inertia(int negative, int notPositive) {
    /** The common denominator is positive, so the numerators alone have the same inertia. */
    static Inertia of(ExactMatrix matrix) {
        List<Map<Integer, Fraction>> rows = new ArrayList<>();
        for (BigInteger[] p : matrix.p()) {
            rows.add(new HashMap<>());
            for (int j = 0; j < p.length; j++) {
                rows.get(rows.size() - 1).put(j, new Fraction(p[j], BigInteger.ONE));
            }
        }
        return of(rows);
    }

    /** Any unit gives true bounds. It starts at 2⁻¹²⁸ of the largest entry, and shrinks until the two bounds meet. */
    static Inertia of(List<Map<Integer, Fraction>> M) {
        var entries = M.stream().flatMap(row -> row.values().stream());
        var exponents = entries.mapToInt(x -> x.p().bitLength() - x.q().bitLength());
        int largest = exponents.max().orElse(0);
        for (int bits = 128; ; bits *= 4) {
            var inertia = new Inertia(negativePivots(M, bits - largest, 1), negativePivots(M, bits - largest, -1));
            if (inertia.negative == inertia.notPositive || bits >= 8192) {
                return inertia;
            }
        }
    }

    /**
     * Eliminates in whole multiples of the unit 2^−scale, with sign · N (N + 2) units added to the diagonal. The pivots
     * are the exact ones of a matrix that differs from this by at most N + 1 units in each entry: one for the first
     * rounding, one for each update and one for a zero pivot. What was added outweighs that, so by Sylvester's law the
     * number of negative pivots is a lower bound for the sign +, and an upper bound for the sign −.
     */
    private static int negativePivots(List<Map<Integer, Fraction>> M, int scale, int sign) {
        List<Map<Integer, BigInteger>> rows = new ArrayList<>();
        for (Map<Integer, Fraction> exact : M) {
            Map<Integer, BigInteger> row = new HashMap<>();
            exact.forEach((j, x) -> row.put(j, x.p().shiftLeft(scale).divide(x.q())));
            row.merge(rows.size(), BigInteger.valueOf(sign * (M.size() + 2L) * M.size()), BigInteger::add);
            rows.add(row);
        }
        // Eliminating the shortest row first keeps the matrix sparse.
        Comparator<Integer> byLength = Comparator.comparing(i -> rows.get(i).size());
        var waiting = new TreeSet<>(byLength.thenComparing(Comparator.naturalOrder()));
        IntStream.range(0, M.size()).forEach(waiting::add);
        int negative = 0;
        long work = 0;
        for (Integer k = waiting.pollFirst(); k != null; k = waiting.pollFirst()) {
            Map<Integer, BigInteger> row = rows.set(k, Map.of());
            BigInteger diagonal = Objects.requireNonNull(row.remove(k));
            BigInteger pivot = diagonal.signum() == 0 ? BigInteger.ONE : diagonal;
            negative += pivot.signum() < 0 ? 1 : 0;
            work += (long) row.size() * row.size() * (1 + pivot.bitLength() / 64);
            Rejection.require(work <= 1_000_000_000, "An elimination needs more than 1e9 operations on 64-bit words.");
            row.keySet().forEach(waiting::remove);
            for (Map.Entry<Integer, BigInteger> i : row.entrySet()) {
                Map<Integer, BigInteger> other = rows.get(i.getKey());
                BigInteger factor = i.getValue().negate();
                other.remove(k);
                // Each update is rounded only once, and it is the same for (i, j) and (j, i).
                row.forEach((j, x) -> other.merge(j, factor.multiply(x).divide(pivot), BigInteger::add));
            }
            waiting.addAll(row.keySet());
        }
        return negative;
    }
}
