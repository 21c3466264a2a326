package vemref.mesh.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vemref.mesh.topology.DisjointSets;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.IndexLists;
import vemref.mesh.topology.Topology;

/** Finds vertices whose cells do not hang together through facets. A continuous function is tied there, but one in H¹ is not. */
final class Pinches {
    private Pinches() {}

    static Optional<String> warning(Topology topology, EntityLabels names) {
        IndexLists facets = topology.facetVertices();
        var onBoundary = new BitSet();
        for (int facet = topology.inner().nextClearBit(0);
                facet < facets.size();
                facet = topology.inner().nextClearBit(facet + 1)) {
            Arrays.stream(facets.list(facet)).forEach(onBoundary::set);
        }
        IndexLists cells = topology.cellVertices();
        var cellsAt = new TreeMap<Integer, List<Integer>>();
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int i = 0; i < cells.length(cell); i++) {
                if (onBoundary.get(cells.get(cell, i))) {
                    cellsAt.computeIfAbsent(cells.get(cell, i), unused -> new ArrayList<>())
                            .add(cell);
                }
            }
        }
        cellsAt.entrySet()
                .removeIf(at -> at.getValue().size() == 1
                        || parts(topology, at.getValue(), facet -> has(facets, facet, at.getKey())) == 1);
        if (cellsAt.isEmpty()) {
            return Optional.empty();
        }
        int parts = parts(topology, IntStream.range(0, cells.size()).boxed().toList(), facet -> true);
        return Optional.of(
                "Cells touch without a common " + (topology.faceEdges().size() == 0 ? "edge" : "face") + " at "
                        + names.vertex(cellsAt.firstKey())
                        + (cellsAt.size() > 1 ? " and " + (cellsAt.size() - 1) + " more" : "")
                        + ". The shared vertex joins them in the conforming space, but not in the continuous problem"
                        + (parts > 1 ? ", which has " + (parts == 2 ? "two" : parts) + " separate parts" : "")
                        + ". Unless a Dirichlet condition holds there, give each side a vertex of its own.");
    }

    private static boolean has(IndexLists facets, int facet, int vertex) {
        for (int i = 0; i < facets.length(facet); i++) {
            if (facets.get(facet, i) == vertex) {
                return true;
            }
        }
        return false;
    }

    /** Into how many parts these cells fall, if only the given facets join them. */
    private static int parts(Topology topology, List<Integer> cells, IntPredicate joins) {
        var joined = new DisjointSets(cells.size());
        Map<Integer, Integer> firstAt = new HashMap<>();
        int parts = cells.size();
        for (int i = 0; i < cells.size(); i++) {
            for (int facet : topology.cellFacets().list(cells.get(i))) {
                Integer other = joins.test(facet) ? firstAt.putIfAbsent(facet, i) : null;
                if (other != null && joined.join(i, other)) {
                    parts--;
                }
            }
        }
        return parts;
    }
}
