package vemref.task.picture.geometry;

import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;

/** A straight piece of a line. */
public record Segment(Vector3 from, Vector3 to) {
    public static Segment edge(Mesh mesh, int edge) {
        return new Segment(
                mesh.points().rounded(mesh.edgeVertex(edge, 0)), mesh.points().rounded(mesh.edgeVertex(edge, 1)));
    }

    /** Whether one end lies above the level and the other does not, so that no loop is crossed an odd number of times. */
    public boolean crosses(int axis, double level) {
        return (from.get(axis) > level) != (to.get(axis) > level);
    }

    /** The point at that level. */
    public Vector3 crossing(int axis, double level) {
        return at((level - from.get(axis)) / (to.get(axis) - from.get(axis)));
    }

    public Vector3 at(double fraction) {
        return from.plus(to.minus(from).times(fraction));
    }
}
