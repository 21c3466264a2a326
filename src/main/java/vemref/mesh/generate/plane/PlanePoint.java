package vemref.mesh.generate.plane;

import vemref.number.Rational;

/** An exact point or vector of the plane. */
public record PlanePoint(Rational x, Rational y) {
    public static PlanePoint of(long x, long y) {
        return new PlanePoint(Rational.of(x), Rational.of(y));
    }

    public Rational get(int axis) {
        return axis == 0 ? x : y;
    }

    public Rational dot(PlanePoint other) {
        return x.times(other.x).plus(y.times(other.y));
    }

    public PlanePoint plus(PlanePoint other) {
        return new PlanePoint(x.plus(other.x), y.plus(other.y));
    }

    public PlanePoint minus(PlanePoint other) {
        return new PlanePoint(x.minus(other.x), y.minus(other.y));
    }

    public PlanePoint times(Rational factor) {
        return new PlanePoint(x.times(factor), y.times(factor));
    }

    /** This vector after a quarter turn to the left. */
    public PlanePoint turned() {
        return new PlanePoint(y.negate(), x);
    }

    /** The point that lies the given fraction of the way to the other. */
    public PlanePoint towards(PlanePoint other, Rational fraction) {
        return plus(other.minus(this).times(fraction));
    }

    public PlanePoint midpoint(PlanePoint other) {
        return new PlanePoint(x.plus(other.x).scalb(-1), y.plus(other.y).scalb(-1));
    }

    /** Twice the area of the triangle of this point, b and c; negative if it runs clockwise. */
    public Rational turn(PlanePoint b, PlanePoint c) {
        return b.x.minus(x).times(c.y.minus(y)).minus(b.y.minus(y).times(c.x.minus(x)));
    }

    public Rational squaredLength() {
        return x.times(x).plus(y.times(y));
    }

    public Xy rounded() {
        return new Xy(x.doubleValue(), y.doubleValue());
    }

    @Override
    public String toString() {
        return "(" + x.doubleValue() + ", " + y.doubleValue() + ")";
    }
}
