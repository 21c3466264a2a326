package vemref.task.check.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * What the way in which numbers are written tells of their accuracy. Writers keep either so many significant digits or
 * so many decimals, and may drop trailing zeros, so the format is read from all the numbers together.
 *
 * @param digits the significant digits of the format
 * @param decimals its digits after the point
 * @param epsilon the unit round-off of the arithmetic that the numbers seem to come from
 */
public record PrintedPrecision(int digits, int decimals, double epsilon) {
    public static final double DOUBLE_EPSILON = 0x1p-52;

    /** A matrix with more round-off than this has too few digits to be called right. */
    public static final double MOST_ROUND_OFF = 1e-3;

    /** Shorter numbers, such as 0.5, are taken to be exact rather than rounded. */
    private static final int FEWEST_DIGITS = 3;

    /** Digits beyond these are not compared, which keeps every tolerance within the range of double. */
    private static final int MOST_DIGITS = 100;

    /** A fraction is exact, and stands for a decimal with more digits than are ever compared. */
    public static final int EXACT_DIGITS = MOST_DIGITS + 20;

    public static final int DOUBLE_DIGITS = 17;
    private static final int FLOAT_DIGITS = 9;

    public static PrintedPrecision of(List<BigDecimal> numbers) {
        List<BigDecimal> nonzero = numbers.stream().filter(x -> x.signum() != 0).toList();
        if (nonzero.isEmpty()) {
            return new PrintedPrecision(DOUBLE_DIGITS, MOST_DIGITS, DOUBLE_EPSILON);
        }
        int digits = upperQuartile(nonzero, BigDecimal::precision);
        int padding = Math.max(0, FEWEST_DIGITS - digits);
        return new PrintedPrecision(
                digits + padding, upperQuartile(nonzero, BigDecimal::scale) + padding, epsilon(nonzero, digits));
    }

    /** The format of the same numbers times 10^shift. */
    PrintedPrecision shifted(int shift) {
        return new PrintedPrecision(digits, decimals - shift, epsilon);
    }

    /** One unit in the last place of a number of this format. */
    public double unit(BigDecimal x) {
        int ofFormat = x.signum() == 0 ? decimals : Math.min(decimals, digits - (x.precision() - x.scale()));
        return Math.pow(10, -(x.signum() == 0 ? ofFormat : Math.max(ofFormat, x.scale())));
    }

    /** The relative error of a number of this format. */
    public double relativeUnit() {
        return Math.max(epsilon, Math.pow(10, 1 - digits));
    }

    private static double epsilon(List<BigDecimal> numbers, int digits) {
        if (digits > FLOAT_DIGITS && numbers.stream().allMatch(x -> spells(x, x.floatValue()))) {
            return 0x1p-23;
        }
        if (digits <= DOUBLE_DIGITS || numbers.stream().allMatch(PrintedPrecision::isDouble)) {
            return DOUBLE_EPSILON;
        }
        return Math.pow(10, 1 - Math.min(digits, MOST_DIGITS));
    }

    /** Whether it is a double, written out in full or padded with zeros. */
    private static boolean isDouble(BigDecimal x) {
        return x.stripTrailingZeros().precision() <= DOUBLE_DIGITS || spells(x, x.doubleValue());
    }

    private static boolean spells(BigDecimal x, double binary) {
        return Double.isFinite(binary)
                && new BigDecimal(binary).round(new MathContext(x.precision())).compareTo(x) == 0;
    }

    /** The quartile is not misled by dropped zeros, nor by a few numbers that are longer than the rest. */
    private static int upperQuartile(List<BigDecimal> numbers, ToIntFunction<BigDecimal> length) {
        int[] lengths = numbers.stream().mapToInt(length).toArray();
        Arrays.sort(lengths);
        return lengths[3 * lengths.length / 4];
    }
}
