package vemref.task.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.task.picture.geometry.DrawnFace;

/** Tiles a cell with triangles or tetrahedra of positive orientation. */
final class Simplices {
    /** A tetrahedron whose volume is below this share of the product of its three edges at the apex is flat. */
    private static final double FLAT = 1e-12;

    private Simplices() {}

    /** The corners of each simplex. It is empty for a polyhedron that neither a vertex nor their average sees whole. */
    static List<List<Vector3>> of(Mesh mesh, int cell) {
        if (mesh.dimension() == 2) {
            return triangles(DrawnFace.ofPlaneCell(mesh, cell)).toList();
        }
        List<List<Vector3>> surface = DrawnFace.allOf(mesh, cell).stream()
                .flatMap(Simplices::triangles)
                .toList();
        var apexes = new ArrayList<Vector3>();
        Arrays.stream(mesh.cellVertices().list(cell))
                .forEach(vertex -> apexes.add(mesh.points().rounded(vertex)));
        apexes.add(apexes.stream().reduce(Vector3::plus).orElseThrow().times(1.0 / apexes.size()));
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

    private static Stream<List<Vector3>> triangles(DrawnFace face) {
        return face.triangles().stream().map(corners -> new DrawnFace(face.mesh(), corners).points());
    }

    /** The signed volume that the unit vectors from the apex to the base span; NaN if the apex is one of its corners. */
    private static double fullness(Vector3 apex, List<Vector3> base) {
        List<Vector3> rays =
                base.stream().map(corner -> corner.minus(apex).unit()).toList();
        return rays.get(0).cross(rays.get(1)).dot(rays.get(2));
    }
}
