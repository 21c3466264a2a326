package vemref.mesh.io.fem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.base.Lazy;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/** Which vertices of a mesh of simplices are neighbours. It tells whether a list of facets belongs to the mesh. */
final class SimplexGraph {
    /** The angle by which an edge may deviate from its segment. It allows for coordinates with six digits. */
    private static final double ANGLE = 1e-3;

    private final List<Vector3> points = new ArrayList<>();
    private final List<List<int[]>> cellsAt = new ArrayList<>();
    private final Lazy<BoxTree> tree = new Lazy<>(() -> new BoxTree(points.size(), i -> Box.around(points.get(i))));

    SimplexGraph(List<Rational[]> vertices, List<int[]> cells) {
        for (Rational[] vertex : vertices) {
            points.add(rounded(vertex));
            cellsAt.add(new ArrayList<>());
        }
        for (int[] cell : cells) {
            IntStream.of(cell)
                    .filter(this::isVertex)
                    .forEach(i -> cellsAt.get(i).add(cell));
        }
    }

    /** Whether one cell has all of these vertices. */
    boolean hasFacet(int... vertices) {
        for (int[] cell : isVertex(vertices[0]) ? cellsAt.get(vertices[0]) : List.<int[]>of()) {
            if (IntStream.of(vertices).allMatch(vertex -> IntStream.of(cell).anyMatch(corner -> corner == vertex))) {
                return true;
            }
        }
        return false;
    }

    /** The edges that make up the straight segment between two vertices; none if the mesh does not follow it. */
    List<int[]> edgesAlong(int from, int to) {
        var edges = new ArrayList<int[]>();
        int at = from;
        while (isVertex(at) && isVertex(to) && !hasFacet(at, to)) {
            Vector3 here = points.get(at);
            Vector3 rest = points.get(to).minus(here);
            IntStream neighbours = cellsAt.get(at).stream().flatMapToInt(IntStream::of);
            IntStream onwards =
                    neighbours.filter(i -> isVertex(i) && leads(points.get(i).minus(here), rest));
            int next = onwards.findFirst().orElse(-1);
            edges.add(new int[] {at, next});
            at = next;
        }
        edges.add(new int[] {at, to});
        return isVertex(at) && isVertex(to) ? edges : List.of();
    }

    private static boolean leads(Vector3 step, Vector3 rest) {
        return step.length() < rest.length() && step.unit().minus(rest.unit()).length() < ANGLE;
    }

    /** The same between two points, which must be vertices of the mesh up to the rounding of their coordinates. */
    List<int[]> edgesAlong(Rational[] from, Rational[] to) {
        double distance = ANGLE * rounded(to).minus(rounded(from)).length();
        return edgesAlong(vertexAt(rounded(from), distance), vertexAt(rounded(to), distance));
    }

    private int vertexAt(Vector3 point, double distance) {
        IntToDoubleFunction gap = i -> points.get(i).minus(point).length();
        IntStream near = IntStream.of(tree.get().meeting(Box.around(point).grown(distance)));
        IntStream used = near.filter(i -> !cellsAt.get(i).isEmpty());
        return used.reduce((a, b) -> gap.applyAsDouble(b) < gap.applyAsDouble(a) ? b : a)
                .orElse(-1);
    }

    private static Vector3 rounded(Rational[] point) {
        return new Vector3(point[0].doubleValue(), point[1].doubleValue(), 0);
    }

    private boolean isVertex(int vertex) {
        return vertex >= 0 && vertex < points.size();
    }
}
