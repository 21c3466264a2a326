package vemref.mesh.generate.plane;

/** A point or vector in a {@link DomainFrame}. Only operations that IEEE 754 fixes to the last bit are used on it. */
public record Xy(double x, double y) {
    public Xy plus(Xy other) {
        return new Xy(x + other.x, y + other.y);
    }

    public Xy minus(Xy other) {
        return new Xy(x - other.x, y - other.y);
    }

    public Xy times(double factor) {
        return new Xy(x * factor, y * factor);
    }

    public double dot(Xy other) {
        return x * other.x + y * other.y;
    }

    public double cross(Xy other) {
        return x * other.y - y * other.x;
    }

    public double distance(Xy other) {
        Xy step = other.minus(this);
        return Math.sqrt(step.dot(step));
    }

    /** The point that lies the given fraction of the way to the other. */
    public Xy towards(Xy other, double fraction) {
        return new Xy(x + fraction * (other.x - x), y + fraction * (other.y - y));
    }

    /** Twice the area of the triangle of this point, b and c; negative if it runs clockwise. */
    public double turn(Xy b, Xy c) {
        return (b.x - x) * (c.y - y) - (b.y - y) * (c.x - x);
    }

    /** The product of the vectors from this point to b and to c; negative if their angle is obtuse. */
    public double spread(Xy b, Xy c) {
        return (b.x - x) * (c.x - x) + (b.y - y) * (c.y - y);
    }

    /** The centre of the circle through this point, b and c. */
    public Xy circumcentre(Xy b, Xy c) {
        double bb = spread(b, b);
        double cc = spread(c, c);
        double scale = 0.5 / turn(b, c);
        return new Xy(x + scale * (bb * (c.y - y) - cc * (b.y - y)), y + scale * (cc * (b.x - x) - bb * (c.x - x)));
    }

    /** The counter-clockwise angle from this vector to the other, between −π and π. */
    public double angleTo(Xy other) {
        return StrictMath.atan2(cross(other), dot(other));
    }

    public double length() {
        return Math.sqrt(dot(this));
    }
}
