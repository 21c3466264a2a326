package vemref.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds a {@link Table} column by column, with one row for each item. */
public final class Columns<R> {
    private final List<R> items;
    private final List<String> headers = new ArrayList<>();
    private final List<Function<R, ?>> cells = new ArrayList<>();

    private Columns(List<R> items) {
        this.items = items;
    }

    /** A table with a row for each item, and no columns yet. */
    public static <R> Columns<R> of(List<R> items) {
        return new Columns<>(items);
    }

    /** A table whose items are the indices from 0 to count − 1. */
    public static Columns<Integer> indexed(int count) {
        return of(IntStream.range(0, count).boxed().toList());
    }

    /** Adds a column. A cell shows its value's {@code toString}, and is blank for an empty {@code Optional}. */
    public Columns<R> add(String header, Function<R, ?> cell) {
        headers.add(header);
        cells.add(cell);
        return this;
    }

    /** Adds the column if the condition holds. */
    public Columns<R> addIf(boolean condition, String header, Function<R, ?> cell) {
        return condition ? add(header, cell) : this;
    }

    /** The table under a title, which may be empty. */
    public Table table(String title) {
        Function<R, List<String>> row =
                item -> cells.stream().map(cell -> text(cell.apply(item))).toList();
        return new Table(title, headers, items.stream().map(row).toList());
    }

    private static String text(Object value) {
        return value instanceof Optional<?> optional
                ? optional.map(Object::toString).orElse("")
                : value.toString();
    }
}
