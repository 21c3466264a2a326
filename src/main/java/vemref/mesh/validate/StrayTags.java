package vemref.mesh.validate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.Points;
import vemref.mesh.topology.Tags;
import vemref.number.Rational;

/** Moves tags from vertices that no cell has, as in another piece of a file, to the cells' vertices at the same position. */
final class StrayTags {
    private StrayTags() {}

    static Tags attached(Tags tags, List<Rational> xyz, int[] used, double tolerance) {
        boolean anyStray = tags.vertexSets().values().stream()
                .flatMapToInt(sets -> IntStream.range(0, sets.total()).map(sets::entry))
                .anyMatch(vertex -> Arrays.binarySearch(used, vertex) < 0);
        if (!anyStray) {
            return tags;
        }
        Points points = Points.along(xyz, 0, 1, 2);
        var tree = new BoxTree(used.length, i -> Box.around(points, used[i]));
        return tags.map(set -> Arrays.stream(set)
                .map(vertex -> {
                    if (Arrays.binarySearch(used, vertex) >= 0) {
                        return vertex;
                    }
                    IntToDoubleFunction distance = other ->
                            points.vector(other).minus(points.vector(vertex)).length();
                    return Arrays.stream(tree.meeting(Box.around(points, vertex).grown(tolerance)))
                            .map(i -> used[i])
                            .filter(other -> distance.applyAsDouble(other) <= tolerance)
                            .boxed()
                            .min(Comparator.comparingDouble(distance::applyAsDouble))
                            .orElse(vertex);
                })
                .toArray());
    }
}
