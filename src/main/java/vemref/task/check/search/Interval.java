package vemref.task.check.search;

import java.math.BigDecimal;
import java.math.MathContext;

/** The numbers that σ or τ can be. */
public record Interval(BigDecimal from, BigDecimal to) {
    private static final BigDecimal HUGE = new BigDecimal("1e300");

    public static final Interval ANY = new Interval(HUGE.negate(), HUGE);

    /** The numbers from centre + below to centre + above. The offsets may be infinite. */
    public static Interval around(BigDecimal centre, double below, double above) {
        return Double.isFinite(below + above)
                ? new Interval(centre.add(BigDecimal.valueOf(below)), centre.add(BigDecimal.valueOf(above)))
                : ANY;
    }

    public boolean isEmpty() {
        return from.compareTo(to) > 0;
    }

    public boolean contains(BigDecimal x) {
        return from.compareTo(x) <= 0 && x.compareTo(to) <= 0;
    }

    public Interval and(Interval other) {
        return new Interval(from.max(other.from), to.min(other.to));
    }

    /** The interval times a positive factor that is known to about twelve digits. */
    public Interval times(double factor) {
        return new Interval(
                from.multiply(BigDecimal.valueOf(factor * (1 - 1e-12))),
                to.multiply(BigDecimal.valueOf(factor * (1 + 1e-12))));
    }

    /** 1, or else the positive number with the fewest digits. The interval must hold a positive number. */
    public BigDecimal roundest() {
        BigDecimal middle = from.max(BigDecimal.ZERO).add(to).divide(BigDecimal.valueOf(2));
        BigDecimal number = BigDecimal.ONE;
        for (int digits = 1; !contains(number) && digits <= middle.precision(); digits++) {
            number = middle.round(new MathContext(digits));
        }
        return number.stripTrailingZeros();
    }
}
