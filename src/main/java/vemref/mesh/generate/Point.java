package vemref.mesh.generate;

import vemref.number.Rational;

/** An exact point or vector of the plane. */
record Point(Rational x, Rational y) {
    static Point of(long x, long y) {
        return new Point(Rational.of(x), Rational.of(y));
    }

    Point plus(Point other) {
        return new Point(x.plus(other.x), y.plus(other.y));
    }

    Point minus(Point other) {
        return new Point(x.minus(other.x), y.minus(other.y));
    }

    Point times(Rational factor) {
        return new Point(x.times(factor), y.times(factor));
    }

    /** This vector after a quarter turn to the left. */
    Point turned() {
        return new Point(y.negate(), x);
    }

    /** The point that lies the given fraction of the way to the other. */
    Point towards(Point other, Rational fraction) {
        return plus(other.minus(this).times(fraction));
    }

    Point midpoint(Point other) {
        return new Point(x.plus(other.x).scalb(-1), y.plus(other.y).scalb(-1));
    }
}
