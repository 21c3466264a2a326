package vemref.problem.assembly;

import java.util.Arrays;
import vemref.base.Batches;
import vemref.mesh.Mesh;
import vemref.mesh.topology.IndexLists;
import vemref.sparse.ordering.SparsityPattern;

/**
 * An order of the cells in which neighbours are mostly near each other, so that the data of a large mesh stay in the cache.
 * The cells are sorted by the box of a regular grid that holds their centre, and the boxes follow the Z-order curve.
 */
final class CellOrder {
    /** A box holds at least about so many cells. A smaller mesh keeps its order. */
    private static final int BOX = 256;

    final int[] cells;

    private final int d;
    private final double[] centres;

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
        for (int i = 0; i < centres.length; i++) {
            low[i % d] = Math.min(low[i % d], centres[i]);
            high[i % d] = Math.max(high[i % d], centres[i]);
        }
        int bits = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(Math.max(1, count / BOX))) / d;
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
