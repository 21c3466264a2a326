package vemref.task.check.compare;

import java.util.Arrays;
import vemref.task.check.read.DoubleArrays;
import vemref.task.check.read.PrintedPrecision;
import vemref.task.check.read.SubmittedMatrix;

/** How far each entry of a right matrix may lie from ours: its printed digits, plus the round-off of a plain code. */
public final class Tolerance {
    /** Half a unit in the last place, and a little for a value that was rounded twice. */
    private static final double ROUNDED = 0.55;

    static final double CUT_OFF = 1.05;

    /** Round-off reaches many entries. An error this many times larger than nearly all others is none. */
    private static final double OUTLIER = 1000;

    /** But no error below so many unit round-offs is judged by its pattern. */
    private static final double UNREMARKABLE = 5e8;

    /** Sums leave small entries with so many round-offs of the largest one. */
    private static final double SPILL = 32;

    private final double[][] allowed;
    private final double expected;

    /** The tolerance for one form, given the least {@link #noise} of the matrix against any form. */
    Tolerance(Difference difference, double noise) {
        SubmittedMatrix given = difference.given();
        double[][] residual = difference.entries();
        expected = difference.roundOff();
        int size = given.size();
        double[][] units = DoubleArrays.of(size, size, given::unit);
        double spill = SPILL * given.printed().epsilon() * given.largest();
        // On a bad cell, neither a few wrong entries nor another form may pass for round-off that is not there.
        double shown = Math.max(OUTLIER * noise, UNREMARKABLE * given.printed().epsilon());
        double roundOff = Math.min(Math.min(expected, PrintedPrecision.MOST_ROUND_OFF), shown);
        boolean cutOff = widespread(
                        size,
                        (i, j) ->
                                Math.abs(residual[i][j]) - ROUNDED * units[i][j] - roundOff * given.scale(i, j) - spill)
                > 0;
        allowed = DoubleArrays.of(
                size,
                size,
                (i, j) -> (cutOff ? CUT_OFF : ROUNDED) * units[i][j] + roundOff * given.scale(i, j) + spill);
    }

    /** The most round-off that the matrix can have, beyond its printed digits and a few entries, if it is this form. */
    static double noise(Difference difference) {
        SubmittedMatrix given = difference.given();
        return widespread(
                given.size(), (i, j) -> (Math.abs(difference.entries()[i][j]) - given.unit(i, j)) / given.scale(i, j));
    }

    double at(int i, int j) {
        return allowed[i][j];
    }

    /** The round-off that a plain code may have, whether or not it was granted. */
    public double expected() {
        return expected;
    }

    /**
     * The tolerance of a product with X. Errors of the entries are nearly independent, so the sum of their bounds is
     * cut down to three times the root of the sum of squares, which is over five standard deviations.
     */
    public double[][] times(double[][] X) {
        double[][] worst = DoubleArrays.times(allowed, DoubleArrays.abs(X));
        double[][] squares = DoubleArrays.times(DoubleArrays.squares(allowed), DoubleArrays.squares(X));
        return DoubleArrays.of(
                worst.length, X[0].length, (i, j) -> Math.min(worst[i][j], 3 * Math.sqrt(squares[i][j])));
    }

    /** The level that is reached by more entries than a slip in one place touches. */
    private static double widespread(int size, DoubleArrays.Entries entries) {
        double[] largest = new double[Fit.FEW_ENTRIES + 1];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (int at = 0; at < size * size; at++) {
            double entry = entries.at(at / size, at % size);
            if (entry > largest[0]) {
                largest[0] = entry;
                Arrays.sort(largest);
            }
        }
        return largest[0];
    }
}
