package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** The nodes of each part, oriented as the whole simplex is. */
    final List<int[]> parts = new ArrayList<>();

    private final int m;
    /** Each node as (m, n₁, n₂, n₃, 0), with its number. In the plane, n₃ is 0. */
    private final Map<List<Integer>, Integer> nodes = new LinkedHashMap<>();

    Lattice(int dimension, int m) {
        this.m = m;
        for (int i = 0; i <= m; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= (dimension == 3 ? j : 0); k++) {
                    nodes.put(List.of(m, i, j, k, 0), nodes.size());
                }
            }
        }
        int[][] walks = dimension == 2
                ? new int[][] {{1, 2}, {2, 1}}
                : new int[][] {{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 1, 2}, {3, 2, 1}};
        nodes.forEach((start, number) -> Stream.of(walks).forEach(axes -> addWalk(start, number, axes)));
    }

    private void addWalk(List<Integer> start, int number, int[] axes) {
        // A walk is right-handed if its axes are in cyclic order. Any other has its first two corners exchanged.
        int odd = axes[1] == axes[0] % 3 + 1 ? 0 : 1;
        int[] part = new int[axes.length + 1];
        part[odd] = number;
        var node = new ArrayList<>(start);
        for (int step = 0; step < axes.length; step++) {
            node.set(axes[step], node.get(axes[step]) + 1);
            part[step == 0 ? 1 - odd : step + 1] = nodes.getOrDefault(node, -1);
        }
        if (IntStream.of(part).allMatch(corner -> corner >= 0)) {
            parts.add(part);
        }
    }

    /** The nodes' places in a simplex. The corners are summed in a fixed order, so neighbours find the very same points. */
    List<Vector3> points(List<Vector3> corners) {
        Integer[] order = Arrays.copyOf(new Integer[] {0, 1, 2, 3}, corners.size());
        Arrays.sort(order, Comparator.comparing(corners::get, BY_PLACE));
        var points = new ArrayList<Vector3>();
        for (List<Integer> n : nodes.keySet()) {
            Vector3 sum = Vector3.ZERO;
            for (int i : order) {
                sum = sum.plus(corners.get(i).times((double) (n.get(i) - n.get(i + 1)) / m));
            }
            points.add(sum);
        }
        return points;
    }
}
