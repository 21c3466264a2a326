package vemref.base;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on all cores. Neither the results nor the failure reported depend on the threads. */
public final class Parallel {
    private static final ForkJoinPool POOL = new ForkJoinPool();

    private Parallel() {}

    /** Runs tasks 0 to count − 1. If some fail, it throws what the first of them threw. */
    public static void run(int count, IntConsumer task) {
        int threads = Math.min(count, Runtime.getRuntime().availableProcessors());
        if (threads <= 1) {
            IntStream.range(0, count).forEach(task);
            return;
        }
        var next = new AtomicInteger();
        var failure = new FirstFailure();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    task.accept(i);
                } catch (RuntimeException e) {
                    failure.offer(i, e);
                    next.set(count);
                }
            }
        });
        failure.rethrow();
    }

    /**
     * Runs work whose tasks start tasks in their turn. The calling thread could not help with those while it waits, so
     * the work goes to a pool with a thread for each core.
     */
    public static void recursively(Runnable work) {
        if (ForkJoinTask.inForkJoinPool() || Runtime.getRuntime().availableProcessors() == 1) {
            work.run();
            return;
        }
        try {
            CompletableFuture.runAsync(work, POOL).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** The results of tasks 0 to count − 1, in that order. */
    public static <R> List<R> map(int count, IntFunction<R> task) {
        var results = new AtomicReferenceArray<R>(count);
        run(count, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    private static final class FirstFailure {
        private int task = Integer.MAX_VALUE;
        private @Nullable RuntimeException exception;

        synchronized void offer(int failedTask, RuntimeException thrown) {
            if (failedTask < task) {
                task = failedTask;
                exception = thrown;
            }
        }

        synchronized void rethrow() {
            if (exception != null) {
                throw exception;
            }
        }
    }
}
