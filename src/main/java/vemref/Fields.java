package vemref;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object of a result, read with types. */
record Fields(Map<?, ?> values) {
    /**
     * The field's value.
     *
     * @throws IllegalArgumentException if it has none
     */
    Object get(String name) {
        return optional(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "This result has no value for '" + name + "'. Its fields are " + values.keySet()));
    }

    Optional<Object> optional(String name) {
        return Optional.ofNullable(values.get(name));
    }

    int count(String name) {
        return number(name).intValueExact();
    }

    BigDecimal number(String name) {
        return decimal(name, get(name));
    }

    Optional<BigDecimal> optionalNumber(String name) {
        return optional(name).map(value -> decimal(name, value));
    }

    List<BigDecimal> numbers(String name) {
        return decimals(name, get(name));
    }

    List<Optional<BigDecimal>> optionalNumbers(String name) {
        return list(name, get(name)).stream()
                .map(entry -> Optional.ofNullable(entry).map(value -> decimal(name, value)))
                .toList();
    }

    List<List<BigDecimal>> matrix(String name) {
        return list(name, get(name)).stream().map(row -> decimals(name, row)).toList();
    }

    /** A list of objects, each turned into a value. */
    <R> List<R> objects(String name, Function<Fields, R> reader) {
        return list(name, get(name)).stream()
                .map(entry -> reader.apply(new Fields((Map<?, ?>) entry)))
                .toList();
    }

    private static List<BigDecimal> decimals(String field, Object value) {
        return list(field, value).stream().map(entry -> decimal(field, entry)).toList();
    }

    private static List<?> list(String field, Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw new IllegalArgumentException("The field '" + field + "' holds " + value + " where a list was expected.");
    }

    private static BigDecimal decimal(String field, @Nullable Object value) {
        if (value instanceof Number number) {
            return new BigDecimal(number.toString());
        }
        throw new IllegalArgumentException(
                "The field '" + field + "' holds " + value + " where a number was expected.");
    }
}
