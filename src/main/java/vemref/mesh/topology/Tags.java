package vemref.mesh.topology;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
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
    public Tags renumbered(IntUnaryOperator newNumber) {
        return map(set ->
                Arrays.stream(set).map(newNumber).filter(vertex -> vertex >= 0).toArray());
    }

    /**
     * The boundary facets of each tag that has any, ascending.
     *
     * @param remarks is given each tag with sets that are not on the boundary, and a sentence on those
     */
    public Map<String, int[]> facets(int vertexCount, Topology topology, BiConsumer<String, String> remarks) {
        var tagged = new LinkedHashMap<String, int[]>();
        if (vertexSets.isEmpty()) {
            return tagged;
        }
        IndexLists facets = topology.facetVertices();
        IndexLists startingAt = IndexLists.grouping(facets.size(), vertexCount, facet -> facets.get(facet, 0));
        String noun = topology.faceEdges().size() == 0 ? "edge" : "face";
        vertexSets.forEach((tag, sets) -> {
            var found = new IntList();
            int inside = 0;
            int lost = 0;
            for (int set = 0; set < sets.size(); set++) {
                int before = found.size();
                int[] within = within(Loops.distinct(sets.list(set)), facets, startingAt);
                Arrays.stream(within)
                        .filter(facet -> !topology.inner().get(facet))
                        .forEach(found::add);
                lost += within.length == 0 ? 1 : 0;
                inside += within.length > 0 && found.size() == before ? 1 : 0;
            }
            if (found.size() > 0) {
                tagged.put(tag, Loops.distinct(found.toArray()));
            }
            if (inside + lost > 0) {
                remarks.accept(tag, remark(tag, noun, sets.size(), inside, lost));
            }
        });
        return tagged;
    }

    private static String remark(String tag, String noun, int all, int inside, int lost) {
        var causes = new StringJoiner(
                ", and ", "The tag '" + tag + "' has " + EntityLabels.count(all, noun) + ", with ", ".");
        if (inside > 0) {
            causes.add(inside + " on an inner interface, where no boundary condition can hold");
        }
        if (lost > 0) {
            causes.add(lost + " that no cell has as its " + noun + " (if the file comes in pieces, try --weld 0)");
        }
        return causes.toString();
    }

    /** The facets all of whose vertices are in the set. */
    private static int[] within(int[] set, IndexLists facets, IndexLists startingAt) {
        var found = new IntList();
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
        return found.toArray();
    }
}
