package vemref.base;

import java.util.function.IntConsumer;

/** Runs very many very small tasks on all cores. If some fail, the first of them is reported. */
public final class Batches {
    private static final int SIZE = 256;

    private Batches() {}

    public static void run(int count, IntConsumer task) {
        Parallel.run((count + SIZE - 1) / SIZE, batch -> {
            for (int i = batch * SIZE; i < Math.min(count, (batch + 1) * SIZE); i++) {
                task.accept(i);
            }
        });
    }
}
