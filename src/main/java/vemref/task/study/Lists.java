package vemref.task.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Selects, maps and groups the results of a study. */
public final class Lists {
    private Lists() {}

    public static <E> List<E> filter(List<E> items, Predicate<E> condition) {
        return items.stream().filter(condition).toList();
    }

    public static <E, R> List<R> map(List<E> items, Function<E, R> function) {
        return items.stream().map(function).toList();
    }

    /** The items with equal keys, in the order of their first appearance. */
    public static <E> List<List<E>> groups(List<E> items, Function<E, ?> key) {
        var groups = items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return List.copyOf(groups.values());
    }
}
