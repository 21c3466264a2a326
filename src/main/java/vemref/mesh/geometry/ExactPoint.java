package vemref.mesh.geometry;

import vemref.number.Rational;

/** A point with exact predicates. Each is decided in double if a bound on the error allows it, and else in rationals. */
public record ExactPoint(ExactVector exact, Vector3 rounded) {
    /** Eight units of round-off: enough for rounding two coordinates, subtracting them, and the few products after. */
    private static final double ROUNDING = 0x1p-50;
    /** Below this, products may have underflowed. */
    private static final double TINY = 1e-290;

    public static ExactPoint of(ExactVector exact) {
        return new ExactPoint(exact, exact.rounded());
    }

    /** The shadow on the plane of two axes. */
    ExactPoint shadow(int u, int v) {
        return new ExactPoint(
                new ExactVector(exact.get(u), exact.get(v), Rational.ZERO),
                new Vector3(rounded.get(u), rounded.get(v), 0));
    }

    /** The sign of this point's coordinate minus another's. */
    int compare(ExactPoint other, int axis) {
        double mine = rounded.get(axis);
        double theirs = other.rounded.get(axis);
        if (Math.abs(mine - theirs) > ROUNDING * (Math.abs(mine) + Math.abs(theirs)) + TINY) {
            return mine > theirs ? 1 : -1;
        }
        return Integer.signum(exact.get(axis).compareTo(other.exact.get(axis)));
    }

    /** Compares by x, then y, then z. */
    int compare(ExactPoint other) {
        int order = 0;
        for (int axis = 0; axis < 3 && order == 0; axis++) {
            order = compare(other, axis);
        }
        return order;
    }

    /** 1 if a, b, c run counter-clockwise in x and y, −1 if clockwise, and 0 if they are collinear. */
    static int turn(ExactPoint a, ExactPoint b, ExactPoint c) {
        Vector3 p = b.rounded.minus(a.rounded);
        Vector3 q = c.rounded.minus(a.rounded);
        double area = p.x() * q.y() - p.y() * q.x();
        double error = 2 * ROUNDING * Math.max(a.magnitude(), Math.max(b.magnitude(), c.magnitude()));
        if (Math.abs(area) > error * (sum(p) + sum(q) + 2 * error) + TINY) {
            return (int) Math.signum(area);
        }
        ExactVector r = b.exact.minus(a.exact);
        ExactVector s = c.exact.minus(a.exact);
        return Integer.signum(r.x().times(s.y()).compareTo(r.y().times(s.x())));
    }

    /** 1 if d is on the side from which a, b, c run counter-clockwise, −1 on the other, and 0 in their plane. */
    static int side(ExactPoint a, ExactPoint b, ExactPoint c, ExactPoint d) {
        Vector3 p = b.rounded.minus(a.rounded);
        Vector3 q = c.rounded.minus(a.rounded);
        Vector3 r = d.rounded.minus(a.rounded);
        double volume = p.cross(q).dot(r);
        double magnitude = Math.max(Math.max(a.magnitude(), b.magnitude()), Math.max(c.magnitude(), d.magnitude()));
        double error = 2 * ROUNDING * magnitude;
        double reach = sum(p) + sum(q) + sum(r) + 3 * error;
        if (Double.isFinite(volume) && Math.abs(volume) > error * reach * reach + TINY) {
            return (int) Math.signum(volume);
        }
        return ExactVector.normal(a.exact, b.exact, c.exact)
                .dot(d.exact.minus(a.exact))
                .signum();
    }

    private double magnitude() {
        return sum(rounded);
    }

    private static double sum(Vector3 vector) {
        return Math.abs(vector.x()) + Math.abs(vector.y()) + Math.abs(vector.z());
    }
}
