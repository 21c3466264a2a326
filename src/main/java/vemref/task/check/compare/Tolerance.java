package vemref.task.check.compare;

import static vemref.number.backend.Arithmetics.doubles;

import java.util.function.UnaryOperator;
import vemref.number.Matrix;
import vemref.task.check.read.Entry;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;

/** How far each entry of a right matrix may lie from ours: its printed digits, plus the round-off of a plain code. */
public final class Tolerance {
    /** Half a unit in the last place, and a little for a value that was rounded twice. */
    private static final double ROUNDED = 0.55;
    /** A whole unit, for digits that were cut off. */
    static final double CUT_OFF = 1.05;

    /**
     * Round-off reaches many entries, so an error is none if it is {@code outlier} times as large as nearly all others, and
     * larger than {@code floor} unit round-offs. Sums leave a small entry with {@code spill} round-offs of the largest one.
     */
    private record Margins(double outlier, double floor, double spill) {}

    private static final Margins WIDE = new Margins(1000, 5e8, 32);
    /** Single precision has too few digits for the wide margins. */
    private static final Margins NARROW = new Margins(30, 16, 8);

    private final Matrix<Double> allowed;

    /** The tolerance for one form, given the least {@link #noise} of the matrix against any form. */
    Tolerance(Difference difference, double noise) {
        SubmittedMatrix given = difference.given();
        double epsilon = given.printed().epsilon();
        Margins margins = given.printed().isSingle() ? NARROW : WIDE;
        double shown = Math.max(margins.outlier * noise, margins.floor * epsilon);
        double roundOff = Math.min(Math.min(difference.roundOff(), PrintedPrecision.MOST_ROUND_OFF), shown);
        double spill = margins.spill * epsilon * given.largest();
        Matrix<Double> weights = given.weights();
        Matrix<Double> computed = doubles()
                .matrix(given.size(), given.size(), (i, j) -> roundOff / weights.get(i, 0) / weights.get(j, 0) + spill);
        Matrix<Double> rounded = computed.plus(given.units().scale(ROUNDED));
        boolean cutOff = widespread(difference.entries().abs().minus(rounded)) > 0;
        allowed = cutOff ? computed.plus(given.units().scale(CUT_OFF)) : rounded;
    }

    /** The most round-off that the matrix can have, beyond its printed digits and a few entries, if it is this form. */
    static double noise(Difference difference) {
        SubmittedMatrix given = difference.given();
        return widespread(given.scaled(difference.entries().abs().minus(given.units())));
    }

    public Matrix<Double> entries() {
        return allowed;
    }

    /**
     * The tolerance of a product with X. The errors of the entries are nearly independent, so the sum of their bounds is
     * cut down to three times the root of the sum of squares, which is over five standard deviations.
     */
    public Matrix<Double> times(Matrix<Double> X) {
        UnaryOperator<Matrix<Double>> squared = Y -> Entry.map(Y, at -> at.in(Y) * at.in(Y));
        Matrix<Double> worst = allowed.times(X.abs());
        Matrix<Double> squares = squared.apply(allowed).times(squared.apply(X));
        return Entry.map(worst, at -> Math.min(at.in(worst), 3 * Math.sqrt(at.in(squares))));
    }

    /** The level that is reached by more entries than a slip in one place touches. */
    private static double widespread(Matrix<Double> levels) {
        double[] sorted = Entry.values(levels).sorted().toArray();
        return sorted[sorted.length - 1 - Entry.FEW];
    }
}
