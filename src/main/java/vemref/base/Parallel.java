package vemref.base;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs independent tasks on all cores, or on the threads of {@link #withThreads}. Neither the results nor the failure
 * reported depend on the threads.
 */
public final class Parallel {
    private static final int MOST_THREADS = 1024;
    private static final ForkJoinPool ALL_CORES =
            new OwnPool(Runtime.getRuntime().availableProcessors());

    private Parallel() {}

    /** How many threads the calling code may keep busy. */
    public static int threads() {
        return (ForkJoinTask.getPool() instanceof OwnPool own ? own : ALL_CORES).getParallelism();
    }

    /** Does work whose parallel parts, however deeply nested, share so many threads. */
    public static <R> R withThreads(int threads, Supplier<R> work) {
        var pool = new OwnPool(Limits.require("--threads", threads, 1, MOST_THREADS));
        try {
            return join(CompletableFuture.supplyAsync(work, pool));
        } finally {
            pool.shutdown();
        }
    }

    /** Runs tasks 0 to count − 1. If some fail, it throws what the first of them threw. */
    public static void run(int count, IntConsumer task) {
        int threads = Math.min(count, threads());
        if (threads <= 1) {
            IntStream.range(0, count).forEach(task);
            return;
        }
        var next = new AtomicInteger();
        var failures = new ConcurrentSkipListMap<Integer, RuntimeException>();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    task.accept(i);
                } catch (RuntimeException e) {
                    failures.put(i, e);
                    next.set(count);
                }
            }
        });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
    }

    /**
     * Runs work whose tasks start tasks in their turn. The calling thread could not help with those while it waits, so
     * the work goes to a pool with a thread for each core.
     */
    public static void recursively(Runnable work) {
        if (ForkJoinTask.inForkJoinPool() || threads() == 1) {
            work.run();
        } else {
            join(CompletableFuture.runAsync(work, ALL_CORES));
        }
    }

    private static <R> R join(CompletableFuture<R> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Runs different jobs beside each other. One that is done helps with the parallel parts of the others. */
    public static void together(Runnable... jobs) {
        recursively(() -> run(jobs.length, i -> jobs[i].run()));
    }

    /** The results of tasks 0 to count − 1, in that order. */
    public static <R> List<R> map(int count, IntFunction<R> task) {
        var results = new AtomicReferenceArray<R>(count);
        run(count, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** A pool whose size is the number of threads. The common pool is smaller by one, since its callers help. */
    private static final class OwnPool extends ForkJoinPool {
        OwnPool(int threads) {
            super(threads);
        }
    }
}
