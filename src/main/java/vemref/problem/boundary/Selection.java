package vemref.problem.boundary;

import java.util.Comparator;
import java.util.stream.Stream;

/** Whether a condition takes a facet, and why the opposite could be meant. */
record Selection(boolean holds, Doubt doubt) {
    /** In ascending order of weight. */
    enum Doubt {
        NONE,
        /** Another allowance would decide otherwise. */
        NEAR,
        /** The condition changes between the middle and a vertex. */
        CUT,
        /** The vertices lie on a curve, and the middle is on another side of the condition. */
        CHORD,
        /** A formula has no value at the middle. */
        UNDEFINED
    }

    /** One operand that is false beyond doubt decides. */
    Selection and(Selection other) {
        boolean refuted = Stream.of(this, other).anyMatch(part -> !part.holds && part.doubt == Doubt.NONE);
        Doubt greater =
                Stream.of(doubt, other.doubt).max(Comparator.naturalOrder()).orElseThrow();
        return new Selection(holds && other.holds, refuted ? Doubt.NONE : greater);
    }

    Selection or(Selection other) {
        return negated().and(other.negated()).negated();
    }

    private Selection negated() {
        return new Selection(!holds, doubt);
    }
}
