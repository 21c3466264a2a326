package vemref.mesh.geometry;

import vemref.number.Rational;

/** A vector of rationals. In the plane, z is 0. */
public record ExactVector(Rational x, Rational y, Rational z) {
    static final ExactVector ZERO = new ExactVector(Rational.ZERO, Rational.ZERO, Rational.ZERO);

    static ExactVector of(Vector3 vector) {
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
            return new ExactVector(spoke.y, spoke.x.negate(), Rational.ZERO);
        }
        ExactVector sum = ZERO;
        for (int i = 2; i < corners.length; i++) {
            ExactVector next = corners[i].minus(corners[0]);
            sum = sum.plus(spoke.cross(next));
            spoke = next;
        }
        return sum.scalb(-1);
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
    ExactVector scalb(int n) {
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

    boolean isZero() {
        return equals(ZERO);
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

    Vector3 rounded() {
        return new Vector3(x.doubleValue(), y.doubleValue(), z.doubleValue());
    }

    public double length() {
        int exponent = exponent();
        return Math.scalb(scalb(-exponent).rounded().length(), exponent);
    }
}
