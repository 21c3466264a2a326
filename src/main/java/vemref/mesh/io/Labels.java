package vemref.mesh.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Things that a file numbers as it likes, with gaps and in any order, and later names by those numbers. */
final class Labels<T> {
    private final String kind;
    private final Map<Long, T> things = new HashMap<>();

    Labels(String kind) {
        this.kind = kind;
    }

    void define(long label, T thing, Cursor in) {
        if (things.put(label, thing) != null) {
            throw in.refusal(kind + " " + label + " is defined twice.");
        }
    }

    T get(long label, Cursor in) {
        T thing = things.get(label);
        if (thing == null) {
            throw in.refusal(kind + " " + label + " is out of range: it is not among the " + things.size()
                    + " that are defined.");
        }
        return thing;
    }

    List<T> getAll(int[] labels, Cursor in) {
        return Arrays.stream(labels).mapToObj(label -> get(label, in)).toList();
    }
}
