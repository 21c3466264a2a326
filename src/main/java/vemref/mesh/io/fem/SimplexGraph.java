package vemref.mesh.io.fem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Lazy;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.BoxTree;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.IndexLists;
import vemref.number.Rational;

/** Which vertices of a mesh of simplices are neighbours. It tells whether a list of facets belongs to the mesh. */
final class SimplexGraph {
    /** The angle by which an edge may deviate from its segment. It allows for coordinates with six digits. */
    private static final double ANGLE = 1e-3;

    private final List<Vector3> points;
    private final List<int[]> cells;
    private final Lazy<BoxTree> tree;

    /** For each vertex, its places in the list of all cells' corners. */
    private final IndexLists places;

    SimplexGraph(List<Rational[]> vertices, List<int[]> cells) {
        points = vertices.stream().map(SimplexGraph::rounded).toList();
        this.cells = cells;
        tree = new Lazy<>(() -> new BoxTree(points.size(), vertex -> Box.around(points.get(vertex))));
        int n = cells.isEmpty() ? 1 : cells.get(0).length;
        places = IndexLists.grouping(n * cells.size(), points.size(), place -> {
            int vertex = cells.get(place / n)[place % n];
            return vertex < points.size() ? vertex : -1;
        });
    }

    /** Whether one cell has all of these vertices. */
    boolean hasFacet(int... vertices) {
        return cellsAt(vertices[0])
                .anyMatch(cell -> IntStream.of(vertices)
                        .allMatch(vertex -> IntStream.of(cell).anyMatch(corner -> corner == vertex)));
    }

    /** The edges that make up the straight segment between two vertices; none if the mesh does not follow it. */
    List<int[]> edgesAlong(int from, int to) {
        var edges = new ArrayList<int[]>();
        int at = from;
        while (isVertex(at) && isVertex(to) && !hasFacet(at, to)) {
            Vector3 here = points.get(at);
            Vector3 rest = points.get(to).minus(here);
            int next = -1;
            for (int vertex : cellsAt(at)
                    .flatMapToInt(IntStream::of)
                    .filter(this::isVertex)
                    .toArray()) {
                Vector3 step = points.get(vertex).minus(here);
                if (next < 0
                        && step.length() < rest.length()
                        && step.unit().minus(rest.unit()).length() < ANGLE) {
                    next = vertex;
                }
            }
            edges.add(new int[] {at, next});
            at = next;
        }
        edges.add(new int[] {at, to});
        return isVertex(at) && isVertex(to) ? edges : List.of();
    }

    /** The same between two points, which must be vertices of the mesh up to the rounding of their coordinates. */
    List<int[]> edgesAlong(Rational[] from, Rational[] to) {
        double distance = ANGLE * rounded(to).minus(rounded(from)).length();
        return edgesAlong(vertexAt(rounded(from), distance), vertexAt(rounded(to), distance));
    }

    private int vertexAt(Vector3 point, double distance) {
        ToDoubleFunction<Integer> gap =
                vertex -> points.get(vertex).minus(point).length();
        IntStream near = IntStream.of(tree.get().meeting(Box.around(point).grown(distance)));
        return near.filter(vertex -> places.length(vertex) > 0)
                .boxed()
                .min(Comparator.comparingDouble(gap))
                .orElse(-1);
    }

    private static Vector3 rounded(Rational[] point) {
        return new Vector3(point[0].doubleValue(), point[1].doubleValue(), 0);
    }

    private Stream<int[]> cellsAt(int vertex) {
        return IntStream.of(isVertex(vertex) ? places.list(vertex) : new int[0])
                .mapToObj(place -> cells.get(place / cells.get(0).length));
    }

    private boolean isVertex(int vertex) {
        return vertex >= 0 && vertex < points.size();
    }
}
