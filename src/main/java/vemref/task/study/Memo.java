package vemref.task.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Computes each value once. A thread waits only for the key that it wants, however long another one takes. */
public final class Memo<V> {
    private final Map<List<Object>, List<V>> slots = new ConcurrentHashMap<>();

    /** The value under a key of several parts, which is computed if it is asked for the first time. */
    public V get(Supplier<V> computation, Object... key) {
        List<V> slot = slots.computeIfAbsent(List.of(key), unused -> new ArrayList<>());
        synchronized (slot) {
            if (slot.isEmpty()) {
                slot.add(computation.get());
            }
            return slot.get(0);
        }
    }
}
