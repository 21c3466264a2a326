package vemref.mesh.geometry;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.topology.IntList;
import vemref.mesh.topology.Loops;

/** Finds the boxes that meet a given one. Each node halves the extent of its boxes' centres across its longest axis. */
public final class BoxTree {
    private static final int LEAF = 8;

    /** Some items, ascending, the box around them, and the two parts into which they are divided unless they are few. */
    private record Node(int[] items, Box hull, Node... parts) {}

    private final Box[] boxes;
    private final Node[] roots;

    public BoxTree(int count, IntFunction<Box> boxOf) {
        boxes = IntStream.range(0, count).mapToObj(boxOf).toArray(Box[]::new);
        roots = count == 0
                ? new Node[0]
                : new Node[] {node(IntStream.range(0, count).toArray())};
    }

    private Node node(int[] items) {
        if (items.length <= LEAF) {
            return new Node(
                    items,
                    IntStream.of(items).mapToObj(this::box).reduce(Box::union).orElseThrow());
        }
        var centres = new Vector3[items.length];
        Arrays.setAll(centres, i -> boxes[items[i]].centre());
        Box extent = Box.around(centres);
        int axis = extent.diagonal().longestAxis();
        double middle = extent.centre().get(axis);
        long below =
                Stream.of(centres).filter(centre -> centre.get(axis) < middle).count();
        // Boxes with the same centre are halved by count.
        boolean byCount = below == 0 || below == items.length;
        IntList[] halves = {new IntList(), new IntList()};
        for (int i = 0; i < items.length; i++) {
            halves[byCount ? i % 2 : centres[i].get(axis) < middle ? 0 : 1].add(items[i]);
        }
        Node first = node(halves[0].toArray());
        Node second = node(halves[1].toArray());
        return new Node(items, first.hull.union(second.hull), first, second);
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
        visit(roots, shape, first, found);
        return Loops.distinct(found.toArray());
    }

    private void visit(Node[] nodes, Predicate<Box> shape, int first, IntList found) {
        for (Node node : nodes) {
            if (node.items[node.items.length - 1] >= first && shape.test(node.hull)) {
                visit(node.parts, shape, first, found);
                for (int i = 0; node.parts.length == 0 && i < node.items.length; i++) {
                    if (node.items[i] >= first && shape.test(boxes[node.items[i]])) {
                        found.add(node.items[i]);
                    }
                }
            }
        }
    }
}
