package vemref.mesh.refine.graded;

import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Triangulation;
import vemref.mesh.geometry.Vector3;

/**
 * A counter-clockwise triangle of numbered vertices.
 *
 * @param cell a cell of the original mesh that has the same data
 */
public record Triangle(int a, int b, int c, int cell) {
    /** The triangles of a polygon whose vertices have these numbers among the points. */
    static List<Triangle> tiling(int[] loop, List<ExactVector> points, int cell) {
        List<Vector3> offsets = IntStream.of(loop)
                .mapToObj(
                        vertex -> points.get(vertex).minus(points.get(loop[0])).rounded())
                .toList();
        int[] t = Triangulation.of(
                offsets.stream().mapToDouble(Vector3::x).toArray(),
                offsets.stream().mapToDouble(Vector3::y).toArray());
        return IntStream.range(0, t.length / 3)
                .mapToObj(i -> new Triangle(loop[t[3 * i]], loop[t[3 * i + 1]], loop[t[3 * i + 2]], cell))
                .toList();
    }

    public boolean has(int vertex) {
        return a == vertex || b == vertex || c == vertex;
    }

    /** The same triangle, with the given vertex as a. */
    public Triangle from(int vertex) {
        return vertex == a ? this : new Triangle(vertex, vertex == b ? c : a, vertex == b ? a : b, cell);
    }

    /** The triangle from each of its vertices, so that ab runs through its edges. */
    public List<Triangle> rotations() {
        return List.of(this, from(b), from(c));
    }

    /** The same triangle from its lowest vertex, so that its rotations are equal. */
    public Triangle canonical() {
        return from(Math.min(a, Math.min(b, c)));
    }
}
