package vemref.problem.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.Parallel;
import vemref.mesh.topology.IndexLists;

/** A partition of the cells into classes, which are numbered in the order of their first cells. */
final class CellClasses {
    private final int[] classOf;

    private final IndexLists members;

    /** The classes of cells with equal labels, which lie between 0 and the number of cells. It takes over the array. */
    CellClasses(int[] labels) {
        int[] numbers = new int[labels.length];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int cell = 0; cell < labels.length; cell++) {
            if (numbers[labels[cell]] < 0) {
                numbers[labels[cell]] = count++;
            }
            labels[cell] = numbers[labels[cell]];
        }
        classOf = labels;
        members = IndexLists.grouping(labels.length, count, cell -> labels[cell]);
    }

    /** These classes, each split by a key of its cells. */
    CellClasses split(IntFunction<Object> key) {
        int[] labels = new int[classOf.length];
        Parallel.run(count(), number -> {
            var first = new HashMap<Object, Integer>();
            for (int cell : members(number)) {
                labels[cell] = size(number) == 1 ? cell : first.computeIfAbsent(key.apply(cell), unused -> cell);
            }
        });
        return new CellClasses(labels);
    }

    int count() {
        return members.size();
    }

    int of(int cell) {
        return classOf[cell];
    }

    /** The first cell of a cell's class. */
    int first(int cell) {
        return members.get(classOf[cell], 0);
    }

    /** The first cell of each class. */
    int[] firsts() {
        return IntStream.range(0, count()).map(number -> members.get(number, 0)).toArray();
    }

    int size(int number) {
        return members.length(number);
    }

    /** The cells of a class, ascending. */
    int[] members(int number) {
        return members.list(number);
    }
}
