package vemref.mesh.topology;

import java.util.Arrays;
import java.util.BitSet;

/** The different faces among the loops of polyhedra, numbered as they first appear. */
public final class Faces {
    private final IndexLists vertices;
    final int[] ofLoop;

    /** The given loops that run the same way round as their face's canonical one. */
    final BitSet forwards = new BitSet();

    public Faces(int vertexCount, IndexLists loops) {
        int[] entries = new int[loops.total()];
        for (int loop = 0; loop < loops.size(); loop++) {
            int[] given = loops.list(loop);
            int[] turned = Loops.canonical(given);
            forwards.set(loop, Loops.runsAsCanonical(given));
            System.arraycopy(turned, 0, entries, loops.start(loop), turned.length);
        }
        IndexLists canonical = loops.withEntries(entries);
        IndexLists buckets = IndexLists.grouping(loops.size(), vertexCount, loop -> canonical.get(loop, 0));
        int[] firstEqual = new int[loops.size()];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            match(canonical, buckets.list(vertex), firstEqual);
        }
        var distinct = new IndexLists.Builder();
        ofLoop = new int[loops.size()];
        for (int loop = 0; loop < loops.size(); loop++) {
            if (firstEqual[loop] == loop) {
                ofLoop[loop] = distinct.size();
                distinct.add(canonical.list(loop));
            } else {
                ofLoop[loop] = ofLoop[firstEqual[loop]];
            }
        }
        vertices = distinct.build();
    }

    /** Among loops with one first vertex, finds the first that equals each. Only those that share an edge can. */
    private static void match(IndexLists canonical, int[] bucket, int[] firstEqual) {
        long[] bySecondVertex = new long[bucket.length];
        for (int i = 0; i < bucket.length; i++) {
            bySecondVertex[i] = (long) canonical.after(bucket[i], 0) << Integer.SIZE | bucket[i];
        }
        Arrays.sort(bySecondVertex);
        for (int i = 0; i < bucket.length; i++) {
            int loop = (int) bySecondVertex[i];
            firstEqual[loop] = loop;
            for (int j = i - 1; j >= 0 && bySecondVertex[j] >> Integer.SIZE == canonical.after(loop, 0); j--) {
                int other = (int) bySecondVertex[j];
                if (Arrays.equals(canonical.list(loop), canonical.list(other))) {
                    firstEqual[loop] = firstEqual[other];
                    break;
                }
            }
        }
    }

    /** For each face its {@linkplain Loops#canonical canonical} loop. */
    public IndexLists vertices() {
        return vertices;
    }

    public int ofLoop(int loop) {
        return ofLoop[loop];
    }
}
