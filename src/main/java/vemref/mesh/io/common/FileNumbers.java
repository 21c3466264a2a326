package vemref.mesh.io.common;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import vemref.files.Cursor;

/** The numbers that a file gives to its vertices or faces, with gaps and in any order. Our indices count from 0. */
public final class FileNumbers {
    private final String kind;
    private final Map<Long, Integer> others = new HashMap<>();

    // Most files count upwards without gaps. As long as they do, no map is needed.
    private long first;
    private int consecutive;

    public FileNumbers(String kind) {
        this.kind = kind;
    }

    /** Gives the next index to a number. */
    public void define(long number, Cursor in) {
        first = consecutive == 0 ? number : first;
        if (others.isEmpty() && number == first + consecutive) {
            consecutive++;
        } else if (isConsecutive(number) || others.put(number, consecutive + others.size()) != null) {
            throw in.refusal(kind + " " + number + " is defined twice.");
        }
    }

    public int index(long number, Cursor in) {
        int index = isConsecutive(number) ? (int) (number - first) : others.getOrDefault(number, -1);
        if (index < 0) {
            throw in.refusal(kind + " " + number + " is out of range: it is not among the "
                    + (consecutive + others.size()) + " that are defined.");
        }
        return index;
    }

    public int[] indices(int[] numbers, Cursor in) {
        return Arrays.stream(numbers).map(number -> index(number, in)).toArray();
    }

    private boolean isConsecutive(long number) {
        return Long.compareUnsigned(number - first, consecutive) < 0;
    }
}
