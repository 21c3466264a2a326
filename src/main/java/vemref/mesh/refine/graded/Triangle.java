package vemref.mesh.refine.graded;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        Vector3[] offsets = IntStream.of(loop)
                .mapToObj(v -> points.get(v).minus(points.get(loop[0])).rounded())
                .toArray(Vector3[]::new);
        return Stream.of(Triangulation.of(loop, offsets))
                .map(t -> new Triangle(t[0], t[1], t[2], cell))
                .toList();
    }

    /** A triangle with other vertices and the same data. */
    Triangle with(int first, int second, int third) {
        return new Triangle(first, second, third, cell);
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
