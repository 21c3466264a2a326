package vemref.mesh.generate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import vemref.number.Rational;

/**
 * Coordinates in which a domain has a size between 1 and 10 and lies near 0, so that double serves for any scale and
 * place. The unit is a power of ten and the origin a multiple of it, so that short decimals stay short on the way back.
 */
record Frame(Point origin, Rational unit) {
    static Frame around(List<Point> points) {
        Point first = points.get(0);
        Rational size = Rational.ZERO;
        for (Point point : points) {
            Point offset = point.minus(first);
            for (Rational distance : List.of(offset.x().abs(), offset.y().abs())) {
                size = distance.compareTo(size) > 0 ? distance : size;
            }
        }
        BigDecimal decimal = size.toBigDecimal(MathContext.DECIMAL64);
        Rational unit = Rational.of(BigDecimal.ONE.scaleByPowerOfTen(decimal.precision() - decimal.scale() - 1));
        return new Frame(new Point(multiple(first.x(), unit), multiple(first.y(), unit)), unit);
    }

    private static Rational multiple(Rational value, Rational unit) {
        Rational ratio = value.dividedBy(unit);
        var whole = new BigDecimal(ratio.numerator()).divide(new BigDecimal(ratio.denominator()), RoundingMode.FLOOR);
        return Rational.of(whole).times(unit);
    }

    Xy local(Point point) {
        Point offset = point.minus(origin);
        return new Xy(
                offset.x().dividedBy(unit).doubleValue(),
                offset.y().dividedBy(unit).doubleValue());
    }

    /** The point of the domain's plane that is within the tolerance of a local one and has the fewest digits. */
    Point exact(Xy local, double tolerance) {
        return origin.plus(new Point(decimal(local.x(), tolerance), decimal(local.y(), tolerance)).times(unit));
    }

    /** The value, below 90 in magnitude, rounded to the first decimal place that is finer than the tolerance. */
    static Rational decimal(double value, double tolerance) {
        long scale = 1;
        while (scale * tolerance < 1 && scale < 100_000_000_000_000_000L) {
            scale *= 10;
        }
        return Rational.of(Math.round(value * scale), scale);
    }
}
