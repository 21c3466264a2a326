package vemref.problem.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Triangulation;
import vemref.mesh.geometry.Vector3;

/**
 * Cuts a cell into triangles or tetrahedra, after moving its vertices a little way inside. A jump that lies on the cell's
 * boundary then meets none of them.
 */
final class CellSimplices {
    /** A corner of the angle θ needs about π / θ reflections. */
    private static final int MOST_REFLECTIONS = 200;
    /** A vertex moves away from each of its facets by at least this share of its step, which is still far above round-off. */
    private static final double LEAST_SLOPE = 1e-3;

    private final Mesh mesh;
    private final int cell;
    private final Vector3 middle;
    private final Map<Integer, Vector3> moved = new HashMap<>();

    CellSimplices(Mesh mesh, int cell, double distance) {
        this.mesh = mesh;
        this.cell = cell;
        middle = Vector3.mean(rounded(mesh.cellVertices().list(cell)));
        var normalsAt = new HashMap<Integer, List<Vector3>>();
        for (int[] facet : mesh.topology().outwardFacets(cell)) {
            Vector3 normal = Vector3.normal(rounded(facet)).unit();
            Arrays.stream(facet)
                    .forEach(vertex -> normalsAt
                            .computeIfAbsent(vertex, v -> new ArrayList<>())
                            .add(normal));
        }
        normalsAt.forEach((vertex, normals) -> {
            Vector3 corner = mesh.points().rounded(vertex);
            moved.put(vertex, corner.plus(inward(middle.minus(corner), normals).times(distance)));
        });
    }

    /** Simplices that cover the cell. In 3D they are cones from the middle, and may reach out of a cell that is not convex. */
    List<Patch> inside() {
        int[] vertices = mesh.cellVertices().list(cell);
        if (vertices.length == mesh.dimension() + 1) {
            return List.of(patch(moved(vertices)));
        }
        if (mesh.dimension() == 3) {
            return facetSimplices(facet -> true)
                    .map(base -> patch(Stream.concat(moved(base), Stream.of(middle))))
                    .toList();
        }
        Vector3[] corners = rounded(vertices);
        int[] places = Triangulation.of(
                Arrays.stream(corners).mapToDouble(Vector3::x).toArray(),
                Arrays.stream(corners).mapToDouble(Vector3::y).toArray());
        var triangles = new ArrayList<Patch>();
        for (int i = 0; i < places.length; i += 3) {
            triangles.add(patch(moved(vertices[places[i]], vertices[places[i + 1]], vertices[places[i + 2]])));
        }
        return triangles;
    }

    /** Edges or triangles that cover some of the cell's facets. */
    List<Patch> onFacets(IntPredicate facets) {
        return facetSimplices(facets).map(simplex -> patch(moved(simplex))).toList();
    }

    /**
     * A unit vector that points to the inner side of all facets at a vertex. In a convex cell the direction to the middle does.
     * Otherwise it is reflected in each facet that it points through, which is the method of Motzkin and Schoenberg.
     */
    private static Vector3 inward(Vector3 toMiddle, List<Vector3> normals) {
        Vector3 direction = toMiddle.length() > 0 ? toMiddle.unit() : toMiddle;
        boolean reflected = true;
        for (int round = 0; reflected && round < MOST_REFLECTIONS; round++) {
            reflected = false;
            for (Vector3 normal : normals) {
                double outwards = direction.dot(normal) + LEAST_SLOPE;
                if (outwards > 0) {
                    direction = direction.minus(normal.times(2 * outwards));
                    reflected = true;
                }
            }
        }
        return direction.unit();
    }

    private Stream<int[]> facetSimplices(IntPredicate facets) {
        return Arrays.stream(mesh.cellFacets().list(cell))
                .filter(facets)
                .boxed()
                .flatMap(facet -> Stream.of(
                        FacetShape.simplices(mesh.points(), mesh.facetVertices().list(facet))));
    }

    private Stream<Vector3> moved(int... vertices) {
        return Arrays.stream(vertices).mapToObj(moved::get);
    }

    private Vector3[] rounded(int[] vertices) {
        return Arrays.stream(vertices).mapToObj(mesh.points()::rounded).toArray(Vector3[]::new);
    }

    private Patch patch(Stream<Vector3> corners) {
        return Patch.of(corners.map(
                        corner -> Arrays.copyOf(new double[] {corner.x(), corner.y(), corner.z()}, mesh.dimension()))
                .toArray(double[][]::new));
    }
}
