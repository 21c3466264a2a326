package vemref.output;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON object, in the order in which they are added. The values are those that {@link Json} takes. */
public final class JsonObject extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1;

    /** Adds a field. An empty {@code Optional} becomes null. */
    public JsonObject with(String name, Object value) {
        put(name, orNull(value));
        return this;
    }

    /** Adds a field that lists one value for each item. An empty {@code Optional} becomes null. */
    public <E> JsonObject with(String name, Collection<E> items, Function<? super E, ?> value) {
        return with(name, items.stream().map(value).map(JsonObject::orNull).toList());
    }

    /** Adds a field if it has a value. */
    public JsonObject withIfPresent(String name, Optional<?> value) {
        return value.isPresent() ? with(name, value) : this;
    }

    /** Adds the fields of another object. */
    public JsonObject withAll(Map<String, ?> fields) {
        putAll(fields);
        return this;
    }

    private static @Nullable Object orNull(Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }
}
