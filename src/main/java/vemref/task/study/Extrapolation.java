package vemref.task.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The limit λ and the order p for which λ_h = λ + C hᵖ holds on three meshes: Richardson's, with an unknown order. Any
 * three values that close in from one side have such a fit, so it counts only if a second estimate supports it.
 *
 * @param runs from the coarsest mesh to the finest
 * @param index of the eigenvalue, from 0
 */
record Extrapolation(List<Runs.Run> runs, int index) {
    private static final double LEAST_ORDER = 0.01;
    private static final double GREATEST_ORDER = 150;

    /** A limit is supported if it is uncertain by less than this share of its distance from the finest value. */
    private static final double SUPPORTED = 0.5;

    /** The order of the three finest runs whose eigenvalues differ by more than round-off. It needs no limit. */
    OptionalDouble order() {
        return orderUpTo(lastDistinct());
    }

    /**
     * The limit, if the data support it. A second estimate is the fit without the finest mesh, or on three meshes the one
     * with the order of smooth modes. The limit is taken to be uncertain by twice its distance from that.
     */
    Optional<Limit> limit(int smoothOrder) {
        int last = lastDistinct();
        OptionalDouble order = orderUpTo(last);
        if (order.isEmpty()) {
            return Optional.empty();
        }
        OptionalDouble secondOrder = last == 2 ? OptionalDouble.of(smoothOrder) : orderUpTo(last - 1);
        if (secondOrder.isEmpty()) {
            return Optional.empty();
        }
        BigDecimal limit = limitUpTo(last, order.getAsDouble());
        BigDecimal second = limitUpTo(Math.max(2, last - 1), secondOrder.getAsDouble());
        Runs.Run finest = runs.get(last);
        double correction = Math.abs(finest.value(index).subtract(limit).doubleValue());
        // Two estimates can agree by chance, so no extrapolation is trusted to gain more than two digits.
        double uncertainty = Math.max(2 * Math.abs(second.subtract(limit).doubleValue()), correction / 100);
        int supported = limit.precision() - limit.scale() - (int) Math.ceil(Math.log10(2 * uncertainty));
        int digits = Math.min(supported, finest.digits());
        return uncertainty < SUPPORTED * correction && digits > 0
                ? Optional.of(new Limit(Limit.Kind.EXTRAPOLATED, limit, digits, ErrorSample.roundOff(finest, index)))
                : Optional.empty();
    }

    /** The last run that differs from the one before it by more than round-off. */
    private int lastDistinct() {
        int last = runs.size() - 1;
        while (last >= 2 && !differs(last)) {
            last--;
        }
        return last;
    }

    /** The order of run i and the two before it; empty if there are no three, or they do not close in from one side. */
    private OptionalDouble orderUpTo(int i) {
        if (i < 2 || !differs(i - 1)) {
            return OptionalDouble.empty();
        }
        double ratio = step(i - 1).divide(step(i), MathContext.DECIMAL64).doubleValue();
        // The ratio (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ) of the steps grows with p.
        DoubleUnaryOperator ratioOf = p -> (Math.pow(refinement(i - 1), p) - 1) / (1 - Math.pow(refinement(i), -p));
        double low = LEAST_ORDER;
        double high = GREATEST_ORDER;
        if (ratio <= ratioOf.applyAsDouble(low) || ratio >= ratioOf.applyAsDouble(high)) {
            return OptionalDouble.empty();
        }
        while (high - low > 1e-13 * high) {
            double middle = (low + high) / 2;
            if (ratioOf.applyAsDouble(middle) < ratio) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return OptionalDouble.of(low);
    }

    /** The limit of run i and the one before it, under a given order. */
    private BigDecimal limitUpTo(int i, double order) {
        BigDecimal factor = BigDecimal.valueOf(1 / (Math.pow(refinement(i), order) - 1));
        return runs.get(i).value(index).subtract(step(i).multiply(factor));
    }

    private BigDecimal step(int i) {
        return runs.get(i - 1).value(index).subtract(runs.get(i).value(index));
    }

    private double refinement(int i) {
        return runs.get(i - 1).h() / runs.get(i).h();
    }

    private boolean differs(int i) {
        double roundOff = ErrorSample.roundOff(runs.get(i), index);
        return ErrorSample.of(runs.get(i - 1), index, runs.get(i).value(index), roundOff)
                .counts();
    }
}
