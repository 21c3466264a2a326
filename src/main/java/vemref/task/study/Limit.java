package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import vemref.task.known.KnownEigenvalue;

/**
 * What the errors of one eigenvalue are measured against.
 *
 * @param digits how many of the value's digits are right, or for an estimate supported
 * @param resolution the relative error below which it cannot tell
 */
public record Limit(Kind kind, BigDecimal value, int digits, double resolution) {
    /** Where a limit comes from. */
    public enum Kind {
        KNOWN,
        REFERENCE,
        EXTRAPOLATED
    }

    /** A known eigenvalue, for runs of so many digits. */
    static Limit of(KnownEigenvalue known, int digits) {
        int right = Math.min(digits, known.digits().orElse(digits));
        return new Limit(Kind.KNOWN, known.value(digits + 3), right, known.resolution());
    }

    /** An eigenvalue of {@code reference}, which has the digits that it confirmed. */
    static Limit confirmed(BigDecimal value) {
        double resolution = value.ulp().doubleValue() / Math.abs(value.doubleValue());
        return new Limit(Kind.REFERENCE, value, value.precision(), resolution);
    }

    /** The value with those digits. */
    public BigDecimal shown() {
        return value.round(new MathContext(digits));
    }
}
