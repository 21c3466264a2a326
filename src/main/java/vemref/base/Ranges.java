package vemref.base;

import java.util.List;
import java.util.function.BiFunction;

/** Shares a range of indices among the cores. The pieces depend on its length alone, so sums over them do too. */
public final class Ranges {
    private static final int MOST_PIECES = 128;

    private Ranges() {}

    /** Work on the indices from start up to, but not including, end. */
    @FunctionalInterface
    public interface Task {
        void run(int start, int end);
    }

    /** Runs the task on pieces of at least {@code grain} indices, or on the whole if that is less. */
    public static void run(int length, int grain, Task task) {
        int pieces = pieces(length, grain);
        Parallel.run(pieces, i -> task.run(edge(length, pieces, i), edge(length, pieces, i + 1)));
    }

    /** The results for the same pieces, in order. There is at least one. */
    public static <R> List<R> map(int length, int grain, BiFunction<Integer, Integer, R> task) {
        int pieces = pieces(length, grain);
        return Parallel.map(pieces, i -> task.apply(edge(length, pieces, i), edge(length, pieces, i + 1)));
    }

    private static int pieces(int length, int grain) {
        return Math.max(1, Math.min(MOST_PIECES, length / grain));
    }

    private static int edge(int length, int pieces, int piece) {
        return (int) ((long) length * piece / pieces);
    }
}
