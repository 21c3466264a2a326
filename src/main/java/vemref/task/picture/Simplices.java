package vemref.task.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.FacetShape;
import vemref.mesh.geometry.Vector3;

/** Tiles a cell with triangles or tetrahedra of positive orientation. */
final class Simplices {
    /** A tetrahedron whose volume is below this share of the product of its three edges at the apex is flat. */
    private static final double FLAT = 1e-12;

    private Simplices() {}

    /** The corners of each simplex. It is empty for a polyhedron that neither a vertex nor their average sees whole. */
    static List<List<Vector3>> of(Mesh mesh, int cell) {
        int[] vertices = mesh.cellVertices().list(cell);
        if (mesh.dimension() == 2) {
            return triangles(mesh, vertices).toList();
        }
        List<List<Vector3>> surface = Stream.of(mesh.topology().outwardFacets(cell))
                .flatMap(face -> triangles(mesh, face))
                .toList();
        var apexes = new ArrayList<>(points(mesh, vertices));
        apexes.add(Vector3.mean(apexes.toArray(Vector3[]::new)));
        for (Vector3 apex : apexes) {
            if (surface.stream().noneMatch(base -> fullness(apex, base) < -FLAT)) {
                return surface.stream()
                        .filter(base -> fullness(apex, base) > FLAT)
                        .map(base -> List.of(apex, base.get(0), base.get(1), base.get(2)))
                        .toList();
            }
        }
        return List.of();
    }

    static List<Vector3> points(Mesh mesh, int[] vertices) {
        return IntStream.of(vertices).mapToObj(mesh.points()::rounded).toList();
    }

    private static Stream<List<Vector3>> triangles(Mesh mesh, int[] loop) {
        return Stream.of(FacetShape.simplices(mesh.points(), loop)).map(corners -> points(mesh, corners));
    }

    /** The signed volume that the unit vectors from the apex to the base span; NaN if the apex is one of its corners. */
    private static double fullness(Vector3 apex, List<Vector3> base) {
        List<Vector3> rays =
                base.stream().map(corner -> corner.minus(apex).unit()).toList();
        return rays.get(0).cross(rays.get(1)).dot(rays.get(2));
    }
}
