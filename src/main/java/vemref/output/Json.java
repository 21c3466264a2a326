package vemref.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes results as JSON. Real numbers become decimal strings, so that no reader rounds them; counts stay numbers. */
public final class Json {
    private Json() {}

    /**
     * The JSON text of a value, without a final line feed. A value is null, a String, Boolean, Integer, Long,
     * BigDecimal or Double, or a Collection or Map of values. A list of scalars stands on one line.
     */
    public static String of(@Nullable Object value) {
        return text(value, "\n");
    }

    private static String text(@Nullable Object value, String newLine) {
        String inner = newLine + "  ";
        if (value instanceof Map<?, ?> map) {
            var fields = new StringJoiner("," + inner, "{" + inner, newLine + "}").setEmptyValue("{}");
            map.forEach((name, field) -> fields.add(of(String.valueOf(name)) + ": " + text(field, inner)));
            return fields.toString();
        } else if (value instanceof Collection<?> list) {
            boolean nested = list.stream().anyMatch(item -> item instanceof Map || item instanceof Collection);
            var items = nested
                    ? new StringJoiner("," + inner, "[" + inner, newLine + "]")
                    : new StringJoiner(", ", "[", "]");
            list.forEach(item -> items.add(text(item, inner)));
            return items.toString();
        } else if (value == null || value instanceof Boolean || value instanceof Integer || value instanceof Long) {
            return String.valueOf(value);
        } else if (value instanceof String string) {
            return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(string)) + '"';
        } else if (value instanceof BigDecimal real) {
            return of(Numbers.plain(real));
        } else if (value instanceof Double real) {
            return of(Numbers.plain(real));
        }
        throw new IllegalArgumentException("JSON has no form for a " + value.getClass());
    }
}
