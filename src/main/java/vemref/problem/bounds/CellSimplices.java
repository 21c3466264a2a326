package vemref.problem.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

    /** The points x with normal · x ≤ offset, of which one about {@code depth} or more inside is sought. */
    private record HalfSpace(Vector3 normal, double offset, double depth) {}

    private final Mesh mesh;
    private final int cell;
    /** A point from which all facets are visible, or else the mean of the vertices. */
    private final Vector3 middle;

    private final Map<Integer, Vector3> moved = new HashMap<>();

    CellSimplices(Mesh mesh, int cell, double distance) {
        this.mesh = mesh;
        this.cell = cell;
        Vector3[] corners = mesh.points().rounded(mesh.cellVertices().list(cell));
        Vector3 mean = Vector3.mean(corners);
        double depth = LEAST_SLOPE * corners[0].minus(mean).length();
        var kernel = new ArrayList<HalfSpace>();
        var directionsAt = new HashMap<Integer, List<HalfSpace>>();
        for (int[] facet : mesh.topology().outwardFacets(cell)) {
            Vector3 normal = Vector3.normal(mesh.points().rounded(facet)).unit();
            kernel.add(new HalfSpace(normal, normal.dot(mesh.points().rounded(facet[0])), depth));
            for (int vertex : facet) {
                directionsAt.computeIfAbsent(vertex, v -> new ArrayList<>()).add(new HalfSpace(normal, 0, LEAST_SLOPE));
            }
        }
        middle = reflectedInto(kernel, mean).orElse(mean);
        directionsAt.forEach((vertex, inwards) -> {
            Vector3 corner = mesh.points().rounded(vertex);
            Vector3 towards = middle.minus(corner);
            Vector3 guess = towards.length() > 0
                    ? towards.unit()
                    : inwards.get(0).normal.times(-1);
            Vector3 direction = reflectedInto(inwards, guess).orElse(guess).unit();
            moved.put(vertex, corner.plus(direction.times(distance)));
        });
    }

    /** Simplices that cover the cell. In 3D they are cones from the middle, and may reach out of a cell that is not star-shaped. */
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
        return Stream.of(Triangulation.of(vertices, mesh.points().rounded(vertices)))
                .map(triangle -> patch(moved(triangle)))
                .toList();
    }

    /** Edges or triangles that cover some of the cell's facets. */
    List<Patch> onFacets(IntPredicate facets) {
        return facetSimplices(facets).map(simplex -> patch(moved(simplex))).toList();
    }

    /**
     * A point in all the half-spaces, by the method of Motzkin and Schoenberg: the point is reflected into each one that it is not
     * in. For a convex cell, the first guess needs no reflection.
     */
    private static Optional<Vector3> reflectedInto(List<HalfSpace> sides, Vector3 guess) {
        Vector3 point = guess;
        for (int round = 0; round < MOST_REFLECTIONS; round++) {
            boolean inside = true;
            for (HalfSpace side : sides) {
                double height = point.dot(side.normal) - side.offset;
                if (height > -side.depth / 2) {
                    point = point.minus(side.normal.times(2 * (height + side.depth)));
                    inside = false;
                }
            }
            if (inside) {
                return Optional.of(point);
            }
        }
        return Optional.empty();
    }

    private Stream<int[]> facetSimplices(IntPredicate facets) {
        IntStream chosen = Arrays.stream(mesh.cellFacets().list(cell)).filter(facets);
        return chosen.mapToObj(mesh.facetVertices()::list)
                .flatMap(loop -> Stream.of(FacetShape.simplices(mesh.points(), loop)));
    }

    private Stream<Vector3> moved(int... vertices) {
        return Arrays.stream(vertices).mapToObj(moved::get);
    }

    private Patch patch(Stream<Vector3> corners) {
        return Patch.of(corners.map(
                        corner -> Arrays.copyOf(new double[] {corner.x(), corner.y(), corner.z()}, mesh.dimension()))
                .toArray(double[][]::new));
    }
}
