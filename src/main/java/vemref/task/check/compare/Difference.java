package vemref.task.check.compare;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import vemref.element.Form;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Choices;
import vemref.task.check.read.DoubleArrays;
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
        double[][] stabilization,
        double[][] entries,
        double roundOff) {
    private record Vote(double factor, double weight) {}

    /** The digits that a step in double adds to w, at the least. */
    private static final int DIGITS_PER_STEP = 12;

    /** Fits w for a scalar stabilization, and takes w = 1 for a diagonal one. */
    static <T> Difference of(SubmittedMatrix given, Matrix<T> matrix, RoundOff<T> roundOff, Choices variant) {
        Arithmetic<T> ar = matrix.arithmetic();
        Form<T> form = roundOff.model().form(given.kind(), variant);
        boolean scalar = given.kind().hasParameter(variant);
        double[][] stabilization = DoubleArrays.of(form.stabilization());
        Matrix<T> rest = matrix.minus(form.consistency());
        T w = scalar ? ar.zero() : ar.one();
        int wanted = scalar ? Math.min(ar.digits(), given.printed().digits()) : 0;
        for (int digits = 0; digits < wanted; digits += DIGITS_PER_STEP) {
            double[][] left = DoubleArrays.of(rest.minus(form.stabilization().scale(w)));
            w = ar.add(w, ar.exactly(median(given, left, stabilization)));
        }
        double[][] entries = DoubleArrays.of(rest.minus(form.stabilization().scale(w)));
        return new Difference(
                given,
                variant,
                ar.toDecimal(w),
                stabilization,
                entries,
                roundOff.expected(given, variant, ar.toDouble(w)));
    }

    /** The w with the least sum of |difference − w S|, which a few wrong entries do not move. */
    private static double median(SubmittedMatrix given, double[][] difference, double[][] stabilization) {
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
