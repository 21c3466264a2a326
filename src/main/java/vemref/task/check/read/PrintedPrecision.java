package vemref.task.check.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * The accuracy of numbers, as their spelling shows it. Writers keep either so many significant digits or so many
 * decimals, and may drop trailing zeros, so the format is read from all the numbers together.
 *
 * @param digits the significant digits of the format
 * @param decimals its digits after the point
 * @param epsilon the unit round-off of the arithmetic that the numbers seem to come from
 */
public record PrintedPrecision(int digits, int decimals, double epsilon) {
    public static final double DOUBLE_EPSILON = 0x1p-52;
    public static final int DOUBLE_DIGITS = 17;
    /** A matrix with more round-off than this has too few digits to be called right. */
    public static final double MOST_ROUND_OFF = 1e-3;
    /** Digits beyond these are not compared, which keeps every tolerance within the range of double. */
    private static final int MOST_DIGITS = 100;
    /** A fraction is exact, and stands for a decimal with more digits than are ever compared. */
    public static final int EXACT_DIGITS = MOST_DIGITS + 20;
    /** Shorter numbers, such as 0.5, are taken to be exact. */
    private static final int FEWEST_DIGITS = 3;

    private static final double SINGLE_EPSILON = 0x1p-23;
    /** Nearly every decimal with so many digits is the rounding of a float, and few longer ones are. */
    private static final int SINGLE_DIGITS = 7;

    public static PrintedPrecision of(List<BigDecimal> numbers) {
        List<BigDecimal> nonzero = numbers.stream().filter(x -> x.signum() != 0).toList();
        if (nonzero.isEmpty()) {
            return new PrintedPrecision(DOUBLE_DIGITS, MOST_DIGITS, DOUBLE_EPSILON);
        }
        int digits = upperQuartile(nonzero, BigDecimal::precision);
        int padding = Math.max(0, FEWEST_DIGITS - digits);
        boolean single = digits > SINGLE_DIGITS && nonzero.stream().allMatch(x -> spells(x, x.floatValue()));
        Predicate<BigDecimal> fitsDouble =
                x -> x.stripTrailingZeros().precision() <= DOUBLE_DIGITS || spells(x, x.doubleValue());
        boolean isDouble = digits <= DOUBLE_DIGITS || nonzero.stream().allMatch(fitsDouble);
        double epsilon =
                single ? SINGLE_EPSILON : isDouble ? DOUBLE_EPSILON : Math.pow(10, 1 - Math.min(digits, MOST_DIGITS));
        return new PrintedPrecision(digits + padding, upperQuartile(nonzero, BigDecimal::scale) + padding, epsilon);
    }

    public boolean isSingle() {
        return epsilon == SINGLE_EPSILON;
    }

    /** Whether the numbers are long enough for the round-off of single precision to show, and too short to prove it. */
    public boolean mayBeSingle() {
        return digits == SINGLE_DIGITS || digits == SINGLE_DIGITS - 1;
    }

    PrintedPrecision asSingle() {
        return new PrintedPrecision(digits, decimals, SINGLE_EPSILON);
    }

    /** One unit in the last place of a number of this format, times 10^shift. */
    public double unit(BigDecimal x, int shift) {
        int ofFormat = Math.min(decimals, digits - (x.precision() - x.scale()));
        return Math.pow(10, shift - (x.signum() == 0 ? decimals : Math.max(ofFormat, x.scale())));
    }

    /** The relative error of a number of this format. */
    public double relativeUnit() {
        return Math.max(epsilon, Math.pow(10, 1 - digits));
    }

    /** The relative error that assembling and solving a small problem in this arithmetic may leave. */
    public double assemblyRoundOff() {
        return Math.max(1e-8, 300 * epsilon);
    }

    /** Whether the decimal is within half a unit of its last place of the binary number, or is a double's name for it. */
    private static boolean spells(BigDecimal x, double binary) {
        if (!Double.isFinite(binary)) {
            return false;
        }
        BigDecimal error = new BigDecimal(binary).subtract(x).abs();
        return (x.precision() <= DOUBLE_DIGITS && x.doubleValue() == binary)
                || error.add(error).compareTo(x.ulp()) <= 0;
    }

    /** The quartile is not misled by dropped zeros, nor by a few numbers that are longer than the rest. */
    private static int upperQuartile(List<BigDecimal> numbers, ToIntFunction<BigDecimal> length) {
        return numbers.stream().mapToInt(length).sorted().toArray()[3 * numbers.size() / 4];
    }
}
