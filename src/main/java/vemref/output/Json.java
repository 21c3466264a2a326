package vemref.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes results as JSON. Real numbers become decimal strings, so that no reader rounds them; counts stay numbers. */
public final class Json {
    private final StringBuilder out = new StringBuilder();

    private Json() {}

    /**
     * The JSON text of a value, without a final line feed. A value is null, a String, Boolean, Integer, Long,
     * BigDecimal or Double, or a Collection or Map of values. A list of scalars stands on one line.
     */
    public static String of(@Nullable Object value) {
        var json = new Json();
        json.value(value, "\n");
        return json.out.toString();
    }

    private void value(@Nullable Object value, String newLine) {
        String inner = newLine + "  ";
        if (value instanceof Map<?, ?> map) {
            items('{', map.entrySet(), inner, newLine, '}', entry -> {
                string(String.valueOf(entry.getKey()));
                out.append(": ");
                value(entry.getValue(), inner);
            });
        } else if (value instanceof Collection<?> list) {
            boolean nested = list.stream().anyMatch(item -> item instanceof Map || item instanceof Collection);
            items('[', list, nested ? inner : "", nested ? newLine : "", ']', item -> value(item, inner));
        } else {
            scalar(value);
        }
    }

    private <E> void items(char open, Collection<E> items, String before, String after, char close, Consumer<E> each) {
        out.append(open);
        String separator = before;
        String comma = before.isEmpty() ? ", " : "," + before;
        for (E item : items) {
            out.append(separator);
            each.accept(item);
            separator = comma;
        }
        out.append(items.isEmpty() ? "" : after).append(close);
    }

    private void scalar(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Integer || value instanceof Long) {
            out.append(value);
        } else if (value instanceof String text) {
            string(text);
        } else if (value instanceof BigDecimal real) {
            string(Numbers.plain(real));
        } else if (value instanceof Double real) {
            string(Numbers.plain(real));
        } else {
            throw new IllegalArgumentException(
                    "JSON has no form for a " + value.getClass().getName());
        }
    }

    private void string(String text) {
        out.append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, out);
        out.append('"');
    }
}
