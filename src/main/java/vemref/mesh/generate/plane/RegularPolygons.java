package vemref.mesh.generate.plane;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** The regular polygons of edge 1. Their irrational coordinates are rounded to {@value #PLACES} decimal places. */
public final class RegularPolygons {
    static final int PLACES = 120;

    private static final MathContext GUARDED = new MathContext(PLACES + 10);
    private static final Rational HALF = Rational.of(1, 2);

    private RegularPolygons() {}

    /** It stands on the edge from (0, 0) to (1, 0). */
    public static Outline pentagon() {
        Rational cos72 = root(Rational.of(5)).minus(Rational.ONE).scalb(-2);
        Rational cos36 = cos72.plus(HALF);
        Rational overhang = rounded(cos72);
        Rational shoulder = rounded(sine(cos72));
        return new Outline(List.of(List.of(
                ExactVector.of(0, 0),
                ExactVector.of(1, 0),
                new ExactVector(Rational.ONE.plus(overhang), shoulder),
                new ExactVector(HALF, rounded(sine(cos72).plus(sine(cos36)))),
                new ExactVector(overhang.negate(), shoulder))));
    }

    /** It is centred at the origin, with a corner at (1, 0). */
    public static Outline hexagon() {
        Rational height = rounded(sine(HALF));
        return new Outline(List.of(List.of(
                ExactVector.of(1, 0),
                new ExactVector(HALF, height),
                new ExactVector(HALF.negate(), height),
                ExactVector.of(-1, 0),
                new ExactVector(HALF.negate(), height.negate()),
                new ExactVector(HALF, height.negate()))));
    }

    private static Rational sine(Rational cosine) {
        return root(Rational.ONE.minus(cosine.times(cosine)));
    }

    private static Rational root(Rational square) {
        return Rational.of(square.toBigDecimal(GUARDED).sqrt(GUARDED));
    }

    private static Rational rounded(Rational value) {
        BigDecimal decimal = value.toBigDecimal(GUARDED);
        return Rational.of(decimal.setScale(PLACES, RoundingMode.HALF_EVEN));
    }
}
