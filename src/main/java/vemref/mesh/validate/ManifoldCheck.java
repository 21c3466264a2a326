package vemref.mesh.validate;

import java.util.Arrays;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.Loops;
import vemref.mesh.topology.Topology;

/** Checks that each facet has at most one cell on either side. */
final class ManifoldCheck {
    private ManifoldCheck() {}

    static void check(Topology topology, EntityLabels names) {
        IndexLists cellFacets = topology.cellFacets();
        int[] cellOnSide = new int[2 * topology.facetVertices().size()];
        Arrays.fill(cellOnSide, -1);
        for (int cell = 0; cell < cellFacets.size(); cell++) {
            for (int i = 0; i < cellFacets.length(cell); i++) {
                int side = 2 * cellFacets.get(cell, i) + (topology.isOutward(cell, i) ? 0 : 1);
                if (cellOnSide[side] >= 0) {
                    throw new InputException(clash(topology, side / 2, cellOnSide[side], cell, names));
                }
                cellOnSide[side] = cell;
            }
        }
    }

    private static String clash(Topology topology, int facet, int earlier, int cell, EntityLabels names) {
        int[] vertices = Loops.distinct(topology.cellVertices().list(cell));
        if (Arrays.equals(vertices, Loops.distinct(topology.cellVertices().list(earlier)))) {
            return names.subject(cell) + " repeats " + names.cell(earlier) + ": both have the "
                    + names.vertices(vertices) + ", so they overlap. Remove one of them.";
        }
        long owners = IntStream.range(0, topology.cellFacets().total())
                .filter(place -> topology.cellFacets().entry(place) == facet)
                .count();
        return names.subject(cell) + " overlaps " + names.cell(earlier) + ": both lie on the same side of the "
                + names.facet(topology.facetVertices().list(facet))
                + (owners > 2 ? ", which belongs to " + owners + " cells instead of at most 2." : ".")
                + " Look for a surplus cell, or for a misplaced vertex that folds one over.";
    }
}
