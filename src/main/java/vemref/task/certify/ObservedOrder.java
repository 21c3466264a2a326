package vemref.task.certify;

import java.util.OptionalDouble;
import vemref.task.study.Series;

/**
 * An observed order, held against the predicted one.
 *
 * @param stated the errors on the study's stated meshes, in double
 * @param direct the same with the finer meshes and the wider arithmetic that the study came to need
 * @param tiled the errors on meshes of mirrored copies; none unless the stated meshes did not show the order
 */
public record ObservedOrder(String quantity, double predicted, Series stated, Series direct, Series tiled) {
    /**
     * How far an order may fall short, in every study. On random meshes the constant of C hᵖ scatters, and a factor of
     * √2 in it moves a slope over two halvings of h by a quarter. A fault in the method costs a whole order or more.
     */
    public static final double TOLERANCE = 0.25;

    /** What was found. */
    public enum Outcome {
        AS_PREDICTED("as predicted", Claim.Verdict.PASSED),
        ABOVE("above the prediction", Claim.Verdict.PASSED),
        PRE_ASYMPTOTIC("pre-asymptotic; shown on finer meshes or with more digits", Claim.Verdict.PASSED),
        RECOMPUTED(
                "too few points count on the stated meshes; shown on finer meshes or with more digits",
                Claim.Verdict.PASSED),
        UNRESOLVED("too few points to fit", Claim.Verdict.NOT_CHECKED),
        SHORT("below the prediction", Claim.Verdict.FAILED);

        private final String meaning;
        private final Claim.Verdict verdict;

        Outcome(String meaning, Claim.Verdict verdict) {
            this.meaning = meaning;
            this.verdict = verdict;
        }

        public Claim.Verdict verdict() {
            return verdict;
        }

        @Override
        public String toString() {
            return meaning;
        }
    }

    public boolean isTiled() {
        return !tiled.points().isEmpty();
    }

    /** The errors that are judged. Two families have two error constants, so they are never fitted together. */
    public Series series() {
        return isTiled() ? tiled : direct;
    }

    /** The theorems bound errors from above, so a higher order than theirs passes. */
    public Outcome outcome() {
        OptionalDouble order = series().order();
        if (order.isPresent() && order.getAsDouble() < predicted - TOLERANCE) {
            return Outcome.SHORT;
        }
        if (!reaches(series(), predicted)) {
            return Outcome.UNRESOLVED;
        }
        if (!reaches(stated, predicted)) {
            boolean wasShort = stated.order().orElse(predicted) < predicted - TOLERANCE
                    || tiled.points().size() > Series.FITTED;
            return wasShort ? Outcome.PRE_ASYMPTOTIC : Outcome.RECOMPUTED;
        }
        return order.orElseThrow() > predicted + TOLERANCE ? Outcome.ABOVE : Outcome.AS_PREDICTED;
    }

    /** Two points do not show an order: they may be just the coarse ones that round-off has spared. */
    static boolean reaches(Series errors, double predicted) {
        return errors.fitted().size() == Series.FITTED && errors.order().orElseThrow() >= predicted - TOLERANCE;
    }
}
