package vemref.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import vemref.base.Parallel;
import vemref.number.Arithmetic;

/**
 * The fronts of a factorization, and a schedule that visits them on all cores: whole subtrees at the bottom, then the
 * fronts above them in waves. A front's arithmetic never depends on the schedule.
 */
final class EliminationTree {
    /** A subtree is one task if it holds less than this share of the work, or too little to pay for a thread. */
    private static final double SHARE = 1.0 / 32;

    private static final double LEAST_WORK = 2e5;

    /** For each entry of {@link Pattern#unknowns}, its row in the leaf that holds the clique, or −1. */
    final int[] rowsInLeaf;

    private final List<Front> fronts = new ArrayList<>();
    /** Wave 0 has the subtrees, each with its root last. A later wave has single fronts, which need earlier waves only. */
    private final List<List<List<Front>>> waves = new ArrayList<>();

    EliminationTree(Front root, int[] rowsInLeaf) {
        this.rowsInLeaf = rowsInLeaf;
        schedule(root, Math.max(LEAST_WORK, SHARE * root.work));
        for (List<List<Front>> wave : waves) {
            wave.sort(Comparator.comparingDouble(task -> -task.get(task.size() - 1).work));
        }
    }

    private int schedule(Front front, double grain) {
        int wave = 0;
        var task = new ArrayList<Front>();
        if (front.work <= grain) {
            collect(front, task);
        } else {
            for (Front child : front.children) {
                wave = Math.max(wave, schedule(child, grain) + 1);
            }
            enlist(front, task);
        }
        if (wave == waves.size()) {
            waves.add(new ArrayList<>());
        }
        waves.get(wave).add(task);
        return wave;
    }

    private void collect(Front front, List<Front> task) {
        for (Front child : front.children) {
            collect(child, task);
        }
        enlist(front, task);
    }

    private void enlist(Front front, List<Front> task) {
        front.index = fronts.size();
        fronts.add(front);
        task.add(front);
    }

    /** All fronts by their index, children before parents. */
    List<Front> fronts() {
        return fronts;
    }

    /** Visits every front after its children. The scratch belongs to the visiting thread. */
    <T> void upward(Arithmetic<T> ar, BiConsumer<Front, Scratch<T>> visitor) {
        for (List<List<Front>> wave : waves) {
            Parallel.run(wave.size(), task -> {
                var scratch = new Scratch<>(ar);
                for (Front front : wave.get(task)) {
                    visitor.accept(front, scratch);
                }
            });
        }
    }

    /** Visits every front before its children. */
    <T> void downward(Arithmetic<T> ar, BiConsumer<Front, Scratch<T>> visitor) {
        for (int w = waves.size() - 1; w >= 0; w--) {
            List<List<Front>> wave = waves.get(w);
            Parallel.run(wave.size(), task -> {
                var scratch = new Scratch<>(ar);
                List<Front> members = wave.get(task);
                for (int i = members.size() - 1; i >= 0; i--) {
                    visitor.accept(members.get(i), scratch);
                }
            });
        }
    }

    /** The entries that a factor stores. */
    double factorEntries() {
        double entries = 0;
        for (Front front : fronts) {
            entries += (double) front.size() * front.pivots;
        }
        return entries;
    }

    /** About the most entries that fronts hold at one time: those of a wave and of their children. */
    double workingEntries() {
        double most = 0;
        for (List<List<Front>> wave : waves) {
            double entries = 0;
            for (List<Front> task : wave) {
                Front top = task.get(task.size() - 1);
                entries += Math.pow(top.size(), 2);
                for (Front child : top.children) {
                    entries += Math.pow(child.size(), 2);
                }
            }
            most = Math.max(most, entries);
        }
        return most;
    }
}
