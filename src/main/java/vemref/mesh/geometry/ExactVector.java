package vemref.mesh.geometry;

import java.util.List;
import vemref.number.Rational;

/** A point or vector with rational coordinates. In the plane, z is 0. */
public record ExactVector(Rational x, Rational y, Rational z) {
    public static final ExactVector ZERO = of(0, 0);

    /** Eight units of round-off: enough for rounding two coordinates, subtracting them, and the few products after. */
    private static final double ROUNDING = 0x1p-50;
    /** Below this, products may have underflowed. */
    private static final double TINY = 1e-290;

    public ExactVector(Rational x, Rational y) {
        this(x, y, Rational.ZERO);
    }

    public static ExactVector of(long x, long y) {
        return new ExactVector(Rational.of(x), Rational.of(y));
    }

    /** The point with these two or three coordinates. */
    public static ExactVector of(List<Rational> xyz) {
        return new ExactVector(xyz.get(0), xyz.get(1), xyz.size() == 3 ? xyz.get(2) : Rational.ZERO);
    }

    public static ExactVector of(Vector3 vector) {
        return new ExactVector(
                Rational.exactly(vector.x()), Rational.exactly(vector.y()), Rational.exactly(vector.z()));
    }

    public static ExactVector mean(ExactVector... points) {
        ExactVector sum = ZERO;
        for (ExactVector point : points) {
            sum = sum.plus(point);
        }
        return sum.times(Rational.of(1, points.length));
    }

    /** The exact value of {@link Vector3#normal}. */
    public static ExactVector normal(ExactVector... corners) {
        ExactVector spoke = corners[1].minus(corners[0]);
        if (corners.length == 2) {
            return new ExactVector(spoke.y, spoke.x.negate());
        }
        ExactVector sum = ZERO;
        for (int i = 2; i < corners.length; i++) {
            ExactVector next = corners[i].minus(corners[0]);
            sum = sum.plus(spoke.cross(next));
            spoke = next;
        }
        return sum.scalb(-1);
    }

    /**
     * 1 if a, b, c run counter-clockwise in x and y, −1 if clockwise, and 0 if they are collinear. The sign is taken in
     * double if a bound on the error allows it.
     */
    public static int orientation(ExactVector a, ExactVector b, ExactVector c) {
        Vector3 origin = a.rounded();
        Vector3 p = b.rounded().minus(origin);
        Vector3 q = c.rounded().minus(origin);
        double area = p.cross(q).z();
        double reach = p.norm1() + q.norm1();
        double error = 2 * ROUNDING * (origin.norm1() + reach);
        return Math.abs(area) > error * (reach + 2 * error) + TINY
                ? (int) Math.signum(area)
                : a.turn(b, c).signum();
    }

    /** 1 if d is on the side from which a, b, c run counter-clockwise, −1 on the other, and 0 in their plane. */
    static int orientation(ExactVector a, ExactVector b, ExactVector c, ExactVector d) {
        return normal(a, b, c).dot(d.minus(a)).signum();
    }

    public Rational get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public ExactVector plus(ExactVector other) {
        return new ExactVector(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    public ExactVector minus(ExactVector other) {
        return new ExactVector(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    public ExactVector times(Rational factor) {
        return new ExactVector(x.times(factor), y.times(factor), z.times(factor));
    }

    /** This vector times 2ⁿ. */
    public ExactVector scalb(int n) {
        return new ExactVector(x.scalb(n), y.scalb(n), z.scalb(n));
    }

    public Rational dot(ExactVector other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    public ExactVector cross(ExactVector other) {
        return new ExactVector(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)));
    }

    /** This vector of the plane after a quarter turn to the left. */
    public ExactVector turned() {
        return new ExactVector(y.negate(), x);
    }

    /** The point that lies the given fraction of the way to the other. */
    public ExactVector towards(ExactVector other, Rational fraction) {
        return plus(other.minus(this).times(fraction));
    }

    public ExactVector midpoint(ExactVector other) {
        return plus(other).scalb(-1);
    }

    /** Twice the area of the triangle of this point, b and c in x and y; negative if it runs clockwise. */
    public Rational turn(ExactVector b, ExactVector c) {
        return b.x.minus(x).times(c.y.minus(y)).minus(b.y.minus(y).times(c.x.minus(x)));
    }

    public Rational squaredLength() {
        return dot(this);
    }

    /** The sign of the lexicographic comparison by x, then y, then z. */
    public int compare(ExactVector other) {
        int axis = !x.equals(other.x) ? 0 : !y.equals(other.y) ? 1 : 2;
        return Integer.signum(get(axis).compareTo(other.get(axis)));
    }

    /** ⌊log₂⌋ of the greatest component; far below that of any coordinate if all are 0. */
    public int exponent() {
        int greatest = Integer.MIN_VALUE / 4;
        for (int axis = 0; axis < 3; axis++) {
            if (get(axis).signum() != 0) {
                greatest = Math.max(greatest, get(axis).exponent());
            }
        }
        return greatest;
    }

    /** The same direction with a length near 1, which no rounding can underflow. */
    public ExactVector normalized() {
        return scalb(-exponent());
    }

    public Vector3 rounded() {
        return new Vector3(x.doubleValue(), y.doubleValue(), z.doubleValue());
    }

    public double length() {
        int exponent = exponent();
        return Math.scalb(scalb(-exponent).rounded().length(), exponent);
    }

    public double distance(ExactVector other) {
        return minus(other).length();
    }

    @Override
    public String toString() {
        return "(" + x.doubleValue() + ", " + y.doubleValue() + (z.signum() == 0 ? "" : ", " + z.doubleValue()) + ")";
    }
}
