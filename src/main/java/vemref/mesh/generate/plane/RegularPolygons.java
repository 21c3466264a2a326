package vemref.mesh.generate.plane;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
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
                PlanePoint.of(0, 0),
                PlanePoint.of(1, 0),
                new PlanePoint(Rational.ONE.plus(overhang), shoulder),
                new PlanePoint(HALF, rounded(sine(cos72).plus(sine(cos36)))),
                new PlanePoint(overhang.negate(), shoulder))));
    }

    /** It is centred at the origin, with a corner at (1, 0). */
    public static Outline hexagon() {
        Rational height = rounded(sine(HALF));
        return new Outline(List.of(List.of(
                PlanePoint.of(1, 0),
                new PlanePoint(HALF, height),
                new PlanePoint(HALF.negate(), height),
                PlanePoint.of(-1, 0),
                new PlanePoint(HALF.negate(), height.negate()),
                new PlanePoint(HALF, height.negate()))));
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
