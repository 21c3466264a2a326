package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import vemref.output.Numbers;
import vemref.problem.eigen.Spectrum;
import vemref.task.known.KnownEigenvalue;

/**
 * The error of one quantity on one mesh.
 *
 * @param error relative, and signed where it has a sign
 */
public record ErrorSample(double h, BigDecimal error, Mark mark) {
    /** An error counts only if it is this many times its own uncertainty, so that its first digit is the method's. */
    public static final int MARGIN = 10;

    /** Why a point says nothing on the order. */
    public enum Mark {
        NONE("", "%s"),
        ROUND_OFF("at round-off level", "(%s) r"),
        REFERENCE("below the last digit of the reference", "(%s) d"),
        SPURIOUS("a spurious mode lies at or below it", "(%s) s");

        private final String meaning;
        private final String pattern;

        Mark(String meaning, String pattern) {
            this.meaning = meaning;
            this.pattern = pattern;
        }

        @Override
        public String toString() {
            return meaning;
        }
    }

    /** A point with the round-off that is expected in it. */
    public static ErrorSample of(double h, BigDecimal error, double roundOff) {
        return new ErrorSample(
                h, error, Math.abs(error.doubleValue()) > MARGIN * roundOff ? Mark.NONE : Mark.ROUND_OFF);
    }

    /** The error of a run's eigenvalue, counted from 0, against a known one. */
    public static ErrorSample of(Runs.Run run, int index, KnownEigenvalue known) {
        return of(run, index, known.value(run.digits() + 3), known.resolution());
    }

    /** The same against any limit, which is uncertain by the relative resolution. */
    static ErrorSample of(Runs.Run run, int index, BigDecimal limit, double resolution) {
        List<Spectrum.Mode> modes = run.modes().subList(0, index + 1);
        BigDecimal error = modes.get(index).value().subtract(limit).divide(limit.abs(), new MathContext(run.digits()));
        if (modes.stream().anyMatch(Spectrum.Mode::isSuspect)) {
            return new ErrorSample(run.h(), error, Mark.SPURIOUS);
        }
        double roundOff = roundOff(run, index);
        if (resolution > roundOff && Math.abs(error.doubleValue()) <= MARGIN * resolution) {
            return new ErrorSample(run.h(), error, Mark.REFERENCE);
        }
        return of(run.h(), error, roundOff);
    }

    /** The relative uncertainty of a run's eigenvalue: its own estimate, and at least its last digit. */
    static double roundOff(Runs.Run run, int index) {
        return Math.max(run.modes().get(index).roundOff(), Math.pow(10, -run.digits()));
    }

    public double magnitude() {
        return Math.abs(error.doubleValue());
    }

    /** A text of the error, in brackets and with a letter if it does not count. */
    public String marked(String text) {
        return String.format(Locale.ROOT, mark.pattern, text);
    }

    /** The signed error to three digits, marked if it does not count. */
    @Override
    public String toString() {
        return marked(Numbers.scientific(error, 3));
    }

    /** Whether it may enter a fit. */
    public boolean counts() {
        return mark == Mark.NONE;
    }
}
