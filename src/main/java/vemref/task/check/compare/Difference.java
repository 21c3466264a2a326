package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.read.Entry;
import vemref.task.check.read.SubmittedMatrix;

/**
 * A matrix less C + w S, for one of our forms with the parts C and S.
 *
 * @param roundOff what a plain code may lose on this form, against the matrix's scales
 */
record Difference(
        SubmittedMatrix given,
        Choices variant,
        BigDecimal w,
        Matrix<Double> stabilization,
        Matrix<Double> entries,
        double roundOff) {
    /** The digits that a step in double adds to w, at the least. */
    private static final int DIGITS_PER_STEP = 12;

    /** Fits w for a stabilization with a parameter, and takes w = 1 for any other. */
    static <T> Difference of(SubmittedMatrix given, Matrix<T> matrix, RoundOff<T> roundOff, Choices variant) {
        Arithmetic<T> ar = matrix.arithmetic();
        Form<T> form = roundOff.model().form(given.kind(), variant);
        boolean scalar = given.kind().hasParameter(variant);
        Matrix<Double> S = doubles().convert(form.stabilization());
        Matrix<T> rest = matrix.minus(form.consistency());
        Function<T, Matrix<Double>> less =
                w -> doubles().convert(rest.minus(form.stabilization().scale(w)));
        T w = scalar ? ar.zero() : ar.one();
        for (int digits = 0;
                scalar && digits < Math.min(ar.digits(), given.printed().digits());
                digits += DIGITS_PER_STEP) {
            w = ar.add(w, ar.exactly(median(given.scaled(less.apply(w)), given.scaled(S))));
        }
        return new Difference(
                given, variant, ar.toDecimal(w), S, less.apply(w), roundOff.expected(given, variant, ar.toDouble(w)));
    }

    /** The w with the least sum of |difference − w S|, a weighted median. A few wrong entries do not move it. */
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
