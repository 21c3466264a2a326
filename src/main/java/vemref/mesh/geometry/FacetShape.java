package vemref.mesh.geometry;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.mesh.topology.EntityLabels;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/** An edge of a polygon or a face of a polyhedron, in a frame of its own. */
public final class FacetShape {
    /** A bound on the error of {@link #normal()}. */
    static final double NORMAL_ERROR = 1e-10;

    private final Points points;
    private final int[] loop;
    private final LocalFrame frame;
    private final Vector3[] corners;
    private final double measure;
    private final Vector3 normal;

    public FacetShape(Points points, int... loop) {
        this.points = points;
        this.loop = loop;
        frame = LocalFrame.around(points, loop);
        corners = frame.at(loop);
        Vector3 rounded = Vector3.normal(corners);
        measure = rounded.length();
        if (NORMAL_ERROR * measure > frame.error() * loop.length) {
            normal = rounded.unit();
        } else {
            ExactVector exact = ExactVector.normal(points.vectors(loop));
            normal = exact.equals(ExactVector.ZERO)
                    ? Vector3.ZERO
                    : exact.normalized().rounded().unit();
        }
    }

    /** The unit normal as in {@link Vector3#normal}, or 0 if there is none. */
    public Vector3 normal() {
        return normal;
    }

    public double diameter() {
        return Vector3.diameter(corners) * frame.unit();
    }

    /** The measure over the diameter of a face, and the length of an edge: about the least extent within the facet. */
    public double breadth() {
        return (loop.length == 2 ? measure : measure / Vector3.diameter(corners)) * frame.unit();
    }

    /** The point this far behind the mean of the corners. */
    public ExactVector behindCentre(double depth) {
        return frame.global(Vector3.mean(corners)).minus(ExactVector.of(normal.times(depth)));
    }

    /** The greatest distance of a corner from the mean plane over the diameter, to within {@link #bendError()}. */
    public double bend() {
        Vector3 mean = Vector3.mean(corners);
        double greatest = 0;
        for (Vector3 corner : corners) {
            greatest = Math.max(greatest, Math.abs(corner.minus(mean).dot(normal)));
        }
        return greatest / Vector3.diameter(corners);
    }

    public double bendError() {
        return 4 * frame.error();
    }

    /** The bend, with a small relative error. It is 0 only for a face that is exactly plane. */
    public double exactBend() {
        int axis = normal.longestAxis();
        if (Arrays.stream(loop).allMatch(vertex -> points.exact(vertex, axis).equals(points.exact(loop[0], axis)))) {
            return 0;
        }
        ExactVector[] exact = Stream.of(points.vectors(loop)).map(frame::local).toArray(ExactVector[]::new);
        ExactVector direction = ExactVector.normal(exact).normalized();
        Rational mean = direction.dot(ExactVector.mean(exact));
        Rational greatest = Collections.max(
                Stream.of(exact).map(p -> direction.dot(p).minus(mean).abs()).toList());
        double bend = greatest.doubleValue() / direction.rounded().length() / Vector3.diameter(corners);
        return greatest.signum() == 0 ? 0 : Math.max(bend, Double.MIN_VALUE);
    }

    /** Coordinates in the mean plane of a face, in which its loop is counter-clockwise. */
    private Vector3 flatten(Vector3 local) {
        Vector3 across = normal.longestAxis() == 0 ? new Vector3(0, 1, 0) : new Vector3(1, 0, 0);
        Vector3 second = normal.cross(across).unit();
        return new Vector3(local.dot(second.cross(normal)), local.dot(second), 0);
    }

    private Vector3[] flatCorners() {
        return Stream.of(corners).map(this::flatten).toArray(Vector3[]::new);
    }

    /** What keeps a face from being a simple polygon, seen along its normal; to follow its name in a sentence. */
    public Optional<String> fault(boolean bent, EntityLabels names) {
        if (normal.equals(Vector3.ZERO)) {
            return Optional.of("is flat or self-intersecting: it has no area.");
        }
        Vector3[] flat = flatCorners();
        if (loop.length == 3 || SimpleLoop.clearlyCirclesItsMean(flat, 4 * frame.error())) {
            return Optional.empty();
        }
        // A plane face has the same faults as its shadow on a coordinate plane, which is exact.
        int axis = normal.longestAxis();
        var shadow = new ExactVector[loop.length];
        for (int i = 0; i < shadow.length; i++) {
            ExactVector corner = frame.local(points.vector(loop[i]));
            shadow[i] = bent
                    ? ExactVector.of(flat[i])
                    : new ExactVector(corner.get((axis + 1) % 3), corner.get((axis + 2) % 3));
        }
        return SimpleLoop.fault(shadow, loop, names);
    }

    /** The distance of a vertex from the mean plane of a face. */
    public double height(int vertex) {
        return Math.abs(frame.at(vertex).minus(Vector3.mean(corners)).dot(normal)) * frame.unit();
    }

    /** Whether the mean of some vertices lies over a face. Rounding decides for points over its edges. */
    public boolean covers(int... vertices) {
        return LoopMeasures.windings(flatCorners(), flatten(Vector3.mean(frame.at(vertices)))) != 0;
    }

    /**
     * Cuts a face into triangles that run the same way round as it does; an edge stays whole. The cuts depend on the
     * positions of the vertices alone, so both sides of a face, or of a slit, get the same ones.
     */
    public static int[][] simplices(Points points, int[] loop) {
        int n = loop.length;
        if (n <= 3) {
            return new int[][] {loop};
        }
        int first = 0;
        for (int i = 1; i < n; i++) {
            first = points.vector(loop[i]).compare(points.vector(loop[first])) < 0 ? i : first;
        }
        boolean forwards = points.vector(loop[(first + 1) % n]).compare(points.vector(loop[(first + n - 1) % n])) < 0;
        int[] turned = Loops.from(loop, first, forwards);
        int[][] triangles = Triangulation.wellShaped(turned, new FacetShape(points, turned).flatCorners());
        return forwards ? triangles : Stream.of(triangles).map(Loops::reversed).toArray(int[][]::new);
    }
}
