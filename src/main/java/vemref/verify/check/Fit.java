package vemref.verify.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import vemref.element.Form;
import vemref.element.Option;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** A matrix held against C + w S, for one of our forms with the parts C and S. */
final class Fit {
    /** So many entries change when one pair of degrees of freedom is coupled wrongly. */
    static final int FEW_ENTRIES = 4;

    /** A place in the matrix, in our order. */
    record Entry(int row, int column) {}

    private record Vote(double factor, double weight) {}

    /** The digits that a step in double adds to w, at the least. */
    private static final int DIGITS_PER_STEP = 12;

    private final Given given;
    private final Map<Option, String> variant;
    private final BigDecimal factor;
    private final double[][] stabilization;
    private final double[][] residual;
    private final Tolerance tolerance;

    /** The w that suit the most entries, counted from a start near them. */
    private final Window window;

    private final BigDecimal start;

    /**
     * Fits w for a scalar recipe, and takes w = 1 for a diagonal one.
     *
     * @param roundOff gives the round-off to be expected for a w
     */
    <T> Fit(Given given, Matrix<T> matrix, Form<T> form, Map<Option, String> variant, DoubleUnaryOperator roundOff) {
        Arithmetic<T> ar = matrix.arithmetic();
        this.given = given;
        this.variant = variant;
        int size = given.size();
        this.stabilization = Tables.of(form.stabilization());
        Matrix<T> rest = matrix.minus(form.consistency());
        T w = isScalar() ? ar.zero() : ar.one();
        for (int digits = 0;
                isScalar() && digits < Math.min(ar.digits(), given.printed().digits());
                digits += DIGITS_PER_STEP) {
            w = ar.add(
                    w,
                    ar.exactly(median(Tables.of(rest.minus(form.stabilization().scale(w))))));
        }
        double[][] difference = Tables.of(rest.minus(form.stabilization().scale(w)));
        this.tolerance = new Tolerance(given, difference, roundOff.applyAsDouble(ar.toDouble(w)));
        this.window = Window.of(size, difference, isScalar() ? stabilization : new double[size][size], tolerance);
        double shift = window.misses() <= FEW_ENTRIES ? window.middle() : 0;
        this.start = ar.toDecimal(w);
        this.factor = start.add(BigDecimal.valueOf(shift));
        this.residual = Tables.of(size, size, (i, j) -> difference[i][j] - shift * stabilization[i][j]);
    }

    Map<Option, String> variant() {
        return variant;
    }

    boolean isScalar() {
        return variant.containsKey(given.role().factor());
    }

    Tolerance tolerance() {
        return tolerance;
    }

    /** Whether some w brings every entry within its tolerance. */
    boolean fits() {
        return window.misses() == 0;
    }

    /** Whether this w does. */
    boolean fits(BigDecimal w) {
        double offset = w.subtract(start).doubleValue();
        return fits() && window.from() <= offset && offset <= window.to();
    }

    /** How many entries no w brings within their tolerance together with the rest. */
    int misses() {
        return window.misses();
    }

    /** The w that suits most entries. */
    BigDecimal factor() {
        return factor;
    }

    /** The largest difference, relative to the largest entry. */
    double deviation() {
        return Tables.maxAbs(residual) / given.largest();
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
        return Tables.maxAbs(
                        Tables.of(given.size(), given.size(), (i, j) -> residual[i][j] - shift * stabilization[i][j]))
                / given.largest();
    }

    /** The largest difference, with each entry measured against its scale. */
    double distance() {
        return given.measure(residual);
    }

    /** The same measure of w S. */
    double stabilizationSize() {
        return Math.abs(factor.doubleValue()) * given.measure(stabilization);
    }

    /** Whether the matrix is much nearer to C alone than to C + w S, whatever the tolerance would allow. */
    boolean rulesOut(double w) {
        return 10 * (distance() + stabilizationSize()) < w * given.measure(stabilization);
    }

    double difference(Entry entry) {
        return residual[entry.row][entry.column];
    }

    /** A difference as a multiple of its tolerance. */
    double excess(Entry entry) {
        return Math.abs(difference(entry)) / tolerance.at(entry.row, entry.column);
    }

    /** The entries that differ by more than the given multiple of their tolerance, the worst first. */
    List<Entry> beyond(double multiple) {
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

    /** The w with the least sum of |difference − w S|, which a few wrong entries do not move. */
    private double median(double[][] difference) {
        var votes = new ArrayList<Vote>();
        double total = 0;
        for (int i = 0; i < given.size(); i++) {
            for (int j = i; j < given.size(); j++) {
                double vote = difference[i][j] / stabilization[i][j];
                if (Double.isFinite(vote)) {
                    votes.add(new Vote(vote, Math.abs(stabilization[i][j]) / given.scale(i, j)));
                    total += votes.get(votes.size() - 1).weight;
                }
            }
        }
        votes.sort(Comparator.comparingDouble(Vote::factor));
        double sum = 0;
        for (Vote vote : votes) {
            sum += vote.weight;
            if (sum >= total / 2) {
                return vote.factor;
            }
        }
        return 0;
    }
}
