package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.Vector3;

/**
 * Freudenthal's subdivision of a simplex into m^d equal parts.
 *
 * <p>The simplex is m ≥ n₁ ≥ … ≥ n_d ≥ 0, in which a node n is the point p₀ + Σ nᵢ (pᵢ − pᵢ₋₁) / m. Each part is a walk
 * that takes one unit step along each axis.
 */
final class Lattice {
    private static final Comparator<Vector3> BY_PLACE = Comparator.comparingDouble(Vector3::x)
            .thenComparingDouble(Vector3::y)
            .thenComparingDouble(Vector3::z);

    private final int divisions;

    /** Each node as (m, n₁, …, n_d, 0), with its number. */
    private final Map<List<Integer>, Integer> nodes = new LinkedHashMap<>();

    private final List<List<Integer>> parts = new ArrayList<>();

    Lattice(int dimension, int divisions) {
        this.divisions = divisions;
        addNodes(List.of(divisions), dimension);
        List<Integer> axes = IntStream.rangeClosed(1, dimension).boxed().toList();
        nodes.forEach((node, number) -> addWalks(List.of(number), node, axes, false));
    }

    /** The nodes of each part, oriented as the whole simplex is. */
    List<List<Integer>> parts() {
        return parts;
    }

    /** The nodes' places in a simplex. The corners are summed in a fixed order, so neighbours find the very same points. */
    List<Vector3> points(List<Vector3> corners) {
        List<Integer> order = IntStream.range(0, corners.size())
                .boxed()
                .sorted(Comparator.comparing(corners::get, BY_PLACE))
                .toList();
        return nodes.keySet().stream()
                .map(n -> order.stream()
                        .map(i -> corners.get(i).times((double) (n.get(i) - n.get(i + 1)) / divisions))
                        .reduce(new Vector3(0, 0, 0), Vector3::plus))
                .toList();
    }

    private void addNodes(List<Integer> start, int left) {
        if (left == 0) {
            nodes.put(with(start, 0), nodes.size());
        } else {
            IntStream.rangeClosed(0, start.get(start.size() - 1)).forEach(n -> addNodes(with(start, n), left - 1));
        }
    }

    private void addWalks(List<Integer> walk, List<Integer> end, List<Integer> axesLeft, boolean odd) {
        if (axesLeft.isEmpty()) {
            var part = new ArrayList<>(walk);
            Collections.swap(part, 0, odd ? 1 : 0);
            parts.add(part);
        }
        for (int i = 0; i < axesLeft.size(); i++) {
            var rest = new ArrayList<>(axesLeft);
            int axis = rest.remove(i);
            var node = new ArrayList<>(end);
            node.set(axis, node.get(axis) + 1);
            Integer next = nodes.get(node);
            if (next != null) {
                addWalks(with(walk, next), node, rest, odd != (i % 2 == 1));
            }
        }
    }

    private static List<Integer> with(List<Integer> list, int last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
