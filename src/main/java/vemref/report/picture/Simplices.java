package vemref.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import vemref.mesh.Mesh;

/** Tiles a cell with triangles or tetrahedra of positive orientation. */
final class Simplices {
    /** A tetrahedron whose volume is below this share of the product of its three edges at the apex is flat. */
    private static final double FLAT = 1e-12;

    private Simplices() {}

    /** The corners of each simplex. It is empty for a polyhedron that neither a vertex nor their average sees whole. */
    static List<List<Point>> of(Mesh mesh, int cell) {
        if (mesh.dimension() == 2) {
            return triangles(Face.ofPlaneCell(mesh, cell)).toList();
        }
        List<List<Point>> surface =
                Face.allOf(mesh, cell).stream().flatMap(Simplices::triangles).toList();
        var apexes = new ArrayList<Point>();
        Arrays.stream(mesh.cellVertices().list(cell)).forEach(vertex -> apexes.add(Point.vertex(mesh, vertex)));
        apexes.add(apexes.stream().reduce(Point::plus).orElseThrow().times(1.0 / apexes.size()));
        for (Point apex : apexes) {
            if (surface.stream().noneMatch(base -> fullness(apex, base) < -FLAT)) {
                return surface.stream()
                        .filter(base -> fullness(apex, base) > FLAT)
                        .map(base -> List.of(apex, base.get(0), base.get(1), base.get(2)))
                        .toList();
            }
        }
        return List.of();
    }

    private static Stream<List<Point>> triangles(Face face) {
        return face.triangles().stream().map(corners -> new Face(face.mesh(), corners).points());
    }

    /** The signed volume that the unit vectors from the apex to the base span; NaN if the apex is one of its corners. */
    private static double fullness(Point apex, List<Point> base) {
        List<Point> rays =
                base.stream().map(corner -> corner.minus(apex).unit()).toList();
        return rays.get(0).cross(rays.get(1)).dot(rays.get(2));
    }
}
