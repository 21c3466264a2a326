package vemref.problem.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.base.Parallel;
import vemref.element.Layout;
import vemref.problem.Problem;

/** Sorts the cells into classes with one {@link ScaledCell}. Shapes are exact, so sharing an element changes no digit. */
final class CongruentCells {
    private record Match(int label, int exponent) {}

    private static final int CHUNK = 2048;

    /**
     * Of n cells, about this many times √n are sampled. If a share s of all cells have a twin, the sample holds 128 s
     * pairs of twins or more on average, so a mesh in which it finds none has little to gain from the search.
     */
    private static final int SAMPLE = 16;

    private static final int UNKNOWN = Integer.MIN_VALUE;

    private final Problem problem;
    private final Layout layout;
    private final int[] exponents;
    private final CellClasses classes;

    CongruentCells(Problem problem, int[] order) {
        this.problem = problem;
        layout = Layout.of(problem.method(), problem.mesh().dimension());
        exponents = new int[order.length];
        Arrays.fill(exponents, UNKNOWN);
        classes = new CellClasses(
                order,
                sampleHasTwins()
                        ? labels(order)
                        : IntStream.range(0, order.length).toArray());
    }

    private boolean sampleHasTwins() {
        var random = new SplittableRandom(1);
        double share = SAMPLE / Math.sqrt(exponents.length);
        var seen = new HashSet<ScaledCell>();
        return IntStream.range(0, exponents.length)
                .anyMatch(cell -> random.nextDouble() < share && !seen.add(shape(cell)));
    }

    /** For each cell, a cell of the same shape, which is the same for all of them. */
    private int[] labels(int[] order) {
        int[] labels = new int[order.length];
        // The shapes of a million cells would fill the memory. So
        // only their hashes are kept, each above its cell's number.
        long[] hashes = new long[order.length];
        Parallel.run((order.length + CHUNK - 1) / CHUNK, chunk -> {
            // In a structured mesh most cells are copies of one nearby, and need no scaling to be recognised.
            var nearby = new HashMap<ScaledCell, Match>();
            for (int i = chunk * CHUNK; i < Math.min(order.length, (chunk + 1) * CHUNK); i++) {
                int cell = order[i];
                Match match = nearby.computeIfAbsent(ScaledCell.of(problem.mesh(), layout, cell), unscaled -> {
                    int exponent = unscaled.exponent(problem.method());
                    hashes[cell] = (long) unscaled.scaledDown(exponent).hashCode() << Integer.SIZE | cell;
                    return new Match(cell, exponent);
                });
                labels[cell] = match.label;
                exponents[cell] = match.exponent;
            }
        });
        long[] sorted = IntStream.range(0, labels.length)
                .filter(cell -> labels[cell] == cell)
                .mapToLong(cell -> hashes[cell])
                .sorted()
                .toArray();
        int[] firsts = new int[labels.length];
        Batches.run(sorted.length, start -> {
            long hash = sorted[start] >> Integer.SIZE;
            if (start > 0 && sorted[start - 1] >> Integer.SIZE == hash) {
                return;
            }
            boolean alone = start + 1 == sorted.length || sorted[start + 1] >> Integer.SIZE != hash;
            var known = new HashMap<ScaledCell, Integer>();
            for (int i = start; i < sorted.length && sorted[i] >> Integer.SIZE == hash; i++) {
                int cell = (int) sorted[i];
                firsts[cell] = alone ? cell : known.computeIfAbsent(shape(cell), unused -> cell);
            }
        });
        Arrays.setAll(labels, cell -> firsts[labels[cell]]);
        return labels;
    }

    CellClasses classes() {
        return classes;
    }

    /** A cell is its shape times 2 to this power. */
    int exponent(int cell) {
        if (exponents[cell] == UNKNOWN) {
            shape(cell);
        }
        return exponents[cell];
    }

    /** Computes the shape of a cell, and notes its exponent. */
    ScaledCell shape(int cell) {
        ScaledCell unscaled = ScaledCell.of(problem.mesh(), layout, cell);
        exponents[cell] = unscaled.exponent(problem.method());
        return unscaled.scaledDown(exponents[cell]);
    }
}
