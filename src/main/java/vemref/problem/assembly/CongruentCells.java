package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.Batches;
import vemref.base.Parallel;
import vemref.element.Layout;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.number.Rational;
import vemref.problem.Problem;

/**
 * Sorts the cells into classes that share one element. A cell's shape is the cell moved to the origin and scaled by a
 * power of two to a size near 1, both exactly. So sharing changes no digit, and no element sees a tiny or a huge cell.
 */
final class CongruentCells {
    /**
     * What an element is computed on.
     *
     * @param backwards the polygon's edges that run against its loop
     */
    record Shape(List<List<Rational>> vertices, List<List<Integer>> faces, BitSet backwards) {
        Cell cell() {
            return new Cell(vertices, faces);
        }
    }

    /**
     * All that a cell's element depends on.
     *
     * @param offsets the coordinates of the other vertices, relative to the first
     */
    private record Key(List<Rational> offsets, List<List<Integer>> faces, BitSet backwards) {
        int exponent() {
            int exponent = Integer.MIN_VALUE;
            for (Rational offset : offsets) {
                exponent = offset.signum() == 0 ? exponent : Math.max(exponent, offset.exponent());
            }
            return exponent;
        }

        Key scaledDown(int exponent) {
            var scaled = new ArrayList<>(offsets);
            scaled.replaceAll(offset -> offset.scalb(-exponent));
            return new Key(scaled, faces, backwards);
        }
    }

    private record Match(int label, int exponent) {}

    private static final int CHUNK = 2048;

    private final Mesh mesh;
    private final boolean directed;
    private final int[] exponents;
    private final CellClasses classes;

    CongruentCells(Problem problem) {
        this.mesh = problem.mesh();
        this.directed = mesh.dimension() == 2 && Layout.of(problem.method(), 2).hasOddEdgeMoments();
        boolean scaled = !problem.method().hasCustomStabilization();
        int cells = mesh.cellCount();
        exponents = new int[cells];
        int[] labels = new int[cells];
        // A shape's hash stands in for it, since the keys of a million shapes would fill the memory.
        long[] hashes = new long[cells];
        Parallel.run((cells + CHUNK - 1) / CHUNK, chunk -> {
            // In a structured mesh most cells are copies of one nearby, and need no scaling to be recognised.
            var nearby = new HashMap<Key, Match>();
            for (int cell = chunk * CHUNK; cell < Math.min(cells, (chunk + 1) * CHUNK); cell++) {
                int label = cell;
                Match match = nearby.computeIfAbsent(key(cell), key -> {
                    int exponent = scaled ? key.exponent() : 0;
                    hashes[label] = (long) key.scaledDown(exponent).hashCode() << Integer.SIZE | label;
                    return new Match(label, exponent);
                });
                labels[cell] = match.label;
                exponents[cell] = match.exponent;
            }
        });
        classes = new CellClasses(joined(labels, hashes));
    }

    /**
     * Gives equal shapes one label.
     *
     * @param hashes for each cell that is its own label, its shape's hash in the upper half and the cell in the lower
     */
    private int[] joined(int[] labels, long[] hashes) {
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
            var known = new HashMap<Key, Integer>();
            for (int i = start; i < sorted.length && sorted[i] >> Integer.SIZE == hash; i++) {
                int cell = (int) sorted[i];
                firsts[cell] = alone ? cell : known.computeIfAbsent(shape(cell), unused -> cell);
            }
        });
        return Arrays.stream(labels).map(label -> firsts[label]).toArray();
    }

    /** The cells of each shape. */
    CellClasses classes() {
        return classes;
    }

    /** The cell is its shape times 2 to this power. */
    int exponent(int cell) {
        return exponents[cell];
    }

    Shape of(int cell) {
        Key key = shape(cell);
        int d = mesh.dimension();
        var vertices = new ArrayList<>(List.of(Collections.nCopies(d, Rational.ZERO)));
        for (int i = 0; i < key.offsets.size(); i += d) {
            vertices.add(key.offsets.subList(i, i + d));
        }
        return new Shape(vertices, key.faces, key.backwards);
    }

    private Key shape(int cell) {
        return key(cell).scaledDown(exponents[cell]);
    }

    private Key key(int cell) {
        IndexLists corners = mesh.cellVertices();
        int d = mesh.dimension();
        var offsets = new Rational[d * (corners.length(cell) - 1)];
        for (int axis = 0; axis < d; axis++) {
            Rational origin = mesh.coordinate(corners.get(cell, 0), axis);
            // The corners of a box have two values on each axis, and so need one subtraction.
            Rational last = origin;
            Rational offset = Rational.ZERO;
            for (int i = 1; i < corners.length(cell); i++) {
                Rational x = mesh.coordinate(corners.get(cell, i), axis);
                boolean moved = !x.equals(origin);
                if (moved && !x.equals(last)) {
                    last = x;
                    offset = x.minus(origin);
                }
                offsets[d * (i - 1) + axis] = moved ? offset : Rational.ZERO;
            }
        }
        return new Key(Arrays.asList(offsets), mesh.faces(cell), backwards(cell));
    }

    /**
     * Only odd moments on a polygon's edges need an element of their own for each direction. Values at nodes are just
     * numbered backwards, and a polyhedron's edges already run as the mesh's do.
     */
    private BitSet backwards(int cell) {
        var backwards = new BitSet(0);
        if (directed) {
            int[] loop = mesh.cellVertices().list(cell);
            for (int i = 0; i < loop.length; i++) {
                backwards.set(i, loop[i] > loop[(i + 1) % loop.length]);
            }
        }
        return backwards;
    }
}
