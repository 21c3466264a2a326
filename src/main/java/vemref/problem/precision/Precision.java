package vemref.problem.precision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;

/** How exactly to compute: in plain double, at a working precision, or to a number of checked digits. */
public final class Precision {
    /**
     * A result and how it was reached.
     *
     * @param ruleDegree the degree of the rule that integrated the data
     * @param guardDigits if the digits were checked, how many of the working ones round-off took
     */
    public record Outcome<R>(R result, Arithmetic<?> arithmetic, int ruleDegree, OptionalInt guardDigits) {
        /** The arithmetic, for a result's record. */
        public Map<String, Object> fields() {
            var fields = new LinkedHashMap<String, Object>();
            fields.put("arithmetic", arithmetic.name());
            fields.put("precision", arithmetic.digits());
            guardDigits.ifPresent(guard -> fields.put("guardDigits", guard));
            return fields;
        }

        /** The same for people. */
        public String description() {
            return arithmetic.name() + " (" + arithmetic.digits() + " digits)"
                    + (guardDigits.isPresent()
                            ? ", digits checked; the problem needed " + guardDigits.getAsInt() + " guard digits"
                            : "");
        }
    }

    /** A plain run in double. */
    public static final Precision DOUBLE = of(Optional.empty(), Optional.empty(), Optional.empty());

    static final int DOUBLE_DIGITS = 15;
    static final int DOUBLE_DOUBLE_DIGITS = 30;
    private static final int APFLOAT_DEFAULT_DIGITS = 50;

    private final Optional<Integer> asked;
    private final boolean checked;
    private final Optional<String> forced;

    private Precision(Optional<Integer> asked, boolean checked, Optional<String> forced) {
        this.asked = asked;
        this.checked = checked;
        this.forced = forced;
    }

    /** From {@code --precision}, {@code --digits} and {@code --arithmetic}. */
    public static Precision of(Optional<Integer> working, Optional<Integer> checked, Optional<String> arithmetic) {
        if (working.isPresent() && checked.isPresent()) {
            throw new InputException("Give --precision or --digits, not both: --digits chooses the precision itself.");
        }
        working.ifPresent(digits -> Limits.require("--precision", digits, 1, Limits.DIGITS));
        checked.ifPresent(digits -> Limits.require("--digits", digits, 1, Limits.DIGITS));
        var names = List.of("double", "double-double", "apfloat");
        if (arithmetic.isPresent() && !names.contains(arithmetic.get())) {
            throw new InputException("--arithmetic is '" + arithmetic.get() + "', but must be one of " + names + ".");
        }
        var precision = new Precision(working.or(() -> checked), checked.isPresent(), arithmetic);
        if (working.isPresent() && precision.arithmetic().digits() < working.get()) {
            throw new InputException("--arithmetic " + precision.arithmetic().name() + " carries "
                    + precision.arithmetic().digits() + " digits, fewer than --precision " + working.get() + ".");
        }
        return precision;
    }

    /** At least the given number of working digits. */
    public static Precision working(int digits) {
        return of(Optional.of(digits), Optional.empty(), Optional.empty());
    }

    /** So many checked digits. */
    public static Precision checked(int digits) {
        return of(Optional.empty(), Optional.of(digits), Optional.empty());
    }

    public <R> Outcome<R> run(Computation<R> computation) {
        return run(computation, Progress.NONE);
    }

    /** Runs the computation as exactly as asked. */
    public <R> Outcome<R> run(Computation<R> computation, Progress progress) {
        if (checked) {
            return new DigitCheck<>(computation, asked.orElseThrow(), this, progress).run();
        }
        Arithmetic<?> ar = arithmetic();
        int ruleDegree = computation.rule().degree();
        progress.report("computing in " + ar.name(), 0, 0);
        try {
            return new Outcome<>(computation.run(ar, ruleDegree), ar, ruleDegree, OptionalInt.empty());
        } catch (ArithmeticException e) {
            throw new ComputationException(
                    "The computation broke down in " + ar.name() + " (" + e.getMessage() + "). Try --digits.", e);
        }
    }

    /** The arithmetic of a single run. */
    public Arithmetic<?> arithmetic() {
        if (asked.isEmpty() && forced.isEmpty()) {
            return Arithmetics.doubles();
        }
        return atLeast(asked.orElse(APFLOAT_DEFAULT_DIGITS));
    }

    /** The P of {@code --precision} or the D of {@code --digits}. */
    public Optional<Integer> digitsAskedFor() {
        return asked;
    }

    public boolean isChecked() {
        return checked;
    }

    /** Whether it is one unchecked run in double. */
    public boolean isPlainDouble() {
        return !checked && arithmetic().digits() <= DOUBLE_DIGITS;
    }

    /** A value as it is printed: to the checked digits, counted from the given size, or else as it came out. */
    public BigDecimal round(BigDecimal value, BigDecimal size) {
        if (!checked || size.signum() == 0) {
            return value;
        }
        int digits = asked.orElseThrow();
        BigDecimal rounded = size.round(new MathContext(digits));
        return value.setScale(digits - (rounded.precision() - rounded.scale()), RoundingMode.HALF_EVEN);
    }

    /** The forced type, or else the fastest wide type that carries the digits. */
    Arithmetic<?> atLeast(int digits) {
        return switch (forced.orElse(digits <= DOUBLE_DOUBLE_DIGITS ? "double-double" : "apfloat")) {
            case "double" -> Arithmetics.doubles();
            case "double-double" -> Arithmetics.doubleDouble();
            default -> Arithmetics.apfloat(digits);
        };
    }

    Optional<String> forced() {
        return forced;
    }
}
