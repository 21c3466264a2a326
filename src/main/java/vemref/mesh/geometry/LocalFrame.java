package vemref.mesh.geometry;

import java.util.Arrays;
import vemref.number.Rational;

/**
 * Local coordinates in which a few points have their first at the origin and an extent between 1 and 2. So doubles
 * serve at any size and position: where subtracting rounded coordinates would cancel, the exact ones are subtracted.
 *
 * @param exponent the unit is 2 to this power
 * @param perUnit the inverse of the unit
 * @param isExact whether the exact coordinates are subtracted
 * @param error a bound on the error of the local coordinates of the frame's points
 */
public record LocalFrame(Points points, int origin, int exponent, double perUnit, boolean isExact, double error) {
    /** Rounded coordinates are used while they are at most this many times the extent. */
    private static final double CANCELLATION = 0x1p16;
    /** Bounds the error of a difference of two rounded coordinates, relative to the greater. */
    private static final double ROUNDING = 0x1p-50;

    /** A quick frame, good to about ten digits at worst. */
    public static LocalFrame around(Points points, int... vertices) {
        double extent = 0;
        double magnitude = 0;
        for (int axis = 0; axis < points.dimension(); axis++) {
            double first = points.approximate(vertices[0], axis);
            magnitude = Math.max(magnitude, Math.abs(first));
            for (int vertex : vertices) {
                double distance = Math.abs(points.approximate(vertex, axis) - first);
                extent = distance > extent ? distance : extent;
            }
        }
        if (extent * CANCELLATION < magnitude || extent < Double.MIN_NORMAL / ROUNDING) {
            return precise(points, vertices);
        }
        int exponent = Math.getExponent(extent);
        double error = 2 * ROUNDING * (1 + magnitude / extent);
        return new LocalFrame(points, vertices[0], exponent, Math.scalb(1.0, -exponent), false, error);
    }

    /** A frame in which each coordinate is rounded once. */
    public static LocalFrame precise(Points points, int... vertices) {
        ExactVector origin = points.vector(vertices[0]);
        int exponent = Integer.MIN_VALUE;
        for (int vertex : vertices) {
            exponent = Math.max(exponent, points.vector(vertex).minus(origin).exponent());
        }
        return new LocalFrame(points, vertices[0], exponent, Math.scalb(1.0, -exponent), true, ROUNDING);
    }

    public Vector3 at(int vertex) {
        if (isExact) {
            return local(points.vector(vertex)).rounded();
        }
        return points.rounded(vertex).minus(points.rounded(origin)).times(perUnit);
    }

    public Vector3[] at(int[] vertices) {
        var local = new Vector3[vertices.length];
        Arrays.setAll(local, i -> at(vertices[i]));
        return local;
    }

    /** The exact local coordinates of a point. */
    public ExactVector local(ExactVector point) {
        return point.minus(points.vector(origin)).scalb(-exponent);
    }

    /** The point that has these local coordinates. */
    ExactVector global(Vector3 local) {
        return ExactVector.of(local).scalb(exponent).plus(points.vector(origin));
    }

    /** The true length of a local length of 1: a power of two, or 0 if that underflows. */
    public double unit() {
        return 1 / perUnit;
    }

    /** The same, exactly and at any size. */
    public Rational exactUnit() {
        return Rational.ONE.scalb(exponent);
    }
}
