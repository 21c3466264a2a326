package vemref.base;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first asked for, and once. */
public final class Lazy<V> {
    private final Supplier<V> source;
    private volatile @Nullable V value;

    public Lazy(Supplier<V> source) {
        this.source = source;
    }

    public V get() {
        V known = value;
        return known != null ? known : compute();
    }

    private synchronized V compute() {
        if (value == null) {
            value = source.get();
        }
        return value;
    }
}
