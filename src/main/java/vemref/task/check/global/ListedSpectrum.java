package vemref.task.check.global;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.number.Rational;
import vemref.task.check.read.PrintedPrecision;

/**
 * Another code's eigenvalues.
 *
 * @param values ascending
 * @param uncertainties how far each may be from the code's exact one, by the digits that were written and by its arithmetic
 * @param digits the significant digits of the list
 * @param near the target to which they are the nearest, if they are not the lowest
 */
record ListedSpectrum(List<BigDecimal> values, List<Double> uncertainties, int digits, Optional<Rational> near) {
    /** Assembly and common solvers in double keep this accuracy. */
    static final double MATCH = 1e-8;
    /** A solver's zero is below this, beside the first eigenvalue that is not zero. */
    private static final double ZERO = 1e-6;

    static ListedSpectrum of(List<BigDecimal> listed, Optional<Rational> near) {
        List<BigDecimal> values = listed.stream().sorted().toList();
        PrintedPrecision printed = PrintedPrecision.of(listed);
        // A solver's error is relative to the large eigenvalues.
        double largest =
                values.get(0).abs().max(values.get(values.size() - 1).abs()).doubleValue();
        double error = printed.isSingle() ? printed.assemblyRoundOff() * largest : 0;
        List<Double> uncertainties =
                values.stream().map(value -> printed.unit(value, 0) + error).toList();
        return new ListedSpectrum(values, uncertainties, printed.digits(), near);
    }

    int size() {
        return values.size();
    }

    double value(int i) {
        return values.get(i).doubleValue();
    }

    /** A zero is measured against the first eigenvalue after it that is not. */
    static BigDecimal sizeAt(List<BigDecimal> ours, int j) {
        Stream<BigDecimal> nonzero = ours.stream().skip(j).filter(value -> value.signum() != 0);
        return nonzero.findFirst().orElse(BigDecimal.ONE).abs();
    }

    /** How far their i-th value may be from our j-th. */
    double tolerance(int i, List<BigDecimal> ours, int j) {
        double relative = ours.get(j).signum() == 0 ? ZERO : MATCH;
        return Math.max(uncertainties.get(i), relative * sizeAt(ours, j).doubleValue());
    }

    boolean agrees(int i, List<BigDecimal> ours, int j) {
        return values.get(i).subtract(ours.get(j)).abs().doubleValue() <= tolerance(i, ours, j);
    }

    /** Whether every value agrees. */
    boolean agrees(List<BigDecimal> ours) {
        int first = omittedZeros(ours);
        return first + size() <= ours.size() && IntStream.range(0, size()).allMatch(i -> agrees(i, ours, first + i));
    }

    /** How many of our leading zeros the list leaves out, as lists for a Neumann problem often do. */
    int omittedZeros(List<BigDecimal> ours) {
        long zeros = ours.stream().takeWhile(value -> value.signum() == 0).count();
        IntStream listed = IntStream.range(0, size()).limit(zeros).filter(i -> agrees(i, ours, 0));
        return (int) (zeros - listed.count());
    }

    /** A list with no more different values than there are parameters could be fitted whatever it is. */
    boolean canFit(int parameters, List<BigDecimal> ours) {
        int first = omittedZeros(ours);
        IntPredicate isNew = i -> ours.get(first + i).signum() != 0 && (i == 0 || !agrees(i, values, i - 1));
        IntStream paired = IntStream.range(0, Math.min(size(), ours.size() - first));
        return paired.filter(isNew).count() > parameters;
    }

    /** The factor from 0.01 to 100 for which a spectrum has the geometric mean of this one, as far as ten secant steps find it. */
    double fit(DoubleFunction<List<BigDecimal>> spectrum) {
        double x = 0;
        double step = 1;
        double before = excess(spectrum.apply(1));
        for (int i = 0; i < 10 && Math.abs(before) > MATCH * MATCH && Math.abs(x + step) < Math.log(100); i++) {
            x += step;
            double now = excess(spectrum.apply(Math.exp(x)));
            step *= now / (before - now);
            before = now;
        }
        return Math.abs(before) < 1 ? Math.exp(x) : 1;
    }

    /** The mean logarithm of our values over these, without the zeros. */
    private double excess(List<BigDecimal> ours) {
        int first = omittedZeros(ours);
        IntToDoubleFunction ratio =
                i -> first + i < ours.size() ? ours.get(first + i).doubleValue() / value(i) : 0;
        IntStream nonzero = IntStream.range(0, size()).filter(i -> value(i) > ZERO * value(size() - 1));
        return nonzero.mapToDouble(ratio).map(Math::log).sum() / size();
    }

    /** The norm of the relative differences from a list that starts with the partner of the first value. */
    double misfit(double[] ours) {
        // A value without a partner counts as 1. A zero depends on no parameter, and does not count.
        double sum = Math.max(0, size() - ours.length);
        for (int i = 0; i < Math.min(size(), ours.length); i++) {
            double size = Math.abs(ours[i]);
            sum += size == 0 ? 0 : Math.pow(value(i) - ours[i], 2) / (size * Math.max(Math.abs(value(i)), ZERO * size));
        }
        return Math.sqrt(sum);
    }

    double misfit(List<BigDecimal> ours) {
        Stream<BigDecimal> paired = ours.stream().skip(omittedZeros(ours));
        return misfit(paired.mapToDouble(BigDecimal::doubleValue).toArray());
    }
}
