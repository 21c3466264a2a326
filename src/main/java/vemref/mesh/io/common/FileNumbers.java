package vemref.mesh.io.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemref.files.Cursor;

/** Things that a file numbers as it likes, with gaps and in any order, and later names by those numbers. */
public final class FileNumbers<T> {
    private final String kind;
    /** Most files count upwards without gaps. The things so numbered from {@code first} on need no map. */
    private final List<T> consecutive = new ArrayList<>();

    private final Map<Long, T> others = new HashMap<>();
    private long first;

    public FileNumbers(String kind) {
        this.kind = kind;
    }

    public void define(long label, T thing, Cursor in) {
        first = consecutive.isEmpty() ? label : first;
        if (others.isEmpty() && label == first + consecutive.size()) {
            consecutive.add(thing);
        } else if (isConsecutive(label) || others.put(label, thing) != null) {
            throw in.refusal(kind + " " + label + " is defined twice.");
        }
    }

    public T get(long label, Cursor in) {
        T thing = isConsecutive(label) ? consecutive.get((int) (label - first)) : others.get(label);
        if (thing == null) {
            throw in.refusal(kind + " " + label + " is out of range: it is not among the "
                    + (consecutive.size() + others.size()) + " that are defined.");
        }
        return thing;
    }

    private boolean isConsecutive(long label) {
        return Long.compareUnsigned(label - first, consecutive.size()) < 0;
    }

    public List<T> getAll(int[] labels, Cursor in) {
        return Arrays.stream(labels).mapToObj(label -> get(label, in)).toList();
    }
}
