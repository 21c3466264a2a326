package vemref.task.check.spectrum;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import vemref.task.check.read.PrintedPrecision;

/**
 * Another code's lowest eigenvalues.
 *
 * @param values ascending
 * @param uncertainties how far each may be from the code's exact one, by the digits that were written
 * @param digits the significant digits of the list
 */
record ListedSpectrum(List<BigDecimal> values, List<Double> uncertainties, int digits) {
    /** Assembly and common solvers in double keep this accuracy. */
    static final double MATCH = 1e-8;

    /** A solver's zero is below this, beside the first eigenvalue that is not zero. */
    private static final double ZERO = 1e-6;

    static ListedSpectrum of(List<BigDecimal> listed) {
        List<BigDecimal> values = listed.stream().sorted().toList();
        PrintedPrecision printed = PrintedPrecision.of(listed);
        return new ListedSpectrum(values, values.stream().map(printed::unit).toList(), printed.digits());
    }

    int size() {
        return values.size();
    }

    /** A zero is measured against the first eigenvalue after it that is not. */
    static BigDecimal sizeAt(List<BigDecimal> ours, int j) {
        return ours.stream()
                .skip(j)
                .filter(value -> value.signum() != 0)
                .findFirst()
                .orElse(BigDecimal.ONE)
                .abs();
    }

    /** How far their i-th value may be from our j-th. */
    double tolerance(int i, List<BigDecimal> ours, int j) {
        return Math.max(
                uncertainties.get(i),
                (ours.get(j).signum() == 0 ? ZERO : MATCH) * sizeAt(ours, j).doubleValue());
    }

    boolean agrees(int i, List<BigDecimal> ours, int j) {
        return values.get(i).subtract(ours.get(j)).abs().doubleValue() <= tolerance(i, ours, j);
    }

    /** How many of our leading zeros the list leaves out, as lists for a Neumann problem often do. */
    int omittedZeros(List<BigDecimal> ours) {
        long zeros = ours.stream().takeWhile(value -> value.signum() == 0).count();
        return (int) (zeros
                - IntStream.range(0, (int) Math.min(zeros, size()))
                        .filter(i -> agrees(i, ours, 0))
                        .count());
    }
}
