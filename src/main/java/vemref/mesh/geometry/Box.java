package vemref.mesh.geometry;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An axis-parallel box. */
public record Box(Vector3 low, Vector3 high) {
    private static final double ROUNDING = 0x1p-50;

    /** A box that holds the exact points of which these are the roundings. */
    public static Box around(Vector3... points) {
        Vector3 low = points[0];
        Vector3 high = points[0];
        for (Vector3 point : points) {
            low = least(low, point);
            high = greatest(high, point);
        }
        return new Box(low.minus(blur(low)), high.plus(blur(high)));
    }

    /** The least box that holds the points as they are. */
    public static Box tightlyAround(Stream<Vector3> points) {
        return points.map(point -> new Box(point, point)).reduce(Box::union).orElseThrow();
    }

    public static Box around(Points points, int... vertices) {
        return around(points.rounded(vertices));
    }

    private static Vector3 blur(Vector3 point) {
        return new Vector3(Math.abs(point.x()), Math.abs(point.y()), Math.abs(point.z())).times(ROUNDING);
    }

    private static Vector3 least(Vector3 a, Vector3 b) {
        return new Vector3(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
    }

    private static Vector3 greatest(Vector3 a, Vector3 b) {
        return new Vector3(Math.max(a.x(), b.x()), Math.max(a.y(), b.y()), Math.max(a.z(), b.z()));
    }

    public Box grown(double margin) {
        var step = new Vector3(margin, margin, margin);
        return new Box(low.minus(step), high.plus(step));
    }

    Box union(Box other) {
        return new Box(least(low, other.low), greatest(high, other.high));
    }

    public boolean meets(Box other) {
        return low.x() <= other.high.x()
                && other.low.x() <= high.x()
                && low.y() <= other.high.y()
                && other.low.y() <= high.y()
                && low.z() <= other.high.z()
                && other.low.z() <= high.z();
    }

    /** A test that holds for every box that meets the slab of these points across a direction of length 1. */
    public static Predicate<Box> slab(Vector3 direction, Vector3... points) {
        var heights = Arrays.stream(points).mapToDouble(direction::dot).summaryStatistics();
        var reach = new Vector3(Math.abs(direction.x()), Math.abs(direction.y()), Math.abs(direction.z()));
        Box hull = around(points);
        return box -> {
            double height = box.centre().dot(direction);
            double spread = box.diagonal().dot(reach) / 2 + 8 * (hull.roundOff() + box.roundOff());
            return !(height + spread < heights.getMin() || height - spread > heights.getMax());
        };
    }

    private double roundOff() {
        return ROUNDING * (low.norm1() + high.norm1());
    }

    public Vector3 centre() {
        return low.towards(high, 0.5);
    }

    public Vector3 diagonal() {
        return high.minus(low);
    }
}
