package vemref.mesh.geometry;

import static vemref.mesh.geometry.ExactVector.orientation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * A flat piece of a cell's boundary: an edge in 2D, and a triangle of a face in 3D. Its vertices, and those of the facet
 * that it belongs to, run counter-clockwise, or so seen from outside.
 */
public record Simplex(
        Points points, int cell, int[] facet, int[] vertices, Vector3 normal, double diameter, double breadth) {
    /** Sides of a slit face each other to within about 8 degrees. */
    private static final double FACING = -0.99;
    /** They have at least this part of the smaller in common; less may be rounding. */
    private static final double COMMON = 1e-3;

    static Simplex of(Points points, int cell, int[] facet, int[] vertices) {
        var shape = new FacetShape(points, vertices);
        return new Simplex(points, cell, facet, vertices, shape.normal(), shape.diameter(), shape.breadth());
    }

    /** Whether the ray from a point along the last axis passes through. Ties are broken alike for all simplices. */
    boolean isHitFrom(ExactVector point) {
        ExactVector[] p = points.vectors(vertices);
        if (p.length == 2) {
            return passesAbove(p[0], p[1], point);
        }
        return (passesAbove(p[0], p[1], point) ^ passesAbove(p[1], p[2], point) ^ passesAbove(p[2], p[0], point))
                && orientation(p[0], p[1], p[2], point) * orientation(p[0], p[1], p[2]) < 0;
    }

    /** Whether the edge from a to b has a greater y than a point at the point's x. */
    private static boolean passesAbove(ExactVector a, ExactVector b, ExactVector point) {
        boolean rightwards = b.x().compareTo(point.x()) > 0;
        return rightwards != (a.x().compareTo(point.x()) > 0) && orientation(a, b, point) == (rightwards ? -1 : 1);
    }

    /** Whether each reaches through the other by more than a depth, and by more than rounding could feign. */
    public boolean crosses(Simplex other, double depth) {
        Vector3 line = normal.cross(other.normal);
        if (line.length() < FacetShape.NORMAL_ERROR) {
            return false;
        }
        LocalFrame frame = frameWith(other);
        List<Vector3> mine = List.of(frame.at(vertices));
        List<Vector3> theirs = List.of(frame.at(other.vertices));
        double margin = Math.max(depth / frame.unit(), noise(frame));
        if (!straddle(theirs, mine.get(0), normal, margin) || !straddle(mine, theirs.get(0), other.normal, margin)) {
            return false;
        }
        if (vertices.length == 2) {
            return true;
        }
        // Triangles cross if they still do with their edges moved in.
        double inset = margin + noise(frame) / line.length();
        List<Vector3> core = other.over(theirs, over(mine, mine, inset), inset);
        return straddle(core, theirs.get(0), other.normal, 0);
    }

    private static DoubleSummaryStatistics heights(List<Vector3> points, Vector3 origin, Vector3 normal) {
        var heights = new DoubleSummaryStatistics();
        points.forEach(point -> heights.accept(point.minus(origin).dot(normal)));
        return heights;
    }

    private static boolean straddle(List<Vector3> points, Vector3 origin, Vector3 normal, double margin) {
        var heights = heights(points, origin, normal);
        return heights.getMin() < -margin && heights.getMax() > margin;
    }

    /**
     * Whether a smaller simplex lies against this one: it faces this one, part of it is over this one, and all of that
     * part is no further behind than an overlap and no further in front than a gap.
     *
     * @return the greatest distance between them there, or a negative number if they do not lie together
     */
    public double distanceAlong(Simplex smaller, double overlap, double gap) {
        if (normal.dot(smaller.normal) > FACING) {
            return -1;
        }
        LocalFrame frame = frameWith(smaller);
        List<Vector3> mine = List.of(frame.at(vertices));
        List<Vector3> theirs = List.of(frame.at(smaller.vertices));
        List<Vector3> common = over(mine, theirs, 0);
        boolean resolved = COMMON * Math.min(breadth, smaller.breadth) > frame.error() * frame.unit();
        if (!resolved || common.size() < vertices.length || measure(common) < COMMON * measure(theirs)) {
            return -1;
        }
        var heights = heights(common, mine.get(0), normal);
        double distance = Math.max(-heights.getMin(), heights.getMax()) * frame.unit();
        if (distance <= noise(frame) * frame.unit() && isExactlyLevelWith(smaller)) {
            return 0;
        }
        // Of the two outer sides of a very thin sheet of cells, rounding could put one in front of the other.
        boolean behind = overlap > noise(frame) * frame.unit()
                ? heights.getMin() * frame.unit() < -overlap
                : heights.getMin() < noise(frame);
        return behind || heights.getMax() * frame.unit() > gap ? -1 : distance;
    }

    private boolean isExactlyLevelWith(Simplex other) {
        ExactVector[] p = points.vectors(vertices);
        return Stream.of(points.vectors(other.vertices))
                .filter(q -> !List.of(p).contains(q))
                .mapToInt(q -> p.length == 2 ? orientation(p[0], p[1], q) : orientation(p[0], p[1], p[2], q))
                .allMatch(side -> side == 0);
    }

    private double measure(List<Vector3> shape) {
        var corners = shape.toArray(Vector3[]::new);
        return vertices.length == 2
                ? Vector3.diameter(corners)
                : Vector3.normal(corners).length();
    }

    /** The part of a convex shape that lies over this simplex, at least an inset away from its rim. */
    private List<Vector3> over(List<Vector3> own, List<Vector3> shape, double inset) {
        List<Vector3> part = shape;
        for (int i = 0; i < own.size(); i++) {
            Vector3 edge = own.get((i + 1) % own.size()).minus(own.get(i));
            Vector3 inward = (own.size() == 2 ? edge : normal.cross(edge)).unit();
            part = clip(part, own.get(i).plus(inward.times(inset)), inward);
        }
        return part;
    }

    /** One step of Sutherland and Hodgman: the part of a convex shape on the inner side of a plane. */
    private static List<Vector3> clip(List<Vector3> shape, Vector3 origin, Vector3 inward) {
        var part = new ArrayList<Vector3>();
        for (int i = 0; i < shape.size(); i++) {
            Vector3 a = shape.get(i);
            Vector3 b = shape.get((i + 1) % shape.size());
            double depthA = a.minus(origin).dot(inward);
            double depthB = b.minus(origin).dot(inward);
            if (depthA >= 0) {
                part.add(a);
            }
            if (depthA * depthB < 0) {
                part.add(a.towards(b, depthA / (depthA - depthB)));
            }
        }
        return part;
    }

    private LocalFrame frameWith(Simplex other) {
        int[] both = Arrays.copyOf(vertices, 2 * vertices.length);
        System.arraycopy(other.vertices, 0, both, vertices.length, vertices.length);
        return LocalFrame.around(points, both);
    }

    /** A bound on the error of a height in a frame. */
    private static double noise(LocalFrame frame) {
        return 16 * (frame.error() + FacetShape.NORMAL_ERROR);
    }
}
