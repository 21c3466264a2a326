package vemref.mesh.topology;

import java.util.Arrays;

/** A growing array of unboxed integers. */
public final class IntList {
    private int[] values = new int[16];
    private int size;

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    public int get(int i) {
        return values[i];
    }

    public int size() {
        return size;
    }

    /** The values from one place up to, but without, another. */
    public int[] range(int from, int to) {
        return Arrays.copyOfRange(values, from, to);
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
