package vemref.task.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Groups the results of a study for its tables and plots. */
public final class Groups {
    private Groups() {}

    /** The items with equal keys, in the order of their first appearance. */
    public static <E> List<List<E>> of(List<E> items, Function<E, ?> key) {
        var groups = items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return List.copyOf(groups.values());
    }
}
