package vemref.task.picture.geometry;

import vemref.mesh.Mesh;

/** A straight piece of a line. */
public record Segment(PicturePoint from, PicturePoint to) {
    public static Segment edge(Mesh mesh, int edge) {
        return new Segment(
                PicturePoint.vertex(mesh, mesh.edgeVertex(edge, 0)),
                PicturePoint.vertex(mesh, mesh.edgeVertex(edge, 1)));
    }

    /** Whether one end lies above the level and the other does not, so that no loop is crossed an odd number of times. */
    public boolean crosses(int axis, double level) {
        return (from.get(axis) > level) != (to.get(axis) > level);
    }

    /** The point at that level. */
    public PicturePoint crossing(int axis, double level) {
        return at((level - from.get(axis)) / (to.get(axis) - from.get(axis)));
    }

    public PicturePoint at(double fraction) {
        return from.plus(to.minus(from).times(fraction));
    }
}
