package vemref.task.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Vector3;

/**
 * Freudenthal's subdivision of a simplex into m^d equal parts.
 *
 * <p>The simplex is m ≥ n₁ ≥ … ≥ n_d ≥ 0, in which a node n is the point p₀ + Σ nᵢ (pᵢ − pᵢ₋₁) / m. Each part is a walk
 * that takes one unit step along each axis.
 */
final class Lattice {
    private final int dimension;
    private final int divisions;
    private final List<List<Integer>> nodes = new ArrayList<>();
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();
    private final List<List<Integer>> parts = new ArrayList<>();

    Lattice(int dimension, int divisions) {
        this.dimension = dimension;
        this.divisions = divisions;
        addNodes(List.of(), divisions);
        var axes = IntStream.range(0, dimension).boxed().toList();
        IntStream.range(0, nodes.size()).forEach(start -> addWalks(List.of(start), axes, false));
    }

    /** The nodes of each part, oriented as the whole simplex is. */
    List<List<Integer>> parts() {
        return parts;
    }

    /** The nodes' places in a simplex. Two simplices with a common side find the very same points on it. */
    List<Vector3> points(List<Vector3> corners) {
        Comparator<Vector3> byPlace = Comparator.comparingDouble(Vector3::x)
                .thenComparingDouble(Vector3::y)
                .thenComparingDouble(Vector3::z);
        List<Integer> order = IntStream.rangeClosed(0, dimension)
                .boxed()
                .sorted(Comparator.comparing(corners::get, byPlace))
                .toList();
        var points = new ArrayList<Vector3>();
        for (List<Integer> node : nodes) {
            var point = new Vector3(0, 0, 0);
            for (int i : order) {
                int weight = (i == 0 ? divisions : node.get(i - 1)) - (i == dimension ? 0 : node.get(i));
                point = point.plus(corners.get(i).times((double) weight / divisions));
            }
            points.add(point);
        }
        return points;
    }

    private void addNodes(List<Integer> start, int most) {
        if (start.size() == dimension) {
            numbers.put(start, nodes.size());
            nodes.add(start);
        } else {
            IntStream.rangeClosed(0, most).forEach(n -> addNodes(with(start, n), n));
        }
    }

    private void addWalks(List<Integer> walk, List<Integer> axesLeft, boolean odd) {
        if (axesLeft.isEmpty()) {
            var part = new ArrayList<>(walk);
            Collections.swap(part, 0, odd ? 1 : 0);
            parts.add(part);
        }
        for (int i = 0; i < axesLeft.size(); i++) {
            var rest = new ArrayList<>(axesLeft);
            int axis = rest.remove(i);
            var node = new ArrayList<>(nodes.get(walk.get(walk.size() - 1)));
            node.set(axis, node.get(axis) + 1);
            Integer next = numbers.get(node);
            if (next != null) {
                addWalks(with(walk, next), rest, odd != (i % 2 == 1));
            }
        }
    }

    private static List<Integer> with(List<Integer> list, int last) {
        var longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }
}
