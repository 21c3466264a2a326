package vemref.sparse.ordering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import vemref.base.Parallel;

/**
 * The fronts of a factorization, and ways to visit them on all cores. They go depth first, so that few fronts wait for
 * their parents. A front's arithmetic never depends on the schedule.
 */
public final class EliminationTree {
    /** A subtree is one task if it holds less than this share of the work, or too little to pay for a thread. */
    private static final double SHARE = 1.0 / 64;

    private static final double LEAST_WORK = 2e5;

    /** For each entry of {@link SparsityPattern#unknowns}, its row in the leaf that holds the clique, or −1. */
    public final int[] rowsInLeaf;

    private final Front root;
    private final double grain;
    private final List<Front> fronts = new ArrayList<>();
    private int largestFront;
    private double factorEntries;

    EliminationTree(Front root, int[] rowsInLeaf) {
        this.root = root;
        this.rowsInLeaf = rowsInLeaf;
        grain = Math.max(LEAST_WORK, SHARE * root.work);
        enlist(root);
    }

    private void enlist(Front front) {
        front.firstBeneath = fronts.size();
        front.children.forEach(this::enlist);
        front.index = fronts.size();
        fronts.add(front);
        factorEntries += (front.size() - 0.5 * (front.pivots - 1)) * front.pivots;
        largestFront = Math.max(largestFront, front.size());
    }

    /** All fronts by their index, children before parents. */
    public List<Front> fronts() {
        return fronts;
    }

    /** The most rows that a front has. */
    public int largestFront() {
        return largestFront;
    }

    /** Visits every front after its children. No two visits share a scratch at one time. */
    public <S> void upward(Supplier<S> scratch, BiConsumer<Front, S> visitor) {
        walk(true, scratch, visitor);
    }

    /** Visits every front before its children. */
    public <S> void downward(Supplier<S> scratch, BiConsumer<Front, S> visitor) {
        walk(false, scratch, visitor);
    }

    /** The entries that a factor stores. */
    public double factorEntries() {
        return factorEntries;
    }

    /** About the most entries that fronts hold at one time: a few are worked on, and a few wait. */
    public double workingEntries() {
        return 4.0 * largestFront * largestFront;
    }

    private <S> void walk(boolean upward, Supplier<S> fresh, BiConsumer<Front, S> visitor) {
        var idle = new ConcurrentLinkedQueue<S>();
        Consumer<List<Front>> task = some -> {
            S scratch = Objects.requireNonNullElseGet(idle.poll(), fresh);
            for (int i = 0; i < some.size(); i++) {
                visitor.accept(some.get(upward ? i : some.size() - 1 - i), scratch);
            }
            idle.add(scratch);
        };
        if (root.work <= grain) {
            task.accept(fronts);
        } else {
            Parallel.recursively(() -> walk(root, upward, task));
        }
    }

    private void walk(Front top, boolean upward, Consumer<List<Front>> task) {
        if (top.work <= grain) {
            task.accept(fronts.subList(top.firstBeneath, top.index + 1));
        } else if (upward) {
            Parallel.run(top.children.size(), child -> walk(top.children.get(child), true, task));
            task.accept(List.of(top));
        } else {
            task.accept(List.of(top));
            Parallel.run(top.children.size(), child -> walk(top.children.get(child), false, task));
        }
    }
}
