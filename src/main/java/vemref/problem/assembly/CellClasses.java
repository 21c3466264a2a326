package vemref.problem.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.Parallel;

/** A partition of the cells into classes, which are numbered in the order of their first cells. */
final class CellClasses {
    private final int[] classOf;

    /** The cells, class by class, and where each class starts among them. */
    private final int[] cells;

    private final int[] starts;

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
        starts = new int[count + 1];
        for (int number : classOf) {
            starts[number + 1]++;
        }
        for (int number = 0; number < count; number++) {
            starts[number + 1] += starts[number];
        }
        cells = new int[classOf.length];
        int[] next = starts.clone();
        for (int cell = 0; cell < classOf.length; cell++) {
            cells[next[classOf[cell]]++] = cell;
        }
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
        return starts.length - 1;
    }

    int of(int cell) {
        return classOf[cell];
    }

    /** The first cell of a cell's class. */
    int first(int cell) {
        return cells[starts[classOf[cell]]];
    }

    /** The first cell of each class. */
    int[] firsts() {
        return IntStream.range(0, count()).map(number -> cells[starts[number]]).toArray();
    }

    int size(int number) {
        return starts[number + 1] - starts[number];
    }

    /** The cells of a class, ascending. */
    int[] members(int number) {
        return Arrays.copyOfRange(cells, starts[number], starts[number + 1]);
    }
}
