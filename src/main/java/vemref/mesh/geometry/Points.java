package vemref.mesh.geometry;

import java.util.Arrays;
import java.util.List;
import vemref.number.Rational;

/** Exact points, each with the doubles next to its coordinates. */
public final class Points {
    private final int dimension;
    private final Rational[] exact;
    private final double[] approximate;

    /** Takes over the coordinates, which come point by point. */
    Points(int dimension, Rational[] exact) {
        this.dimension = dimension;
        this.exact = exact;
        approximate = new double[exact.length];
        Arrays.setAll(approximate, i -> exact[i].doubleValue());
    }

    /** Some of the axes of points in space. */
    public static Points along(List<Rational> xyz, int... axes) {
        var kept = new Rational[xyz.size() / 3 * axes.length];
        Arrays.setAll(kept, i -> xyz.get(i / axes.length * 3 + axes[i % axes.length]));
        return new Points(axes.length, kept);
    }

    public int dimension() {
        return dimension;
    }

    public int count() {
        return exact.length / dimension;
    }

    public Rational exact(int point, int axis) {
        return exact[point * dimension + axis];
    }

    public List<Rational> exact(int point) {
        return List.of(Arrays.copyOfRange(exact, point * dimension, (point + 1) * dimension));
    }

    public double approximate(int point, int axis) {
        return approximate[point * dimension + axis];
    }

    public Vector3 rounded(int point) {
        return new Vector3(approximate(point, 0), approximate(point, 1), dimension == 3 ? approximate(point, 2) : 0);
    }

    public Vector3[] rounded(int[] points) {
        var rounded = new Vector3[points.length];
        Arrays.setAll(rounded, i -> rounded(points[i]));
        return rounded;
    }

    public ExactVector vector(int point) {
        return new ExactVector(exact(point, 0), exact(point, 1), dimension == 3 ? exact(point, 2) : Rational.ZERO);
    }

    /** These points, moved exactly so that one of them is at the origin. */
    public Points relativeTo(int origin) {
        var moved = new Rational[exact.length];
        Arrays.setAll(moved, i -> exact[i].minus(exact(origin, i % dimension)));
        return new Points(dimension, moved);
    }

    public ExactVector[] vectors(int... points) {
        var vectors = new ExactVector[points.length];
        Arrays.setAll(vectors, i -> vector(points[i]));
        return vectors;
    }

    /** The given points, numbered in the order given. */
    public Points select(int[] points) {
        var kept = new Rational[points.length * dimension];
        Arrays.setAll(kept, i -> exact(points[i / dimension], i % dimension));
        return new Points(dimension, kept);
    }
}
