package vemref.formula;

import java.util.List;

/**
 * What is certain about a formula on a {@link Patch}. The bounds may be wider than the truth, and tighten as the patch shrinks.
 *
 * @param value contains every value that the formula takes
 * @param gradient contains each partial derivative; it is unbounded unless the formula is analytic
 * @param smoothness the worst behaviour that could not be excluded
 * @param remainder some polynomial of the requested degree differs from the formula by no more than this
 */
public record Enclosure(Interval value, List<Interval> gradient, Smoothness smoothness, double remainder) {
    /** From the best behaviour to the worst. */
    public enum Smoothness {
        ANALYTIC,
        /** The formula is continuous, but a derivative may jump or be unbounded. */
        KINK,
        /** The formula is bounded, but may be discontinuous. */
        JUMP,
        /** The formula may be unbounded, or have no value. */
        UNBOUNDED;

        Smoothness or(Smoothness other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }

    public boolean isAnalytic() {
        return smoothness == Smoothness.ANALYTIC;
    }
}
