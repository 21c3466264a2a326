package vemref.problem.precision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;
import vemref.base.Progress;
import vemref.number.Arithmetic;
import vemref.option.Option;
import vemref.option.ScalarType;
import vemref.problem.precision.Computation.Figure;
import vemref.problem.precision.Precision.Outcome;

/**
 * Finds a precision at which the digits asked for hold. Two runs, the second with at least ten digits more, must agree
 * to one digit beyond those, and the second's residual bounds must be as small. The second is the result. If the data
 * are not polynomial, the degree of their rule is then raised until two successive degrees agree as well.
 */
final class DigitCheck<R> {
    /** The least difference in precision between two runs that are compared. */
    private static final int STEP = 10;
    /** The guard digits of the first try. */
    private static final int FIRST_GUARD = 6;
    /** Up to this many digits the first try is in double, which is cheap and often keeps 13. */
    private static final int WORTH_TRYING_DOUBLE = 12;
    /** The guard digits beyond which it gives up. */
    private static final int LAST_GUARD = 1000;
    /** How often the rule's degree is raised by half. */
    private static final int RULE_RAISES = 8;

    private record Run<R>(Arithmetic<?> ar, R result, List<Figure> figures) {}

    private final Computation<R> computation;
    private final int digits;
    private final Precision precision;
    private final Progress progress;
    private String trouble = "";

    DigitCheck(Computation<R> computation, Precision precision, Progress progress) {
        this.computation = computation;
        this.digits = precision.digitsAskedFor().orElseThrow();
        this.precision = precision;
        this.progress = progress;
    }

    Outcome<R> run() {
        boolean fixedType =
                precision.forced().filter(type -> type != ScalarType.APFLOAT).isPresent();
        int degree = computation.rule().degree();
        Arithmetic<?> ar = precision.forced().isEmpty() && digits <= WORTH_TRYING_DOUBLE
                ? precision.inDouble().arithmetic()
                : precision.atLeast(digits + FIRST_GUARD);
        Run<R> low = attempt(ar, degree);
        int wanted = ar.digits() + STEP;
        while (wanted <= digits + LAST_GUARD) {
            ar = fixedType ? precision.withWorking(wanted).arithmetic() : precision.atLeast(wanted);
            Run<R> high = attempt(ar, degree);
            int agreed = low == null || high == null ? 0 : agreement(low, high);
            if (low != null && high != null && agreed > digits) {
                int guard = Math.max(0, low.ar.digits() - agreed);
                return computation.rule().isExact()
                        ? new Outcome<>(high.result, high.ar, degree, OptionalInt.of(guard))
                        : raiseRule(high, degree, guard);
            }
            if (fixedType) {
                throw failure(Option.text(precision.forced().orElseThrow()) + " holds only " + Math.max(0, agreed - 1)
                        + " of them here. Leave out --arithmetic.");
            }
            // Some agreement tells the loss, and so the precision that will do. None tells only that it is large.
            wanted = low != null && agreed > 1
                    ? Math.max(ar.digits() + STEP, low.ar.digits() - agreed + digits + 3)
                    : ar.digits() + Math.max(STEP, ar.digits() - digits);
            low = high;
        }
        throw failure("they did not settle at up to " + ar.digits() + " working digits. " + trouble);
    }

    private Outcome<R> raiseRule(Run<R> settled, int firstDegree, int guard) {
        Run<R> before = settled;
        int degree = firstDegree;
        int agreed = 0;
        for (int raise = 0; raise < RULE_RAISES; raise++) {
            degree += Math.max(6, degree / 2);
            Run<R> after = runIn(settled.ar, degree);
            int earlier = agreed;
            agreed = agreement(before, after);
            if (agreed > digits) {
                return new Outcome<>(after.result, after.ar, degree, OptionalInt.of(guard));
            }
            // For smooth data each raise multiplies the digits. Gaining one or two means a kink or a singularity.
            if (raise >= 2 && agreed - earlier <= 2 && digits - agreed > 2 * (RULE_RAISES - raise) / 3) {
                break;
            }
            before = after;
        }
        throw failure("the integrals of the data hold only " + agreed + " with a rule of degree " + degree
                + ". The data are probably not smooth inside a cell: ask for fewer digits.");
    }

    private @Nullable Run<R> attempt(Arithmetic<?> ar, int degree) {
        try {
            return runIn(ar, degree);
        } catch (ComputationException | ArithmeticException e) {
            trouble = "The last failure: " + e.getMessage();
            return null;
        }
    }

    private Run<R> runIn(Arithmetic<?> ar, int degree) {
        progress.report("computing with " + ar.digits() + " digits", 0, 0);
        R result = computation.run(ar, degree);
        return new Run<>(ar, result, computation.figures(result));
    }

    /** The digits on which all figures agree and that the second run's bounds vouch for. */
    private int agreement(Run<R> first, Run<R> second) {
        if (first.figures.size() != second.figures.size()) {
            return 0;
        }
        // Double and double-double underflow alike, so only Apfloat can confirm that everything is zero.
        boolean allZero =
                second.figures.stream().allMatch(figure -> figure.size().signum() == 0);
        if (allZero && !second.figures.isEmpty() && !second.ar.name().equals("apfloat")) {
            return 0;
        }
        int agreed = first.ar.digits();
        for (int i = 0; i < first.figures.size(); i++) {
            Figure figure = second.figures.get(i);
            BigDecimal error =
                    figure.value().subtract(first.figures.get(i).value()).abs();
            if (error.signum() != 0) {
                error = figure.size().signum() == 0
                        ? BigDecimal.ONE
                        : error.divide(figure.size().abs(), MathContext.DECIMAL32);
            }
            error = error.max(figure.bound());
            if (error.signum() != 0) {
                agreed = Math.min(agreed, error.scale() - error.precision());
            }
        }
        return Math.max(0, agreed);
    }

    private ComputationException failure(String reason) {
        return new ComputationException(digits + " digits could not be certified: " + reason.strip());
    }
}
