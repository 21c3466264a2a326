package vemref.problem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;

/** A partition of the cells into classes, which are numbered in the order of their first cells. */
final class CellClasses {
    private final int[] classOf;
    private final List<int[]> members = new ArrayList<>();

    /** The classes of cells with equal labels, which lie between 0 and the number of cells. It takes over the array. */
    CellClasses(int[] labels) {
        int[] sizes = new int[labels.length];
        int[] numbers = new int[labels.length];
        Arrays.fill(numbers, -1);
        for (int label : labels) {
            sizes[label]++;
        }
        for (int cell = 0; cell < labels.length; cell++) {
            int label = labels[cell];
            if (numbers[label] < 0) {
                numbers[label] = members.size();
                members.add(new int[sizes[label]]);
                sizes[label] = 0;
            }
            labels[cell] = numbers[label];
            members.get(numbers[label])[sizes[label]++] = cell;
        }
        this.classOf = labels;
    }

    /** These classes, each split by a key of its cells. */
    CellClasses split(IntFunction<Object> key) {
        int[] labels = new int[classOf.length];
        for (int[] cells : members) {
            var first = new HashMap<Object, Integer>();
            for (int cell : cells) {
                labels[cell] = cells.length == 1 ? cell : first.computeIfAbsent(key.apply(cell), unused -> cell);
            }
        }
        return new CellClasses(labels);
    }

    int count() {
        return members.size();
    }

    int of(int cell) {
        return classOf[cell];
    }

    /** The cells of a class, ascending. The array is not a copy. */
    int[] members(int number) {
        return members.get(number);
    }
}
