package vemref.task.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.LayeredMesh;

/**
 * The greatest area of a triangle that contains a point. Limits carry the refinement that the error estimator asked for from
 * one coarse mesh to the other.
 */
record AreaLimit(Vector3 point, double area) {
    /** Quartering lowers a cell's error by about this factor, so a round leaves alone what is smaller by more. */
    private static final double GAIN = 1e-3;

    /** Covers the round-off of areas and of the test whether a point lies on an edge. */
    private static final double SLACK = 1e-3;

    /**
     * Limits that quarter the cells with the greatest errors.
     *
     * @param errors for each cell, in units of what is allowed to remain in all cells together
     */
    static List<AreaLimit> marking(LayeredMesh mesh, double[] errors) {
        double rest = Arrays.stream(errors).sum();
        double allowed = Math.max(1, GAIN * rest);
        var limits = new ArrayList<AreaLimit>();
        Stream<Integer> cells = IntStream.range(0, errors.length).boxed();
        for (int cell :
                cells.sorted(Comparator.comparingDouble(c -> -errors[c])).toList()) {
            if (rest > allowed) {
                limits.addAll(quartering(mesh.corners(cell)));
                rest -= errors[cell];
            }
        }
        return limits;
    }

    /** Limits that quarter a triangle, or cut a trapezoid into triangles of a quarter of its area. */
    static List<AreaLimit> quartering(List<ExactVector> cell) {
        Vector3[] corners = cell.stream().map(ExactVector::rounded).toArray(Vector3[]::new);
        double area = Vector3.normal(corners).z();
        return Stream.of(corners)
                .map(corner -> new AreaLimit(corner.towards(Vector3.mean(corners), 0.5), area / 4))
                .toList();
    }

    /** Whether a triangle contains the point and is too large. */
    boolean isExceededBy(Vector3 a, Vector3 b, Vector3 c) {
        double size = a.turn(b, c) / 2;
        return size > (1 + SLACK) * area
                && Math.min(point.turn(a, b), Math.min(point.turn(b, c), point.turn(c, a))) >= -SLACK * size;
    }
}
