package vemref.task.check.search;

import java.util.List;
import java.util.function.UnaryOperator;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.SubmittedMatrix;

/**
 * One of the other code's local matrices against ours. An entry may differ by its last printed digit, plus the round-off
 * that is granted times the entry's scale.
 *
 * @param residual their matrix less ours
 * @param expected the round-off that a plain code may have, against the scales, whether or not it is granted
 * @param differing the entries beyond their tolerance, row by row
 */
public record Comparison(
        SubmittedMatrix given,
        Matrix<Double> residual,
        Matrix<Double> scales,
        double expected,
        Matrix<Double> tolerance,
        List<Entry> differing) {
    /** Half a unit in the last place, and a little for a value that was rounded twice. */
    private static final double ROUNDED = 0.55;

    /** A whole unit, for digits that were cut off. */
    private static final double CUT_OFF = 1.05;

    /**
     * Round-off reaches many entries, so an error is none if it is {@code outlier} times as large as nearly all others, and
     * larger than {@code floor} unit round-offs. Sums leave a small entry with {@code spill} round-offs of the largest one.
     */
    private record Margins(double outlier, double floor, double spill) {
        /** Single precision has too few digits for the wide margins. */
        static Margins of(SubmittedMatrix given) {
            return given.printed().isSingle() ? new Margins(30, 16, 8) : new Margins(1000, 5e8, 32);
        }
    }

    static Comparison of(
            SubmittedMatrix given, Matrix<Double> residual, Matrix<Double> scales, double expected, double granted) {
        double spill = Margins.of(given).spill * given.printed().epsilon() * given.largest();
        Matrix<Double> computed = Entry.map(scales, at -> granted * at.in(scales) + spill);
        Matrix<Double> rounded = computed.plus(given.units().scale(ROUNDED));
        // A stage may have too few entries to show that its digits were cut off.
        boolean cutOff = !given.name().isFinal() || widespread(residual.abs().minus(rounded)) > 0;
        Matrix<Double> tolerance = cutOff ? computed.plus(given.units().scale(CUT_OFF)) : rounded;
        return new Comparison(given, residual, scales, expected, tolerance, Entry.outside(residual, tolerance));
    }

    /** The most round-off that a final matrix can have, if this residual holds nothing else but for a few entries. */
    static double shownRoundOff(SubmittedMatrix given, Matrix<Double> residual) {
        Margins margins = Margins.of(given);
        double noise = widespread(given.scaled(residual.abs().minus(given.units())));
        return Math.max(margins.outlier * noise, margins.floor * given.printed().epsilon());
    }

    /** Another residual, against the same tolerance. */
    Comparison with(Matrix<Double> other) {
        return new Comparison(given, other, scales, expected, tolerance, Entry.outside(other, tolerance));
    }

    public boolean agrees() {
        return differing.isEmpty();
    }

    /** The largest difference, relative to the largest entry. */
    public double deviation() {
        return residual.maxAbs() / given.largest();
    }

    /** The largest difference, with each entry measured against its scale. */
    public double distance() {
        return Entry.ratios(residual, scales).maxAbs();
    }

    /** The widest tolerance, relative to the largest entry. */
    public double allowance() {
        return tolerance.maxAbs() / given.largest();
    }

    /**
     * The tolerance of a product with X. The errors of the entries are nearly independent, so the sum of their bounds is
     * cut down to three times the root of the sum of squares, which is over five standard deviations.
     */
    public Matrix<Double> toleranceTimes(Matrix<Double> X) {
        UnaryOperator<Matrix<Double>> squared = Y -> Entry.map(Y, at -> at.in(Y) * at.in(Y));
        Matrix<Double> worst = tolerance.times(X.abs());
        Matrix<Double> squares = squared.apply(tolerance).times(squared.apply(X));
        return Entry.map(worst, at -> Math.min(at.in(worst), 3 * Math.sqrt(at.in(squares))));
    }

    /** The level that is reached by more entries than a slip in one place touches. */
    private static double widespread(Matrix<Double> levels) {
        double[] sorted = Entry.values(levels).sorted().toArray();
        return sorted[sorted.length - 1 - Entry.FEW];
    }
}
