package vemref.task.check.compare;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.conventions.Interval;
import vemref.task.check.read.Entry;
import vemref.task.check.read.SubmittedMatrix;

/** A matrix held against C + w S, for one of our forms with the parts C and S. */
public final class Fit {
    /** The range of the corrections of w that suit the most entries, and the number of the other entries. */
    private record Window(double from, double to, int misses) {}

    private final Difference start;
    private final SubmittedMatrix given;
    private final Tolerance tolerance;
    private final Matrix<Double> slope;
    private final Window window;
    private final double shift;
    private final Matrix<Double> residual;

    /** Holds the difference against a tolerance, for a matrix that has shown no more than this noise. */
    Fit(Difference start, double noise) {
        this.start = start;
        this.given = start.given();
        this.tolerance = new Tolerance(start, noise);
        this.slope = start.stabilization().scale(isScalar() ? 1.0 : 0.0);
        this.window = window();
        this.shift = window.misses <= Entry.FEW && Double.isFinite(window.from + window.to)
                ? (window.from + window.to) / 2
                : 0;
        this.residual = start.entries().minus(slope.scale(shift));
    }

    /** Each entry allows an interval of corrections. A sweep over their ends finds where the most overlap. */
    private Window window() {
        DoubleStream.Builder lower = DoubleStream.builder();
        DoubleStream.Builder upper = DoubleStream.builder();
        int misses = 0;
        for (Entry at : Entry.of(slope).toList()) {
            double centre = at.in(start.entries()) / at.in(slope);
            double radius = at.in(tolerance.entries()) / Math.abs(at.in(slope));
            boolean moves = Double.isFinite(centre + radius);
            if (moves) {
                lower.add(centre - radius);
                upper.add(centre + radius);
            }
            misses += moves || !(Math.abs(at.in(start.entries())) <= at.in(tolerance.entries())) ? 1 : 0;
        }
        double[] starts = lower.build().sorted().toArray();
        double[] ends = upper.build().sorted().toArray();
        var best = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, misses);
        int closed = 0;
        for (int opened = 1; opened <= starts.length; opened++) {
            while (ends[closed] < starts[opened - 1]) {
                closed++;
            }
            best = misses - opened + closed < best.misses
                    ? new Window(starts[opened - 1], ends[closed], misses - opened + closed)
                    : best;
        }
        return best;
    }

    Choices variant() {
        return start.variant();
    }

    boolean isScalar() {
        return given.kind().hasParameter(variant());
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    /** The round-off that a plain code may have on this form, whether or not the tolerance grants it. */
    public double expectedRoundOff() {
        return start.roundOff();
    }

    /** How many entries no w brings within their tolerance together with the rest. */
    public int misses() {
        return window.misses;
    }

    /** The w that suit the most entries. */
    Interval factors() {
        return Interval.around(start.w(), window.from, window.to);
    }

    /** Whether this w brings every entry within its tolerance. */
    boolean fits(BigDecimal w) {
        return misses() == 0 && factors().contains(w);
    }

    /** The middle of {@link #factors}. */
    public double factor() {
        return start.w().doubleValue() + shift;
    }

    /** The matrix less the form with that factor. */
    public Matrix<Double> residual() {
        return residual;
    }

    /** The largest difference, relative to the largest entry. */
    public double deviation() {
        return residual.maxAbs() / given.largest();
    }

    /** The same for the w that suits the large entries, which least squares give. */
    double deviationOfLargeEntries() {
        double square = slope.columnDots(slope).sum();
        double along = square > 0 ? slope.columnDots(residual).sum() / square : 0;
        return residual.minus(slope.scale(along)).maxAbs() / given.largest();
    }

    /** The largest difference, with each entry measured against its scale. */
    public double distance() {
        return given.scaled(residual).maxAbs();
    }

    /** The same measure of w S. */
    public double stabilizationSize(double w) {
        return Math.abs(w) * given.scaled(start.stabilization()).maxAbs();
    }

    /** The entries that differ by more than the given multiple of their tolerance, the worst first. */
    public List<Entry> beyond(double multiple) {
        return Entry.beyond(residual, tolerance.entries().scale(multiple));
    }
}
