package vemref.mesh.generate.plane;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * Coordinates in which a domain has a size between 1 and 10 and lies near 0, so that double serves for any scale and
 * place. The unit is a power of ten and the origin a multiple of it, so that short decimals stay short on the way back.
 */
public record DomainFrame(ExactVector origin, Rational unit) {
    public static DomainFrame around(List<ExactVector> points) {
        ExactVector first = points.get(0);
        Stream<Rational> offsets = points.stream().map(first::minus).flatMap(p -> Stream.of(p.x().abs(), p.y().abs()));
        BigDecimal decimal = Collections.max(offsets.toList()).toBigDecimal(MathContext.DECIMAL64);
        Rational unit = Rational.of(BigDecimal.ONE.scaleByPowerOfTen(decimal.precision() - decimal.scale() - 1));
        return new DomainFrame(new ExactVector(multiple(first.x(), unit), multiple(first.y(), unit)), unit);
    }

    private static Rational multiple(Rational value, Rational unit) {
        Rational ratio = value.dividedBy(unit);
        var whole = new BigDecimal(ratio.numerator()).divide(new BigDecimal(ratio.denominator()), RoundingMode.FLOOR);
        return Rational.of(whole).times(unit);
    }

    public Vector3 local(ExactVector point) {
        return point.minus(origin).times(Rational.ONE.dividedBy(unit)).rounded();
    }

    /** The point of the domain's plane that is within the tolerance of a local one and has the fewest digits. */
    public ExactVector exact(Vector3 local, double tolerance) {
        return origin.plus(new ExactVector(decimal(local.x(), tolerance), decimal(local.y(), tolerance)).times(unit));
    }

    /** The value, below 90 in magnitude, rounded to the first decimal place that is finer than the tolerance. */
    public static Rational decimal(double value, double tolerance) {
        long scale = 1;
        while (scale * tolerance < 1 && scale < 100_000_000_000_000_000L) {
            scale *= 10;
        }
        return Rational.of(Math.round(value * scale), scale);
    }
}
