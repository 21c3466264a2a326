package vemref.task.prove;

import vemref.number.Rational;
import vemref.option.BoundaryKind;

/** The condition on a side of a triangle, with the side's length. Inner sides count as Neumann, with zero weights. */
record BoundarySide(BoundaryKind kind, Rational alpha, Rational length) {
    static final BoundarySide INNER = new BoundarySide(BoundaryKind.NEUMANN, Rational.ZERO, Rational.ZERO);

    BoundarySide halved() {
        return new BoundarySide(kind, alpha, length.scalb(-1));
    }

    boolean isDirichlet() {
        return kind == BoundaryKind.DIRICHLET;
    }

    /** Whether the flux through the side is prescribed, as it is on the boundary outside its Dirichlet part. */
    boolean isWall() {
        return length.signum() > 0 && !isDirichlet();
    }

    /** The weight aₑ of the side's mean ⨍ u v in the form a. */
    Rational a() {
        return alpha.times(length);
    }

    /** The weight bₑ of that mean in the form b. */
    Rational b() {
        return kind == BoundaryKind.STEKLOV ? length : Rational.ZERO;
    }
}
