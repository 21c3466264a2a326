package vemref.task.check.explain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Finding;

/** Finds a stabilization whose parameter changes with the size of the cells. */
public final class Scaling {
    /**
     * What one cell shows of one matrix.
     *
     * @param weight the σ or τ that gives its trace; not a number if its stabilization is too small to be measured
     * @param relative that weight over the mean eigenvalue of the consistency part
     */
    public record Sample(CellSize size, Conventions conventions, double weight, double relative) {}

    /** Shapes alone change a sound weight too, but not so steeply and steadily with the size. */
    private static final double LEAST_SLOPE = 0.75;

    private static final double LEAST_CORRELATION = 0.9;

    /** Fewer cells than these can line up by chance, unless their weights span a factor of ten. */
    private static final int MANY_CELLS = 8;

    private Scaling() {}

    /** The fault, if no one form with one parameter gives the matrix on all the cells. */
    public static Optional<Finding> fault(MatrixKind kind, List<Sample> samples) {
        boolean matched = samples.stream().allMatch(sample -> sample.conventions.matches(kind));
        if (matched && isShared(kind, samples, sample -> 1)) {
            return Optional.empty();
        }
        List<Sample> measured =
                samples.stream().filter(sample -> sample.weight > 0).toList();
        Optional<String> law = IntStream.range(
                        0, matched ? samples.get(0).size.powers().size() : 0)
                .filter(p -> isShared(
                        kind, samples, sample -> 1 / sample.size.powers().get(p).value()))
                .mapToObj(p -> "is proportional to "
                        + samples.get(0).size.powers().get(p).words())
                .findFirst()
                .or(() -> trend(measured, Sample::relative)
                        .flatMap(alsoRelative -> trend(measured, Sample::weight))
                        .map(slope ->
                                String.format(Locale.ROOT, "grows like h^%.1f, with h the cell's diameter", slope)));
        return law.map(words -> Finding.of(
                kind,
                "scaling",
                "The stabilization is scaled wrongly: from cell to cell, "
                        + kind.parameter() + " " + words + range(measured)
                        + ". It must not depend on the size: the stabilization of the "
                        + kind + " carries the factor h^"
                        + kind.lengthPower(samples.get(0).size.dimension()) + " and no other."));
    }

    /** A remark if the cells have one form but not one parameter, and the size does not explain that. */
    public static Optional<Finding> variation(MatrixKind kind, List<Sample> samples) {
        return isShared(kind, samples, sample -> 1)
                ? Optional.empty()
                : Optional.of(
                        Finding.of(
                                kind,
                                "stabilization",
                                "No one " + kind.parameter() + " gives all the cells"
                                        + range(samples.stream()
                                                .filter(sample -> sample.weight > 0)
                                                .toList())
                                        + ". It is no power of the cell's size, and may come from a rule that is none of ours."));
    }

    private static String range(List<Sample> samples) {
        DoubleSummaryStatistics weights =
                samples.stream().mapToDouble(Sample::weight).summaryStatistics();
        return samples.isEmpty()
                ? ""
                : " (from " + Finding.brief(weights.getMin()) + " to " + Finding.brief(weights.getMax()) + ")";
    }

    private static boolean isShared(MatrixKind kind, List<Sample> samples, ToDoubleFunction<Sample> factor) {
        Conventions shared = Conventions.ALL;
        for (int i = 0; i < samples.size() && !shared.isEmpty(); i++) {
            double times = factor.applyAsDouble(samples.get(i));
            if (!(times > 0 && Double.isFinite(times))) {
                return false;
            }
            shared = samples.get(i).conventions.of(kind).times(times).and(shared);
        }
        return !shared.isEmpty();
    }

    /** The slope of the logarithm of a weight against that of the diameter, if the cells show one. */
    private static Optional<Double> trend(List<Sample> samples, ToDoubleFunction<Sample> weight) {
        double[] x = centred(samples.stream()
                .mapToDouble(sample -> Math.log(sample.size.diameter()))
                .toArray());
        double[] y = centred(samples.stream().mapToDouble(weight).map(Math::log).toArray());
        double slope = DoubleArrays.dot(x, y) / DoubleArrays.dot(x, x);
        double correlation = DoubleArrays.dot(x, y) / Math.sqrt(DoubleArrays.dot(x, x) * DoubleArrays.dot(y, y));
        boolean significant = samples.size() >= MANY_CELLS ? span(x) > 1.3 : span(x) > 3 && span(y) > 10;
        return significant && Math.abs(slope) >= LEAST_SLOPE && Math.abs(correlation) >= LEAST_CORRELATION
                ? Optional.of(slope)
                : Optional.empty();
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double span(double[] logarithms) {
        DoubleSummaryStatistics range = Arrays.stream(logarithms).summaryStatistics();
        return Math.exp(range.getMax() - range.getMin());
    }
}
