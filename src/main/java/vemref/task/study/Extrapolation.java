package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The limit λ and the order p for which λ_h = λ + C hᵖ holds on three meshes: Richardson's, with an unknown order. Any
 * three values that close in from one side have such a fit, so it counts only if something else bears it out.
 */
final class Extrapolation {
    private static final double LEAST_ORDER = 0.01;
    private static final double GREATEST_ORDER = 150;

    /** A limit is supported if it is uncertain by less than this share of its distance from the finest value. */
    private static final double SUPPORTED = 0.5;

    private record Fit(BigDecimal limit, double order) {}

    private Extrapolation() {}

    /** The order of the three finest runs whose eigenvalues differ by more than round-off. It needs no limit. */
    static OptionalDouble order(List<Runs.Run> runs, int index) {
        return fit(distinct(runs, index), index).stream()
                .mapToDouble(Fit::order)
                .findAny();
    }

    /**
     * The limit, if the data support it. A second estimate is the fit without the finest mesh, or on three meshes the one
     * with the order of smooth modes. The limit is taken to be uncertain by twice its distance from that.
     */
    static Optional<Limit> limit(List<Runs.Run> all, int index, int smoothOrder) {
        List<Runs.Run> runs = distinct(all, index);
        Optional<Fit> fit = fit(runs, index);
        if (fit.isEmpty()) {
            return Optional.empty();
        }
        BigDecimal limit = fit.get().limit();
        Optional<BigDecimal> second = runs.size() == 3
                ? Optional.of(limit(runs.get(1), runs.get(2), index, smoothOrder))
                : fit(runs.subList(0, runs.size() - 1), index).map(Fit::limit);
        Runs.Run finest = runs.get(runs.size() - 1);
        double correction = Math.abs(value(finest, index).subtract(limit).doubleValue());
        // Two estimates can agree by chance, so no extrapolation is trusted to gain more than two digits.
        return second.map(other -> Math.max(2 * Math.abs(other.subtract(limit).doubleValue()), correction / 100))
                .filter(uncertainty -> uncertainty < SUPPORTED * correction)
                .map(uncertainty -> limit.precision() - limit.scale() - (int) Math.ceil(Math.log10(2 * uncertainty)))
                .filter(digits -> digits > 0)
                .map(digits -> new Limit(
                        Limit.Kind.EXTRAPOLATED,
                        limit,
                        Math.min(digits, finest.digits()),
                        ErrorSample.roundOff(finest, index)));
    }

    /** The runs up to the last that differs from the one before it by more than round-off. */
    private static List<Runs.Run> distinct(List<Runs.Run> runs, int index) {
        int end = runs.size();
        while (end >= 3 && !differ(runs.get(end - 2), runs.get(end - 1), index)) {
            end--;
        }
        return runs.subList(0, end);
    }

    /** From the last three runs. It is empty if there are no three, or if their values do not close in from one side. */
    private static Optional<Fit> fit(List<Runs.Run> runs, int index) {
        if (runs.size() < 3 || !differ(runs.get(runs.size() - 3), runs.get(runs.size() - 2), index)) {
            return Optional.empty();
        }
        List<Runs.Run> three = runs.subList(runs.size() - 3, runs.size());
        BigDecimal finest = value(three.get(2), index);
        BigDecimal first = value(three.get(0), index).subtract(value(three.get(1), index));
        BigDecimal second = value(three.get(1), index).subtract(finest);
        double ratio = first.divide(second, MathContext.DECIMAL64).doubleValue();
        double coarse = three.get(0).h() / three.get(1).h();
        double fine = three.get(2).h() / three.get(1).h();
        double low = LEAST_ORDER;
        double high = GREATEST_ORDER;
        if (ratio <= ratioOfSteps(coarse, fine, low) || ratio >= ratioOfSteps(coarse, fine, high)) {
            return Optional.empty();
        }
        while (high - low > 1e-13 * high) {
            double middle = (low + high) / 2;
            if (ratioOfSteps(coarse, fine, middle) < ratio) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Optional.of(new Fit(limit(three.get(1), three.get(2), index, low), low));
    }

    /** The limit of two runs under a given order. */
    private static BigDecimal limit(Runs.Run coarse, Runs.Run fine, int index, double order) {
        BigDecimal step = value(coarse, index).subtract(value(fine, index));
        return value(fine, index)
                .subtract(step.multiply(BigDecimal.valueOf(1 / (Math.pow(coarse.h() / fine.h(), order) - 1))));
    }

    /** (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ) for h₁ and h₃ relative to h₂. It grows with p. */
    private static double ratioOfSteps(double coarse, double fine, double p) {
        return (Math.pow(coarse, p) - 1) / (1 - Math.pow(fine, p));
    }

    private static boolean differ(Runs.Run coarse, Runs.Run fine, int index) {
        return ErrorSample.of(coarse, index, value(fine, index), ErrorSample.roundOff(fine, index))
                .counts();
    }

    private static BigDecimal value(Runs.Run run, int index) {
        return run.modes().get(index).value();
    }
}
