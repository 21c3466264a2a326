package vemref.base;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first asked for, and once. */
public final class Lazy<V> {
    private final Supplier<V> source;
    private @Nullable V value;

    public Lazy(Supplier<V> source) {
        this.source = source;
    }

    public synchronized V get() {
        if (value == null) {
            value = source.get();
        }
        return value;
    }
}
