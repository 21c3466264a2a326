package vemref.problem.assembly;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vemref.base.Batches;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.sparse.ordering.SparsityPattern;

/**
 * An order of the cells in which neighbours are mostly near each other, so that the data of a large mesh stay in the cache.
 * The cells are sorted by the box of a regular grid that holds their centre, and the boxes follow the Z-order curve.
 */
final class CellOrder {
    /** A box holds at least about so many cells. */
    private static final int BOX = 8;

    /** A mesh with fewer cells stays in the cache, and keeps its order. */
    private static final int FEWEST = 1024;

    final int[] cells;

    private final int d;
    private final double[] centres;
    private final Map<Numbering, SparsityPattern> patterns = new ConcurrentHashMap<>();

    CellOrder(Mesh mesh) {
        d = mesh.dimension();
        int count = mesh.cellCount();
        IndexLists corners = mesh.cellVertices();
        centres = new double[d * count];
        Batches.run(count, cell -> {
            for (int i = 0; i < corners.length(cell); i++) {
                for (int axis = 0; axis < d; axis++) {
                    centres[d * cell + axis] += mesh.approximate(corners.get(cell, i), axis) / corners.length(cell);
                }
            }
        });
        double[] low = Arrays.copyOf(centres, d);
        double[] high = low.clone();
        for (int at = 0; at < centres.length; at += d) {
            for (int axis = 0; axis < d; axis++) {
                low[axis] = Math.min(low[axis], centres[at + axis]);
                high[axis] = Math.max(high[axis], centres[at + axis]);
            }
        }
        int bits = count < FEWEST ? 0 : (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count / BOX)) / d;
        int[] boxes = new int[count];
        Batches.run(count, cell -> {
            for (int axis = 0; axis < d; axis++) {
                double share = (centres[d * cell + axis] - low[axis]) / (high[axis] - low[axis]);
                int index = Math.min((1 << bits) - 1, (int) (share * (1 << bits)));
                for (int bit = 0; bit < bits; bit++) {
                    boxes[cell] |= (index >> bit & 1) << (d * bit + axis);
                }
            }
        });
        IndexLists byBox = IndexLists.grouping(count, 1 << (d * bits), cell -> boxes[cell]);
        cells = new int[count];
        Arrays.setAll(cells, byBox::entry);
    }

    /** Which unknowns are coupled. Clique i is the i-th cell of this order. */
    SparsityPattern pattern(Numbering numbering) {
        return patterns.computeIfAbsent(numbering, this::findPattern);
    }

    private SparsityPattern findPattern(Numbering numbering) {
        int[] starts = new int[cells.length + 1];
        for (int i = 0; i < cells.length; i++) {
            starts[i + 1] = starts[i] + numbering.size(cells[i]);
        }
        int[] unknowns = new int[starts[cells.length]];
        double[] ordered = new double[centres.length];
        Batches.run(cells.length, i -> {
            System.arraycopy(numbering.unknownsOf(cells[i]), 0, unknowns, starts[i], starts[i + 1] - starts[i]);
            System.arraycopy(centres, d * cells[i], ordered, d * i, d);
        });
        return SparsityPattern.ofCliques(numbering.unknowns(), starts, unknowns, d, ordered);
    }
}
