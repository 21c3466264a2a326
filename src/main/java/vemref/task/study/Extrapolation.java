package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** The limit λ and the order p for which λ_h = λ + C hᵖ holds on three meshes: Richardson's, with an unknown order. */
final class Extrapolation {
    private static final double LEAST_ORDER = 0.01;
    private static final double GREATEST_ORDER = 150;

    private Extrapolation() {}

    /**
     * From the three finest runs whose eigenvalues differ by more than round-off. It is empty if there are no three, or
     * if their values do not close in on a limit from one side.
     */
    static Optional<BigDecimal> limit(List<Runs.Run> runs, int index) {
        int end = runs.size();
        while (end >= 3 && !differ(runs.get(end - 2), runs.get(end - 1), index)) {
            end--;
        }
        if (end < 3) {
            return Optional.empty();
        }
        List<Runs.Run> three = runs.subList(end - 3, end);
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
        BigDecimal remainder = second.multiply(BigDecimal.valueOf(1 / (Math.pow(fine, -low) - 1)));
        return Optional.of(finest.subtract(remainder));
    }

    /** (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ) for h₁ and h₃ relative to h₂. It rises with p. */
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
