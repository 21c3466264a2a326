package vemref.task.reference;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.problem.eigen.Spectrum;

/**
 * The errors of the last step's eigenvalues, and the digits that those leave. One unit of the last digit is spent as
 * follows: 0.5 on rounding, 0.3 on the error, and 0.2 on making repeated eigenvalues equal.
 *
 * @param errors absolute
 */
record Confirmation(List<BigDecimal> eigenvalues, List<Double> errors) {
    /** The error that is allowed, in units of the last digit. */
    static final double ALLOWED = 0.3;

    /** Eigenvalues that lie this close, in units of the last digit, are printed as their middle. */
    private static final double EQUAL = 0.4;

    /** A mode's own estimate of its round-off was five times the true one or more, wherever both were measured. */
    static final double ROUND_OFF_EXCESS = 4;

    /** Where a mesh is too coarse, the error was 0.3 to 3 times the stabilization's share of the energy. */
    private static final double SHARE_FACTOR = 3;

    /** Stands for an infinite error or factor, so that the number of decimals stays finite. */
    private static final double INFINITE = 1e100;

    /** Where the steps converge like a power, what is left may be several times the last change. */
    private static final double SLOW_FACTOR = 5;

    /**
     * Judges the last step. Its error is the greatest of three figures that fail in different ways: the change from the step
     * before, the energy that polynomials do not carry, and the round-off. The error from unresolved data is added.
     *
     * @param slow whether the steps may converge like a power only, so that two of them can agree by chance
     */
    static Confirmation of(List<ReferenceStep> steps, List<SingularPoint> points, int count, boolean slow) {
        ReferenceStep last = steps.get(steps.size() - 1);
        List<ReferenceStep> witnesses = steps.subList(Math.max(0, steps.size() - (slow ? 3 : 2)), steps.size() - 1);
        // No combination of the modes has a greater share than this.
        Stream<Spectrum.Mode> wanted = last.modes().stream().limit(count);
        boolean suspect = wanted.mapToDouble(Spectrum.Mode::energyShare).sum() > 0.5;
        List<Double> ofData = last.dataErrors();
        var errors = new ArrayList<Double>();
        for (int i = 0; i < count; i++) {
            double size = last.size(i);
            double error = size > 0 && witnesses.isEmpty() ? Double.POSITIVE_INFINITY : suspect ? size : 0;
            for (ReferenceStep earlier : witnesses) {
                double change = last.distance(earlier, i) * amplification(earlier, last, points);
                error = Math.max(error, (slow ? SLOW_FACTOR : 1) * change + ofData.get(i));
            }
            // A higher mode whose own error exceeds its distance from this one may in truth be the lower.
            for (int j = i; j < last.modes().size(); j++) {
                double own = ownError(last.modes().get(j)) * last.size(j) + ofData.get(j);
                error = Math.max(error, own - last.gap(i, j));
            }
            errors.add(size == 0 ? 0 : Math.min(INFINITE * Math.max(1, size), error));
        }
        return new Confirmation(last.eigenvalues().subList(0, count), errors);
    }

    /** The relative error that a mode shows by itself, without a second step. */
    static double ownError(Spectrum.Mode mode) {
        return Math.max(discretizationError(mode), mode.roundOff() / ROUND_OFF_EXCESS);
    }

    /** The part of that which smaller cells reduce. */
    static double discretizationError(Spectrum.Mode mode) {
        return SHARE_FACTOR * (Math.max(mode.energyShare(), mode.massShare()) - mode.roundOff() / ROUND_OFF_EXCESS);
    }

    /**
     * How many times the error that is left can exceed the change between two steps. A term r^s loses the energy
     * size^2s in the innermost cells, so for a small s many more layers change little, and leave much. The factor 2
     * covers the range in which that loss is not yet small.
     */
    static double amplification(ReferenceStep earlier, ReferenceStep later, List<SingularPoint> points) {
        double amplification = 1;
        for (SingularPoint point : points) {
            Double after = later.tips().get(point.vertex());
            if (after != null) {
                double shrinking = Math.max(1, earlier.tips().getOrDefault(point.vertex(), point.reach()) / after);
                amplification = Math.max(amplification, 2 / Math.expm1(2 * point.exponent() * Math.log(shrinking)));
            }
        }
        return Math.min(amplification, INFINITE);
    }

    /** The error that so many digits of an eigenvalue allow. An exact zero has none, and allows any. */
    static double allowed(BigDecimal eigenvalue, int digits) {
        return eigenvalue.signum() == 0
                ? Double.POSITIVE_INFINITY
                : ALLOWED * Math.pow(10, -decimals(eigenvalue, digits));
    }

    /** The digits that the worst eigenvalue lacks; zero or less if all have them. */
    double shortfall(int digits) {
        return IntStream.range(0, errors.size())
                .mapToDouble(i -> Math.log10(errors.get(i) / allowed(eigenvalues.get(i), digits)))
                .max()
                .orElseThrow();
    }

    /** The digits that all the eigenvalues have, up to a limit. */
    int digits(int most) {
        return (int) Math.max(0, Math.min(most, Math.floor(most - shortfall(most))));
    }

    /** Each eigenvalue with the digits that it has, up to a limit. */
    List<BigDecimal> rounded(int most) {
        var rounded = new ArrayList<BigDecimal>();
        while (rounded.size() < eigenvalues.size()) {
            int first = rounded.size();
            BigDecimal lowest = eigenvalues.get(first);
            if (lowest.signum() == 0 && errors.get(first) == 0) {
                rounded.add(BigDecimal.ZERO);
                continue;
            }
            int decimals = decimalsThatHold(first, most);
            int last = first;
            while (last + 1 < eigenvalues.size() && isRepeated(first, last + 1, most)) {
                last++;
                decimals = Math.min(decimals, decimalsThatHold(last, most));
            }
            BigDecimal middle = lowest.add(eigenvalues.get(last)).divide(BigDecimal.valueOf(2));
            BigDecimal value = middle.setScale(decimals, RoundingMode.HALF_EVEN);
            // Rounding 9.99… up gains a digit.
            value = value.precision() > most ? value.setScale(decimals - 1, RoundingMode.HALF_EVEN) : value;
            rounded.addAll(Collections.nCopies(last + 1 - first, value));
        }
        return rounded;
    }

    private boolean isRepeated(int first, int other, int most) {
        double gap = eigenvalues.get(other).subtract(eigenvalues.get(first)).doubleValue();
        return gap <= EQUAL * Math.pow(10, -Math.max(decimalsThatHold(first, most), decimalsThatHold(other, most)));
    }

    private int decimalsThatHold(int index, int most) {
        return decimalsThatHold(eigenvalues.get(index), errors.get(index), most);
    }

    /** The decimal places that an error leaves to a number of this size, up to so many significant digits. */
    static int decimalsThatHold(BigDecimal size, double error, int most) {
        return (int) Math.min(decimals(size, most), Math.floor(Math.log10(ALLOWED / error)));
    }

    /** The decimal places of so many significant digits. */
    private static int decimals(BigDecimal value, int digits) {
        return digits - (value.precision() - value.scale());
    }
}
