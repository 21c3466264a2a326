package vemref.problem.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.function.IntFunction;
import vemref.base.Parallel;
import vemref.mesh.topology.IndexLists;

/** A partition of the cells into classes. The classes, and the cells within each, follow a given order of the cells. */
final class CellClasses {
    private final int[] order;
    private final int[] classOf;

    /** For each class, the places of its cells in the order. */
    private final IndexLists members;

    /** The classes of cells with equal labels, which lie between 0 and the number of cells. It takes over the labels. */
    CellClasses(int[] order, int[] labels) {
        this.order = order;
        int[] numbers = new int[labels.length];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int cell : order) {
            if (numbers[labels[cell]] < 0) {
                numbers[labels[cell]] = count++;
            }
            labels[cell] = numbers[labels[cell]];
        }
        classOf = labels;
        members = IndexLists.grouping(labels.length, count, place -> labels[order[place]]);
    }

    /** These classes, each split by a key of its cells. */
    CellClasses split(IntFunction<Object> keyOf) {
        if (count() == order.length) {
            return this;
        }
        int[] labels = new int[order.length];
        Parallel.run(count(), number -> {
            var firsts = new HashMap<Object, Integer>();
            Object previous = null;
            for (int i = 0; i < size(number); i++) {
                int cell = member(number, i);
                Object key = keyOf.apply(cell);
                labels[cell] = key.equals(previous)
                        ? labels[member(number, i - 1)]
                        : firsts.computeIfAbsent(key, unused -> cell);
                previous = key;
            }
        });
        return new CellClasses(order, labels);
    }

    int count() {
        return members.size();
    }

    int of(int cell) {
        return classOf[cell];
    }

    int size(int number) {
        return members.length(number);
    }

    /** The i-th cell of a class. */
    int member(int number, int i) {
        return order[members.get(number, i)];
    }

    /** The i-th of all cells, when they are listed class by class. */
    int byClass(int i) {
        return order[members.entry(i)];
    }
}
