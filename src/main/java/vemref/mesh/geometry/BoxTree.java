package vemref.mesh.geometry;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import vemref.mesh.topology.IntList;

/** Finds the boxes that meet a given one. It halves them by count, so its depth is logarithmic however they are graded. */
public final class BoxTree {
    private static final int LEAF = 8;

    private final Box[] boxes;
    private final Vector3[] centres;
    private final int[] order;
    /** The box around each node. Node n has the children 2n and 2n + 1, which halve its range of {@link #order}. */
    private final Box[] hulls;
    /** The greatest item under each node. */
    private final int[] lastItems;

    public BoxTree(int count, IntFunction<Box> boxOf) {
        boxes = new Box[count];
        centres = new Vector3[count];
        order = new int[count];
        for (int item = 0; item < count; item++) {
            boxes[item] = boxOf.apply(item);
            centres[item] = boxes[item].centre();
            order[item] = item;
        }
        hulls = new Box[4 * (count / LEAF + 1)];
        lastItems = new int[hulls.length];
        if (count > 0) {
            build(1, 0, count);
        }
    }

    private Box build(int node, int from, int to) {
        if (to - from <= LEAF) {
            hulls[node] = boxes[order[from]];
            for (int i = from; i < to; i++) {
                lastItems[node] = Math.max(lastItems[node], order[i]);
                hulls[node] = hulls[node].union(boxes[order[i]]);
            }
            return hulls[node];
        }
        var own = new Vector3[to - from];
        Arrays.setAll(own, i -> centres[order[from + i]]);
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, Box.around(own).diagonal().longestAxis());
        hulls[node] = build(2 * node, from, middle).union(build(2 * node + 1, middle, to));
        lastItems[node] = Math.max(lastItems[2 * node], lastItems[2 * node + 1]);
        return hulls[node];
    }

    /** Hoare's selection: no centre before the target index is greater along the axis than one after it. */
    private void select(int first, int last, int target, int axis) {
        int low = first;
        int high = last;
        while (low < high) {
            // A scrambled index: the middle one is the worst choice for the rise and fall of points around a loop.
            int scrambled = ((low ^ (high << 16)) * 0x9E3779B9) >>> 4;
            double pivot = centres[order[low + scrambled % (high - low)]].get(axis);
            int i = low;
            int j = high;
            while (i <= j) {
                while (centres[order[i]].get(axis) < pivot) {
                    i++;
                }
                while (centres[order[j]].get(axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            low = j < target ? i : low;
            high = target < i ? j : high;
        }
    }

    public Box box(int item) {
        return boxes[item];
    }

    /** The items whose boxes meet this one, ascending. */
    public int[] meeting(Box box) {
        return meeting(box, 0);
    }

    /** The same among the items from a first one on. The others cost nothing. */
    public int[] meeting(Box box, int first) {
        return meeting(box::meets, first);
    }

    /** The same for any shape, given by a test that holds for every box that meets it. */
    public int[] meeting(Predicate<Box> shape, int first) {
        var found = new IntList();
        if (order.length > 0) {
            visit(1, 0, order.length, shape, first, found);
        }
        int[] items = found.toArray();
        Arrays.sort(items);
        return items;
    }

    private void visit(int node, int from, int to, Predicate<Box> shape, int first, IntList found) {
        if (lastItems[node] < first || !shape.test(hulls[node])) {
            return;
        }
        if (to - from > LEAF) {
            visit(2 * node, from, (from + to) >>> 1, shape, first, found);
            visit(2 * node + 1, (from + to) >>> 1, to, shape, first, found);
            return;
        }
        for (int i = from; i < to; i++) {
            if (order[i] >= first && shape.test(boxes[order[i]])) {
                found.add(order[i]);
            }
        }
    }
}
