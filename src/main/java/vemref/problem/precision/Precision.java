package vemref.problem.precision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.option.Backend;
import vemref.option.Option;
import vemref.option.ScalarType;

/**
 * How exactly to compute: in plain double, at a working precision, or to a number of checked digits; and on which back end.
 *
 * @param digitsAskedFor the P of {@code --precision} or the D of {@code --digits}
 * @param forced the type that {@code --arithmetic} names
 */
public record Precision(
        Optional<Integer> digitsAskedFor, boolean isChecked, Optional<ScalarType> forced, Backend backend) {
    /** The digits that are shown of a plain double run, and so the digits that the warnings on round-off guard. */
    public static final int DOUBLE_DIGITS_SHOWN = 12;

    /**
     * A result and how it was reached.
     *
     * @param ruleDegree the degree of the rule that integrated the data
     * @param guardDigits if the digits were checked, how many of the working ones round-off took
     */
    public record Outcome<R>(R result, Arithmetic<?> arithmetic, int ruleDegree, OptionalInt guardDigits) {
        /** The same run, with a part of its result. */
        public <S> Outcome<S> map(Function<R, S> part) {
            return new Outcome<>(part.apply(result), arithmetic, ruleDegree, guardDigits);
        }

        /** The back end that did the work. */
        public Backend backend() {
            return Arithmetics.isLibrary(arithmetic) ? Backend.LIBRARY : Backend.TUNED;
        }

        /** The arithmetic, for a result's record. */
        public Map<String, Object> fields() {
            var fields = new LinkedHashMap<String, Object>();
            fields.put("arithmetic", arithmetic.name());
            fields.put("precision", arithmetic.digits());
            fields.put("backend", Option.text(backend()));
            guardDigits.ifPresent(guard -> fields.put("guardDigits", guard));
            return fields;
        }

        /** The same for people. */
        public String description() {
            return arithmetic.name() + " (" + arithmetic.digits() + " digits)"
                    + (backend() == Backend.LIBRARY ? " on the library back end" : "")
                    + (guardDigits.isPresent()
                            ? ", digits checked; the problem needed " + guardDigits.getAsInt() + " guard digits"
                            : "");
        }
    }

    /** A plain run in double, on the tuned back end. */
    public static final Precision DOUBLE = new Precision(Optional.empty(), false, Optional.empty(), Backend.TUNED);

    static final int DOUBLE_DIGITS = 15;
    static final int DOUBLE_DOUBLE_DIGITS = 30;
    private static final int APFLOAT_DEFAULT_DIGITS = 50;

    /** Checks the number of digits. */
    public Precision {
        digitsAskedFor.ifPresent(
                digits -> Limits.require(isChecked ? "--digits" : "--precision", digits, 1, Limits.DIGITS));
    }

    /** From {@code --precision}, {@code --digits}, {@code --arithmetic} and {@code --backend}. */
    public static Precision of(
            Optional<Integer> working, Optional<Integer> checked, Optional<ScalarType> type, Backend backend) {
        if (working.isPresent() && checked.isPresent()) {
            throw new InputException("Give --precision or --digits, not both: --digits chooses the precision itself.");
        }
        if (backend == Backend.LIBRARY && type.equals(Optional.of(ScalarType.DOUBLE_DOUBLE))) {
            throw new InputException("Neither EJML nor Apfloat has double-double. With --backend library, leave out"
                    + " --arithmetic and give --precision 30.");
        }
        var precision = new Precision(working.or(() -> checked), checked.isPresent(), type, backend);
        if (working.isPresent() && precision.arithmetic().digits() < working.get()) {
            throw new InputException("--arithmetic " + precision.arithmetic().name() + " carries "
                    + precision.arithmetic().digits() + " digits, fewer than --precision " + working.get() + ".");
        }
        return precision;
    }

    /** At least the given number of working digits, on the tuned back end. */
    public static Precision working(int digits) {
        return DOUBLE.withWorking(digits);
    }

    /** So many checked digits, on the tuned back end. */
    public static Precision checked(int digits) {
        return DOUBLE.withChecked(digits);
    }

    /** A plain run in double on this back end. */
    public Precision inDouble() {
        return new Precision(Optional.empty(), false, Optional.empty(), backend);
    }

    /** At least so many working digits on this back end. */
    public Precision withWorking(int digits) {
        return new Precision(Optional.of(digits), false, Optional.empty(), backend);
    }

    /** So many checked digits on this back end. */
    public Precision withChecked(int digits) {
        return new Precision(Optional.of(digits), true, Optional.empty(), backend);
    }

    public <R> Outcome<R> run(Computation<R> computation) {
        return run(computation, Progress.NONE);
    }

    /** Runs the computation as exactly as asked. */
    public <R> Outcome<R> run(Computation<R> computation, Progress progress) {
        if (isChecked) {
            return new DigitCheck<>(computation, this, progress).run();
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
        return digitsAskedFor.isEmpty() && forced.isEmpty()
                ? arithmetic(ScalarType.DOUBLE, DOUBLE_DIGITS)
                : atLeast(digitsAskedFor.orElse(APFLOAT_DEFAULT_DIGITS));
    }

    /** The digits that a table shows of a run. */
    public int digitsShown(Outcome<?> run) {
        return isPlainDouble()
                ? DOUBLE_DIGITS_SHOWN
                : digitsAskedFor.orElse(run.arithmetic().digits());
    }

    /** Whether it is one unchecked run in double. */
    public boolean isPlainDouble() {
        return !isChecked && arithmetic().digits() <= DOUBLE_DIGITS;
    }

    /** A value as it is printed: to the checked digits, counted from the given size, or else as it came out. */
    public BigDecimal round(BigDecimal value, BigDecimal size) {
        if (!isChecked || size.signum() == 0) {
            return value;
        }
        int digits = digitsAskedFor.orElseThrow();
        BigDecimal rounded = size.round(new MathContext(digits));
        return value.setScale(digits - (rounded.precision() - rounded.scale()), RoundingMode.HALF_EVEN);
    }

    /** The forced type, or else the fastest extended precision that carries the digits. */
    Arithmetic<?> atLeast(int digits) {
        boolean pairs = digits <= DOUBLE_DOUBLE_DIGITS && backend == Backend.TUNED;
        return arithmetic(forced.orElse(pairs ? ScalarType.DOUBLE_DOUBLE : ScalarType.APFLOAT), digits);
    }

    private Arithmetic<?> arithmetic(ScalarType type, int digits) {
        boolean library = backend == Backend.LIBRARY;
        return switch (type) {
            case DOUBLE -> library ? Arithmetics.libraryDoubles() : Arithmetics.doubles();
            case DOUBLE_DOUBLE -> Arithmetics.doubleDouble();
            // As on the tuned back end, asking for more than double gives 30 digits at least.
            case APFLOAT ->
                library
                        ? Arithmetics.libraryApfloat(forced.isEmpty() ? Math.max(digits, DOUBLE_DOUBLE_DIGITS) : digits)
                        : Arithmetics.apfloat(digits);
        };
    }
}
