package vemref.problem.boundary;

/** Whether a condition takes a facet, and why the opposite could be meant. */
record Selection(boolean holds, Doubt doubt) {
    /** The reasons in ascending order of weight, each with its sentence about the condition and some facets. */
    enum Doubt {
        NONE(""),
        NEAR(" only just holds or fails on %s. A small error in the coordinates would decide otherwise."
                + " Write the numbers more exactly, or use a clear margin or a boundary tag."),
        CUT(" ends inside %s. Where the middle and the vertices disagree the middle decides, so the"
                + " junction moves to a vertex."),
        CHORD(" differs between the vertices and the middle of %s. The vertices decide only on a chord that"
                + " follows the curve. A boundary tag leaves no doubt."),
        UNDEFINED(" has no finite value at the middle of %s."
                + " Look for a division by zero, or a root or logarithm of a negative number.");

        final String sentence;

        Doubt(String sentence) {
            this.sentence = sentence;
        }
    }

    /** One operand that is false beyond doubt decides. */
    Selection and(Selection other) {
        boolean refuted = (!holds && doubt == Doubt.NONE) || (!other.holds && other.doubt == Doubt.NONE);
        Doubt greater = doubt.compareTo(other.doubt) > 0 ? doubt : other.doubt;
        return new Selection(holds && other.holds, refuted ? Doubt.NONE : greater);
    }

    Selection or(Selection other) {
        return negated().and(other.negated()).negated();
    }

    private Selection negated() {
        return new Selection(!holds, doubt);
    }
}
