package vemref.mesh.topology;

import java.util.Arrays;
import vemref.base.Batches;

/** The edges of a set of loops, in lexicographic order, found by sorting each into the bucket of its lower end. */
public final class Edges {
    /** The edges with lower end v are those from firstAt[v] to firstAt[v + 1] − 1. */
    private final int[] firstAt;

    private final int[] upper;
    private final IndexLists ends;

    Edges(int vertexCount, IndexLists loops) {
        int[] bucketEnds = new int[vertexCount + 1];
        int[] buckets = fillBuckets(loops, bucketEnds);
        firstAt = new int[vertexCount + 1];
        int count = 0;
        for (int vertex = 0, start = 0; vertex < vertexCount; start = bucketEnds[vertex++]) {
            count = appendDistinct(buckets, start, bucketEnds[vertex], count);
            firstAt[vertex + 1] = count;
        }
        upper = Arrays.copyOf(buckets, count);
        int[] pairs = new int[2 * count];
        int[] starts = new int[count + 1];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            for (int edge = firstAt[vertex]; edge < firstAt[vertex + 1]; edge++) {
                pairs[2 * edge] = vertex;
                pairs[2 * edge + 1] = upper[edge];
                starts[edge + 1] = 2 * edge + 2;
            }
        }
        ends = new IndexLists(starts, pairs);
    }

    /** Returns the upper ends of all sides, grouped by the lower end, and notes where each group stops. */
    private static int[] fillBuckets(IndexLists loops, int[] ends) {
        for (int loop = 0; loop < loops.size(); loop++) {
            for (int i = 0; i < loops.length(loop); i++) {
                ends[Math.min(loops.get(loop, i), loops.after(loop, i)) + 1]++;
            }
        }
        IndexLists.accumulate(ends);
        int[] buckets = new int[loops.total()];
        for (int loop = 0; loop < loops.size(); loop++) {
            for (int i = 0; i < loops.length(loop); i++) {
                int a = loops.get(loop, i);
                int b = loops.after(loop, i);
                buckets[ends[Math.min(a, b)]++] = Math.max(a, b);
            }
        }
        return buckets;
    }

    /** Moves the different values of one bucket down to the first free place, and returns the next free place. */
    private static int appendDistinct(int[] buckets, int start, int end, int firstFree) {
        Arrays.sort(buckets, start, end);
        int free = firstFree;
        for (int i = start; i < end; i++) {
            if (free == firstFree || buckets[free - 1] != buckets[i]) {
                buckets[free++] = buckets[i];
            }
        }
        return free;
    }

    public int count() {
        return upper.length;
    }

    public int vertex(int edge, int end) {
        return ends.get(edge, end);
    }

    /** The edge between two vertices, or a negative number if there is none. */
    public int between(int a, int b) {
        int low = Math.min(a, b);
        return Arrays.binarySearch(upper, firstAt[low], firstAt[low + 1], Math.max(a, b));
    }

    /** For each loop its edges: edge i joins vertices i and i + 1. */
    public IndexLists along(IndexLists loops) {
        int[] edges = new int[loops.total()];
        Batches.run(loops.size(), loop -> {
            for (int i = 0; i < loops.length(loop); i++) {
                edges[loops.start(loop) + i] = between(loops.get(loop, i), loops.after(loop, i));
            }
        });
        return loops.withEntries(edges);
    }

    /** For each edge its two ends. */
    IndexLists ends() {
        return ends;
    }
}
