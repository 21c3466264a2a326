package vemref.task.study;

import java.util.List;
import java.util.OptionalDouble;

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
        List<ErrorSample> usable = points.stream().filter(ErrorSample::counts).toList();
        return usable.subList(Math.max(0, usable.size() - FITTED), usable.size());
    }

    /** The least-squares slope of log |error| against log h; empty with fewer than two points to fit. */
    public OptionalDouble order() {
        List<ErrorSample> fitted = fitted();
        if (fitted.size() < 2) {
            return OptionalDouble.empty();
        }
        double centre = fitted.stream()
                .mapToDouble(point -> Math.log(point.h()))
                .average()
                .orElseThrow();
        double covariance = 0;
        double variance = 0;
        for (ErrorSample point : fitted) {
            double x = Math.log(point.h()) - centre;
            covariance += x * Math.log(point.magnitude());
            variance += x * x;
        }
        return OptionalDouble.of(covariance / variance);
    }

    /** The order between a point and the one before it; empty unless both count. */
    public OptionalDouble step(int index) {
        return index == 0 ? OptionalDouble.empty() : new Series(points.subList(index - 1, index + 1)).order();
    }

    /** The least of the fitted errors; infinite if there is none. */
    public double least() {
        return fitted().stream().mapToDouble(ErrorSample::magnitude).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the error passes through zero among the fitted points, which bends the slope either way. */
    public boolean changesSign() {
        return fitted().stream().map(point -> point.error().signum()).distinct().count() > 1;
    }
}
