package vemref.task.check.global;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Pairs two ascending lists of eigenvalues so that the most digits agree, as an edit distance pairs two texts. */
final class Alignment {
    /**
     * One of theirs and one of ours, by position from 0.
     *
     * @param theirs −1 where one of ours is missing
     * @param ours −1 where one of theirs is spurious
     */
    record Step(int theirs, int ours, double digits) {
        /** The relative difference of a pair. */
        double error() {
            return Math.pow(10, -digits);
        }

        boolean isPair() {
            return theirs >= 0 && ours >= 0;
        }
    }

    /** The digits that leaving a value out must gain. A chance agreement of two neighbours gains less. */
    private static final double GAP = 2;

    final List<BigDecimal> ours;
    final List<Step> steps = new ArrayList<>();
    final double score;
    private final List<BigDecimal> theirs;
    private final int mostDigits;
    private final double[][] scores;

    /** Aligns all of theirs with a beginning of ours. No pair counts for more than the digits given. */
    Alignment(List<BigDecimal> theirs, List<BigDecimal> ours, int mostDigits) {
        this.theirs = theirs;
        this.ours = ours;
        this.mostDigits = mostDigits;
        scores = new double[theirs.size() + 1][ours.size() + 1];
        for (int i = 0; i <= theirs.size(); i++) {
            for (int j = i == 0 ? 1 : 0; j <= ours.size(); j++) {
                scores[i][j] = Math.max(paired(i, j), Math.max(missing(i, j), spurious(i, j)));
            }
        }
        int i = theirs.size();
        int j = 0;
        for (int end = 1; end <= ours.size(); end++) {
            j = scores[i][end] > scores[i][j] ? end : j;
        }
        score = scores[i][j];
        while (i > 0 || j > 0) {
            // Of equal values the last is the one left out.
            if (scores[i][j] == missing(i, j)) {
                steps.add(new Step(-1, --j, 0));
            } else if (scores[i][j] == paired(i, j)) {
                steps.add(new Step(--i, --j, digits(i, j)));
            } else {
                steps.add(new Step(--i, -1, 0));
            }
        }
        Collections.reverse(steps);
    }

    private double paired(int i, int j) {
        return i > 0 && j > 0 ? scores[i - 1][j - 1] + digits(i - 1, j - 1) : Double.NEGATIVE_INFINITY;
    }

    /** Lists often leave out the zeros of a Neumann problem, and that costs next to nothing. */
    private double missing(int i, int j) {
        return j > 0 ? scores[i][j - 1] - (ours.get(j - 1).signum() == 0 ? GAP / 16 : GAP) : Double.NEGATIVE_INFINITY;
    }

    private double spurious(int i, int j) {
        return i > 0 ? scores[i - 1][j] - GAP : Double.NEGATIVE_INFINITY;
    }

    private double digits(int i, int j) {
        BigDecimal size = ListedSpectrum.sizeAt(ours, j);
        BigDecimal difference = theirs.get(i).subtract(ours.get(j)).abs();
        double error = difference.divide(size, MathContext.DECIMAL32).doubleValue();
        return Math.max(-GAP, Math.min(mostDigits, -Math.log10(error)));
    }
}
