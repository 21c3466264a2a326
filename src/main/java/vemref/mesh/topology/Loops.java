package vemref.mesh.topology;

import java.util.Arrays;

/** Operations on a closed loop of vertex numbers. */
public final class Loops {
    private Loops() {}

    /** The loop run backwards from the same first vertex. */
    public static int[] reversed(int[] loop) {
        return from(loop, 0, false);
    }

    /** The loop from the vertex at a given place, in either direction. */
    public static int[] from(int[] loop, int first, boolean forwards) {
        int n = loop.length;
        int[] turned = new int[n];
        for (int i = 0; i < n; i++) {
            int place = forwards ? first + i : first - i + n;
            turned[i] = loop[place < n ? place : place - n];
        }
        return turned;
    }

    /** The loop from its lowest-numbered vertex towards the lower-numbered of that vertex's neighbours. */
    static int[] canonical(int[] loop) {
        return from(loop, placeOfLowest(loop), runsAsCanonical(loop));
    }

    static boolean runsAsCanonical(int[] loop) {
        int n = loop.length;
        int lowest = placeOfLowest(loop);
        return loop[(lowest + 1) % n] <= loop[(lowest + n - 1) % n];
    }

    private static int placeOfLowest(int[] loop) {
        int lowest = 0;
        for (int i = 1; i < loop.length; i++) {
            if (loop[i] < loop[lowest]) {
                lowest = i;
            }
        }
        return lowest;
    }

    /** The loop without the vertices that repeat the one before them, and without a closing copy of the first. */
    public static int[] withoutRepeats(int[] loop) {
        int[] kept = new int[loop.length];
        int n = 0;
        for (int vertex : loop) {
            if (n == 0 || kept[n - 1] != vertex) {
                kept[n++] = vertex;
            }
        }
        if (n > 1 && kept[n - 1] == kept[0]) {
            n--;
        }
        return n == loop.length ? loop : Arrays.copyOf(kept, n);
    }

    /** The different entries, ascending. */
    public static int[] distinct(int[] entries) {
        int[] sorted = entries.clone();
        Arrays.sort(sorted);
        return withoutRepeats(sorted);
    }
}
