package vemref.task.picture.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Triangulation;
import vemref.mesh.geometry.Vector3;

/** A face of a polyhedron, or a cell of a plane mesh: a loop of vertices, counter-clockwise seen from outside. */
public record DrawnFace(Mesh mesh, List<Integer> loop) {
    public static DrawnFace ofPlaneCell(Mesh mesh, int cell) {
        return new DrawnFace(
                mesh, Arrays.stream(mesh.cellVertices().list(cell)).boxed().toList());
    }

    /** The i-th face of a cell in 3D. */
    public static DrawnFace of(Mesh mesh, int cell, int i) {
        int[] stored = mesh.facetVertices().list(mesh.cellFacets().get(cell, i));
        boolean outward = mesh.isOutward(cell, i);
        return new DrawnFace(
                mesh,
                IntStream.range(0, stored.length)
                        .mapToObj(j -> stored[outward ? j : stored.length - 1 - j])
                        .toList());
    }

    /** All faces of a cell in 3D. */
    public static List<DrawnFace> allOf(Mesh mesh, int cell) {
        return IntStream.range(0, mesh.cellFacets().length(cell))
                .mapToObj(i -> of(mesh, cell, i))
                .toList();
    }

    public List<Vector3> points() {
        return loop.stream().map(vertex -> mesh.points().rounded(vertex)).toList();
    }

    /** The outward unit normal. */
    public Vector3 normal() {
        List<Vector3> points = points();
        var sum = new Vector3(0, 0, 0);
        for (int i = 1; i + 1 < points.size(); i++) {
            sum = sum.plus(
                    points.get(i).minus(points.get(0)).cross(points.get(i + 1).minus(points.get(0))));
        }
        return sum.unit();
    }

    /** Triangles of the loop's vertices that tile the face and turn as it does. */
    public List<List<Integer>> triangles() {
        List<Vector3> points = points();
        Vector3 normal = normal();
        int across = 0;
        for (int axis = 1; axis < 3; axis++) {
            across = Math.abs(normal.get(axis)) < Math.abs(normal.get(across)) ? across : axis;
        }
        int u = (across + (normal.get(across) < 0 ? 2 : 1)) % 3;
        int v = 3 - across - u;
        int[] corners = Triangulation.of(
                points.stream().mapToDouble(point -> point.get(u)).toArray(),
                points.stream().mapToDouble(point -> point.get(v)).toArray());
        return IntStream.range(0, corners.length / 3)
                .mapToObj(t -> Arrays.stream(corners, 3 * t, 3 * t + 3)
                        .mapToObj(loop::get)
                        .toList())
                .toList();
    }
}
