package vemref.mesh.topology;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Named parts of the boundary, each a list of vertex sets. A boundary facet bears a tag if all its vertices are in one
 * of the tag's sets, so that the pieces of a facet that was split keep its tags.
 */
public record Tags(Map<String, IndexLists> vertexSets) {
    public Tags map(UnaryOperator<int[]> change) {
        var changed = new LinkedHashMap<String, IndexLists>();
        vertexSets.forEach((tag, sets) -> {
            var builder = new IndexLists.Builder();
            for (int set = 0; set < sets.size(); set++) {
                builder.add(change.apply(sets.list(set)));
            }
            changed.put(tag, builder.build());
        });
        return new Tags(changed);
    }

    /** Gives the vertices new numbers, and leaves out those whose new number is negative. */
    public Tags renumbered(int[] newNumbers) {
        return map(set -> Arrays.stream(set)
                .map(vertex -> newNumbers[vertex])
                .filter(vertex -> vertex >= 0)
                .toArray());
    }

    /** The boundary facets of each tag that has any, rising. */
    public Map<String, int[]> facets(int vertexCount, Topology topology) {
        var tagged = new LinkedHashMap<String, int[]>();
        if (vertexSets.isEmpty()) {
            return tagged;
        }
        IndexLists facets = topology.facetVertices();
        IndexLists startingAt = IndexLists.grouping(
                facets.size(), vertexCount, facet -> topology.inner().get(facet) ? -1 : facets.get(facet, 0));
        vertexSets.forEach((tag, sets) -> {
            var found = new IntList();
            for (int set = 0; set < sets.size(); set++) {
                collect(Loops.distinct(sets.list(set)), facets, startingAt, found);
            }
            if (found.size() > 0) {
                tagged.put(tag, Loops.distinct(found.toArray()));
            }
        });
        return tagged;
    }

    private static void collect(int[] set, IndexLists facets, IndexLists startingAt, IntList found) {
        for (int vertex : set) {
            for (int facet : startingAt.list(vertex)) {
                int i = 1;
                while (i < facets.length(facet) && Arrays.binarySearch(set, facets.get(facet, i)) >= 0) {
                    i++;
                }
                if (i == facets.length(facet)) {
                    found.add(facet);
                }
            }
        }
    }
}
