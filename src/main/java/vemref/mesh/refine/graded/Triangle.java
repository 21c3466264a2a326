package vemref.mesh.refine.graded;

import java.util.List;

/**
 * A counter-clockwise triangle of numbered vertices.
 *
 * @param cell a cell of the original mesh that has the same data
 */
public record Triangle(int a, int b, int c, int cell) {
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
