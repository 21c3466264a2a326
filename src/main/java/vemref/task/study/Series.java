package vemref.task.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vemref.output.Numbers;

/**
 * The errors of one quantity on ever finer meshes.
 *
 * @param points from the coarsest mesh to the finest
 */
public record Series(List<ErrorSample> points) {
    /** An order is a statement on h → 0, so only the finest points are fitted; three, to damp a random mesh's scatter. */
    public static final int FITTED = 3;

    /** The points that the order is fitted over. */
    public List<ErrorSample> fitted() {
        List<ErrorSample> usable = Lists.filter(points, ErrorSample::counts);
        return usable.subList(Math.max(0, usable.size() - FITTED), usable.size());
    }

    /** The least-squares slope of log |error| against log h; empty with fewer than two points to fit. */
    public OptionalDouble order() {
        List<ErrorSample> fitted = fitted();
        return fitted.size() < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of(slope(fitted, ErrorSample::h, ErrorSample::magnitude));
    }

    /** The least-squares slope of log y against log x; NaN for fewer than two points. */
    public static <P> double slope(List<P> points, ToDoubleFunction<P> x, ToDoubleFunction<P> y) {
        double centre = points.stream().mapToDouble(x).map(Math::log).average().orElse(0);
        double covariance = 0;
        double variance = 0;
        for (P point : points) {
            double offset = Math.log(x.applyAsDouble(point)) - centre;
            covariance += offset * Math.log(y.applyAsDouble(point));
            variance += offset * offset;
        }
        return covariance / variance;
    }

    /** The order between a point and the one before it; empty unless both count. */
    public OptionalDouble step(int index) {
        return index == 0 ? OptionalDouble.empty() : new Series(points.subList(index - 1, index + 1)).order();
    }

    /** For each point, null or why it does not count. */
    public List<@Nullable String> marks() {
        return points.stream()
                .<@Nullable String>map(p -> p.counts() ? null : p.mark().toString())
                .toList();
    }

    /** An observed order for a table, or a dash. */
    public static String text(OptionalDouble order) {
        return order.isPresent() ? Numbers.fixed(order.getAsDouble(), 2) : "–";
    }

    /** An observed order for JSON. */
    public static Optional<BigDecimal> field(OptionalDouble order) {
        return order.stream().mapToObj(p -> new BigDecimal(Numbers.fixed(p, 4))).findAny();
    }

    /** Whether the error passes through zero among the fitted points, which bends the slope either way. */
    public boolean changesSign() {
        return fitted().stream().map(point -> point.error().signum()).distinct().count() > 1;
    }
}
