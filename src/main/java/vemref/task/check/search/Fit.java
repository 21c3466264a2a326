package vemref.task.check.search;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;

/**
 * A stiffness or mass matrix against C + w S, for one of our forms with the parts C and S. A stabilization without a
 * parameter has w = 1.
 *
 * @param factors the w that bring the most entries within their tolerance, and {@code factor} is their middle
 */
public record Fit(Choices variant, Matrix<Double> S, double factor, Interval factors, Comparison comparison) {
    /** The digits that a step in double adds to w, at the least. */
    private static final int DIGITS_PER_STEP = 12;

    /** A first w, which a few wrong entries do not move, and the residual that it leaves. */
    record Start(Choices variant, Matrix<Double> S, BigDecimal w, Matrix<Double> residual, double roundOff) {}

    static <T> Start start(SubmittedMatrix given, Matrix<T> matrix, Model<T> model, RoundOff error, Choices variant) {
        Arithmetic<T> ar = matrix.arithmetic();
        Form<T> form = model.form(given.kind(), variant);
        Matrix<Double> S = doubles().convert(form.stabilization());
        Matrix<T> rest = matrix.minus(form.consistency());
        Function<T, Matrix<Double>> less =
                w -> doubles().convert(rest.minus(form.stabilization().scale(w)));
        boolean fitted = SearchSpace.takesNumber(given.kind(), variant);
        T w = fitted ? ar.zero() : ar.one();
        for (int digits = Math.min(ar.digits(), given.printed().digits()); fitted && digits > 0; ) {
            w = ar.add(w, ar.exactly(median(given.scaled(less.apply(w)), given.scaled(S))));
            digits -= DIGITS_PER_STEP;
        }
        return new Start(variant, S, ar.toDecimal(w), less.apply(w), error.ofForm(given, variant, ar, ar.toDouble(w)));
    }

    /**
     * Each entry allows an interval of corrections to the first w. They are intersected, the nearest first, and one that
     * would leave nothing is passed over. No more round-off is granted than the matrix has shown.
     */
    static Fit of(SubmittedMatrix given, Start start, double shown) {
        Matrix<Double> S = start.S;
        Matrix<Double> scales = Entry.inverses(given.weights().timesTranspose(given.weights()));
        double granted = Math.min(Math.min(start.roundOff, PrintedPrecision.MOST_ROUND_OFF), shown);
        Comparison first = Comparison.of(given, start.residual, scales, start.roundOff, granted);
        double from = Double.NEGATIVE_INFINITY;
        double to = Double.POSITIVE_INFINITY;
        Stream<Entry> entries = SearchSpace.takesNumber(given.kind(), start.variant) ? Entry.of(S) : Stream.empty();
        for (Entry at : entries.sorted(Entry.bySizeIn(Entry.ratios(start.residual, first.tolerance())))
                .toList()) {
            double centre = at.in(start.residual) / at.in(S);
            double radius = at.in(first.tolerance()) / Math.abs(at.in(S));
            if (Double.isFinite(centre + radius) && centre - radius <= to && centre + radius >= from) {
                from = Math.max(from, centre - radius);
                to = Math.min(to, centre + radius);
            }
        }
        double shift = Double.isFinite(from + to) ? (from + to) / 2 : 0;
        Comparison last = first.with(start.residual.minus(S.scale(shift)));
        return new Fit(start.variant, S, start.w.doubleValue() + shift, Interval.around(start.w, from, to), last);
    }

    /** Whether this w brings every entry within its tolerance. */
    boolean fits(BigDecimal w) {
        return comparison.agrees() && factors.contains(w);
    }

    /** The largest entry of w S, measured against its scale. */
    public double stabilizationSize(double w) {
        return Math.abs(w) * comparison.given().scaled(S).maxAbs();
    }

    /** The w with the least sum of |difference − w S|, which is a weighted median. */
    private static double median(Matrix<Double> difference, Matrix<Double> S) {
        record Vote(double factor, double weight) {}
        List<Vote> votes = Entry.of(S)
                .filter(at -> at.row() <= at.column())
                .map(at -> new Vote(at.in(difference) / at.in(S), Math.abs(at.in(S))))
                .filter(vote -> Double.isFinite(vote.factor))
                .sorted(Comparator.comparingDouble(Vote::factor))
                .toList();
        double left = votes.stream().mapToDouble(Vote::weight).sum() / 2;
        for (Vote vote : votes) {
            left -= vote.weight;
            if (left <= 0) {
                return vote.factor;
            }
        }
        return 0;
    }
}
