package vemref.task.check.explain;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import vemref.number.Matrix;
import vemref.polynomial.Geometry;
import vemref.task.check.conventions.Conventions;
import vemref.task.check.read.MatrixKind;
import vemref.task.check.verdict.Finding;

/** Finds a stabilization whose parameter changes from cell to cell, and whether it does so with their size. */
public final class Scaling {
    /**
     * What one cell shows of one matrix.
     *
     * @param weight the σ or τ that gives its trace; 0 if its stabilization is too small to be measured
     * @param relative that weight over the mean eigenvalue of the consistency part
     */
    public record Sample(CellSize size, Conventions conventions, double weight, double relative) {}

    /** Shapes alone change a sound weight too, but not so steeply and steadily with the size. */
    private static final double LEAST_SLOPE = 0.75;

    private static final double LEAST_CORRELATION = 0.9;
    /** Fewer cells than these can line up by chance, unless their weights span a factor of ten. */
    private static final int MANY_CELLS = 8;

    private Scaling() {}

    /** A finding with the property {@code scaling} if the parameter follows the size, and a remark if it varies otherwise. */
    public static Optional<Finding> of(MatrixKind kind, List<Sample> samples) {
        boolean matched = samples.stream().allMatch(sample -> sample.conventions.matches(kind));
        boolean shared = isShared(kind, samples, "");
        if (samples.size() < 2 || (matched && shared)) {
            return Optional.empty();
        }
        List<Sample> measured =
                samples.stream().filter(sample -> sample.weight > 0).toList();
        DoubleSummaryStatistics weights =
                measured.stream().mapToDouble(Sample::weight).summaryStatistics();
        String range = measured.isEmpty()
                ? ""
                : " (from " + Finding.brief(weights.getMin()) + " to " + Finding.brief(weights.getMax()) + ")";
        CellSize first = samples.get(0).size;
        Optional<String> law = first.powers().keySet().stream()
                .filter(power -> matched && isShared(kind, samples, power))
                .findFirst()
                .map(power -> "is proportional to " + power);
        Optional<Double> slope =
                trend(measured, Sample::relative).flatMap(alsoRelative -> trend(measured, Sample::weight));
        law = law.or(
                () -> slope.map(p -> String.format(Locale.ROOT, "grows like h^%.1f, with h the cell's diameter", p)));
        if (law.isPresent()) {
            return Optional.of(Finding.of(
                    kind, "scaling", kind.parameter(), law.get(), range, kind, kind.lengthPower(first.dimension())));
        }
        return shared
                ? Optional.empty()
                : Optional.of(Finding.of(kind, "stabilization.cells", kind.parameter(), range));
    }

    /** Whether all the cells have one form, with one parameter times the named power of their size, if there is such a power. */
    private static boolean isShared(MatrixKind kind, List<Sample> samples, String power) {
        Conventions shared = Conventions.ALL;
        for (int i = 0; i < samples.size() && !shared.isEmpty(); i++) {
            double factor = 1 / samples.get(i).size.powers().getOrDefault(power, 1.0);
            if (!(factor > 0 && Double.isFinite(factor))) {
                return false;
            }
            shared = samples.get(i).conventions.of(kind, factor).and(shared);
        }
        return !shared.isEmpty();
    }

    /** The slope of the logarithm of a weight against that of the diameter, if the cells show one. */
    private static Optional<Double> trend(List<Sample> samples, ToDoubleFunction<Sample> weight) {
        int count = samples.size();
        if (count < 2) {
            return Optional.empty();
        }
        List<ToDoubleFunction<Sample>> axes = List.of(sample -> sample.size.diameter(), weight);
        Matrix<Double> logarithms =
                doubles().matrix(count, 2, (i, j) -> Math.log(axes.get(j).applyAsDouble(samples.get(i))));
        Matrix<Double> centred = Geometry.relativeTo(logarithms, Geometry.average(logarithms));
        Matrix<Double> products = centred.transposeTimes(centred);
        double slope = products.get(0, 1) / products.get(0, 0);
        double correlation = products.get(0, 1) / Math.sqrt(products.get(0, 0) * products.get(1, 1));
        double sizes = span(samples, axes.get(0));
        boolean significant = count >= MANY_CELLS ? sizes > 1.3 : sizes > 3 && span(samples, weight) > 10;
        return Optional.of(slope)
                .filter(p -> significant && Math.abs(p) >= LEAST_SLOPE && Math.abs(correlation) >= LEAST_CORRELATION);
    }

    private static double span(List<Sample> samples, ToDoubleFunction<Sample> value) {
        DoubleSummaryStatistics range = samples.stream().mapToDouble(value).summaryStatistics();
        return range.getMax() / range.getMin();
    }
}
