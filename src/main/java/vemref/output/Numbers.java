package vemref.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Text for real numbers, the same in every locale. Zero is "0"; exponents read "e-9" and "e12". */
public final class Numbers {
    private static final int LEAST_POSITIONAL_EXPONENT = -4;
    private static final int LONGEST_WHOLE_DOUBLE = 15;

    private Numbers() {}

    /**
     * Exactly the digits that the value has, trailing zeros included. It is positional unless that would need many
     * leading zeros, or zeros before the point that would pass for digits.
     */
    public static String plain(BigDecimal value) {
        if (value.signum() == 0) {
            return "0";
        }
        boolean positional = exponent(value) >= LEAST_POSITIONAL_EXPONENT && value.scale() >= 0;
        return positional ? value.toPlainString() : withExponent(value);
    }

    /** Digits that read back as the double, without trailing zeros after the point. */
    public static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return plain(decimal.scale() < 0 && exponent(decimal) < LONGEST_WHOLE_DOUBLE ? decimal.setScale(0) : decimal);
    }

    /** The value rounded or padded to so many significant digits, as {@link #plain(BigDecimal)} writes it. */
    public static String significant(BigDecimal value, int digits) {
        return plain(round(value, digits));
    }

    /** The same for a double. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value) ? significant(new BigDecimal(value), digits) : Double.toString(value);
    }

    /** The value to so many significant digits, with an exponent: 3.83e-8. */
    public static String scientific(BigDecimal value, int digits) {
        return value.signum() == 0 ? "0" : withExponent(round(value, digits));
    }

    /** The same for a double. */
    public static String scientific(double value, int digits) {
        return Double.isFinite(value) ? scientific(new BigDecimal(value), digits) : Double.toString(value);
    }

    /** The value with so many digits after the point. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** The value rounded or padded to exactly so many significant digits. */
    public static BigDecimal round(BigDecimal value, int digits) {
        if (value.signum() == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal rounded = value.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        return rounded.setScale(rounded.scale() + digits - rounded.precision());
    }

    /** A count with its noun: "1 cell", "4 cells". */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String withExponent(BigDecimal value) {
        int exponent = exponent(value);
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
