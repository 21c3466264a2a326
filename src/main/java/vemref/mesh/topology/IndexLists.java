package vemref.mesh.topology;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Immutable lists of indices, laid end to end in one array. */
public final class IndexLists {
    private final int[] starts;
    private final int[] entries;

    /** Takes the arrays over: list i is entries[starts[i]] up to, but without, entries[starts[i + 1]]. */
    IndexLists(int[] starts, int[] entries) {
        this.starts = starts;
        this.entries = entries;
    }

    /** For each key from 0 to keys − 1, the items that have it, ascending. An item with a negative key is left out. */
    public static IndexLists grouping(int items, int keys, IntUnaryOperator keyOf) {
        int[] starts = new int[keys + 1];
        for (int item = 0; item < items; item++) {
            int key = keyOf.applyAsInt(item);
            if (key >= 0) {
                starts[key + 1]++;
            }
        }
        accumulate(starts);
        int[] next = starts.clone();
        int[] entries = new int[starts[keys]];
        for (int item = 0; item < items; item++) {
            int key = keyOf.applyAsInt(item);
            if (key >= 0) {
                entries[next[key]++] = item;
            }
        }
        return new IndexLists(starts, entries);
    }

    /** Replaces counts by their running sums. */
    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    /** The number of lists. */
    public int size() {
        return starts.length - 1;
    }

    public int length(int list) {
        return starts[list + 1] - starts[list];
    }

    public int get(int list, int i) {
        return entries[starts[list] + i];
    }

    /** A copy of one list. */
    public int[] list(int list) {
        return Arrays.copyOfRange(entries, starts[list], starts[list + 1]);
    }

    /** The length of all lists together. */
    public int total() {
        return entries.length;
    }

    /** The place of a list's first entry among all entries. */
    public int start(int list) {
        return starts[list];
    }

    public int entry(int place) {
        return entries[place];
    }

    /** The entry after the i-th, with the list read as a loop. */
    int after(int list, int i) {
        int place = starts[list] + i + 1;
        return entries[place == starts[list + 1] ? starts[list] : place];
    }

    /** Lists of the same lengths with other entries. */
    IndexLists withEntries(int[] others) {
        return new IndexLists(starts, others);
    }

    IndexLists map(IntUnaryOperator image) {
        int[] images = new int[entries.length];
        Arrays.setAll(images, place -> image.applyAsInt(entries[place]));
        return withEntries(images);
    }

    /** Collects lists one after another. */
    public static final class Builder {
        private final IntList starts = new IntList();
        private final IntList entries = new IntList();

        public Builder() {
            starts.add(0);
        }

        public void add(int... list) {
            for (int entry : list) {
                entries.add(entry);
            }
            starts.add(entries.size());
        }

        int size() {
            return starts.size() - 1;
        }

        public IndexLists build() {
            return new IndexLists(starts.toArray(), entries.toArray());
        }
    }
}
