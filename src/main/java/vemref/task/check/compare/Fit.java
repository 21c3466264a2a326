package vemref.task.check.compare;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import vemref.option.Choices;
import vemref.task.check.conventions.Interval;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.SubmittedMatrix;

/** A matrix held against C + w S, for one of our forms with the parts C and S. */
public final class Fit {
    /** So many entries change when one pair of degrees of freedom is coupled wrongly. */
    public static final int FEW_ENTRIES = 4;

    /** A position in a matrix, in our order. */
    public record Entry(int row, int column) {}

    private final SubmittedMatrix given;
    private final Choices variant;
    private final BigDecimal factor;
    private final double[][] stabilization;
    private final double[][] residual;
    private final Tolerance tolerance;

    /** The w that suit the most entries, counted from a start near them. */
    private final ParameterRange window;

    private final BigDecimal start;

    /** Holds the difference against a tolerance, for a matrix that has shown no more than this noise. */
    Fit(Difference from, double noise) {
        this.given = from.given();
        this.variant = from.variant();
        int size = given.size();
        this.stabilization = from.stabilization();
        double[][] difference = from.entries();
        this.tolerance = new Tolerance(from, noise);
        this.window = window(size, difference);
        double shift = window.misses() <= FEW_ENTRIES ? window.middle() : 0;
        this.start = from.w();
        this.factor = start.add(BigDecimal.valueOf(shift));
        this.residual = DoubleArrays.of(size, size, (i, j) -> difference[i][j] - shift * stabilization[i][j]);
    }

    Choices variant() {
        return variant;
    }

    boolean isScalar() {
        return given.kind().hasParameter(variant);
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    /** Whether some w brings every entry within its tolerance. */
    public boolean fits() {
        return window.misses() == 0;
    }

    /** The w that do. */
    Interval factors() {
        return Interval.around(start, window.from(), window.to());
    }

    /** Whether this w does. */
    public boolean fits(BigDecimal w) {
        return fits() && factors().contains(w);
    }

    /** Whether some w does so for the leading block of this size. */
    boolean fitsLeading(int size) {
        return window(size, residual).misses() == 0;
    }

    /** How many entries no w brings within their tolerance together with the rest. */
    public int misses() {
        return window.misses();
    }

    /** The w that suits most entries. */
    public BigDecimal factor() {
        return factor;
    }

    /** The largest difference, relative to the largest entry. */
    public double deviation() {
        return DoubleArrays.maxAbs(residual) / given.largest();
    }

    /** The same for the w that suits the large entries, which least squares give. */
    double deviationOfLargeEntries() {
        double along = 0;
        double square = 0;
        for (int i = 0; isScalar() && i < given.size(); i++) {
            for (int j = 0; j < given.size(); j++) {
                along += residual[i][j] * stabilization[i][j];
                square += stabilization[i][j] * stabilization[i][j];
            }
        }
        double shift = square > 0 ? along / square : 0;
        return DoubleArrays.maxAbs(DoubleArrays.of(
                        given.size(), given.size(), (i, j) -> residual[i][j] - shift * stabilization[i][j]))
                / given.largest();
    }

    /** The largest difference, with each entry measured against its scale. */
    public double distance() {
        return given.measure(residual);
    }

    /** The same measure of w S. */
    public double stabilizationSize() {
        return Math.abs(factor.doubleValue()) * given.measure(stabilization);
    }

    /** Whether the matrix is much nearer to C alone than to C + w S, whatever the tolerance would allow. */
    boolean rulesOut(double w) {
        return 10 * (distance() + stabilizationSize()) < w * given.measure(stabilization);
    }

    public double difference(Entry entry) {
        return residual[entry.row][entry.column];
    }

    /** A difference as a multiple of its tolerance. */
    double excess(Entry entry) {
        return Math.abs(difference(entry)) / tolerance.at(entry.row, entry.column);
    }

    /** The entries that differ by more than the given multiple of their tolerance, the worst first. */
    public List<Entry> beyond(double multiple) {
        var entries = new ArrayList<Entry>();
        for (int i = 0; i < given.size(); i++) {
            for (int j = 0; j < given.size(); j++) {
                if (Math.abs(residual[i][j]) > multiple * tolerance.at(i, j)) {
                    entries.add(new Entry(i, j));
                }
            }
        }
        entries.sort(Comparator.comparingDouble(entry -> -excess(entry)));
        return entries;
    }

    private ParameterRange window(int size, double[][] difference) {
        return ParameterRange.of(size, difference, isScalar() ? stabilization : new double[size][size], tolerance);
    }
}
