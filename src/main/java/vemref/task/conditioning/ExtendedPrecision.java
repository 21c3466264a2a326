package vemref.task.conditioning;

import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import vemref.base.ComputationException;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.precision.Precision;

/** Choosing a sufficient precision, and comparing with it. */
public final class ExtendedPrecision {
    /** The digits of a double. */
    static final double ALL_DIGITS = 16;

    private static final int FIRST_TRY = 30;

    private ExtendedPrecision() {}

    /** Repeats a measurement, from the given digits on, until the precision is as high as its result shows to be necessary. */
    public static <R> R enough(int least, Function<Arithmetic<?>, R> measurement, ToIntFunction<R> needed) {
        return enough(Precision.DOUBLE, least, measurement, needed);
    }

    /** The same on the back end of the given precision. */
    public static <R> R enough(
            Precision on, int least, Function<Arithmetic<?>, R> measurement, ToIntFunction<R> needed) {
        int digits = Math.max(least, FIRST_TRY);
        while (digits <= Limits.DIGITS) {
            int wanted;
            try {
                R result = measurement.apply(on.withWorking(digits).arithmetic());
                wanted = needed.applyAsInt(result);
                if (wanted <= digits) {
                    return result;
                }
            } catch (ComputationException e) {
                wanted = 2 * digits;
            }
            digits = Math.max(wanted, digits + digits / 3);
        }
        throw new ComputationException("The condition numbers need more than " + Limits.DIGITS + " digits.");
    }

    /** The decimal logarithm, rounded up. */
    static int decades(BigDecimal value) {
        return value.precision() - value.scale();
    }

    /** The digits to which a matrix agrees with one in extended precision, in the Frobenius norm. */
    static <S, T> double digits(Matrix<S> plain, Matrix<T> extended) {
        if (!plain.arithmetic().isFinite(plain.maxAbs())) {
            return 0;
        }
        Arithmetic<T> ar = extended.arithmetic();
        return digits(ar.toDouble(ar.divide(ar.convert(plain).minus(extended).norm(), extended.norm())));
    }

    /** The right digits for a relative error, to one decimal. */
    static double digits(double error) {
        return Math.floor(10 * Math.max(0, Math.min(ALL_DIGITS, -Math.log10(error)))) / 10;
    }
}
