package vemref.mesh.io.common;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemref.files.Cursor;

/** Things that a file numbers as it likes, with gaps and in any order, and later names by those numbers. */
public final class FileNumbers<T> {
    private final String kind;
    private final Map<Long, T> things = new HashMap<>();

    public FileNumbers(String kind) {
        this.kind = kind;
    }

    public void define(long label, T thing, Cursor in) {
        if (things.put(label, thing) != null) {
            throw in.refusal(kind + " " + label + " is defined twice.");
        }
    }

    public T get(long label, Cursor in) {
        T thing = things.get(label);
        if (thing == null) {
            throw in.refusal(kind + " " + label + " is out of range: it is not among the " + things.size()
                    + " that are defined.");
        }
        return thing;
    }

    public List<T> getAll(int[] labels, Cursor in) {
        return Arrays.stream(labels).mapToObj(label -> get(label, in)).toList();
    }
}
