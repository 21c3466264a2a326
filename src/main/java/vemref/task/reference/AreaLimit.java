package vemref.task.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
        for (int cell : IntStream.range(0, errors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -errors[cell]))
                .toList()) {
            if (rest > allowed) {
                limits.addAll(quartering(mesh.corners(cell)));
                rest -= errors[cell];
            }
        }
        return limits;
    }

    /** Limits that quarter a triangle, or cut a trapezoid into triangles of a quarter of its area. */
    static List<AreaLimit> quartering(List<ExactVector> cell) {
        List<Vector3> corners = cell.stream().map(ExactVector::rounded).toList();
        Vector3 centre = corners.stream().reduce(Vector3::plus).orElseThrow().times(1.0 / corners.size());
        double area = IntStream.range(2, corners.size())
                .mapToDouble(i -> corners.get(0).turn(corners.get(i - 1), corners.get(i)) / 2)
                .sum();
        return corners.stream()
                .map(corner -> new AreaLimit(corner.towards(centre, 0.5), area / 4))
                .toList();
    }

    /** The limits that a triangle exceeds. */
    static List<AreaLimit> exceeded(List<AreaLimit> limits, List<ExactVector> triangle) {
        if (limits.isEmpty()) {
            return limits;
        }
        Vector3 a = triangle.get(0).rounded();
        Vector3 b = triangle.get(1).rounded();
        Vector3 c = triangle.get(2).rounded();
        double area = a.turn(b, c) / 2;
        return limits.stream()
                .filter(limit -> area > (1 + SLACK) * limit.area
                        && Math.min(limit.point.turn(a, b), Math.min(limit.point.turn(b, c), limit.point.turn(c, a)))
                                >= -SLACK * area)
                .toList();
    }
}
