package vemref.task.check.verdict;

import java.util.Locale;

/** The outcomes of a check, from best to worst. */
public enum Verdict {
    /** Ours, under some options. */
    MATCHES,
    /** A valid method, with a stabilization that is none of ours. */
    CONSISTENT,
    /** Nothing is seen to be wrong, but it is near nothing that we know. */
    UNRECOGNISED,
    /** A property fails. */
    WRONG;

    public boolean passes() {
        return this == MATCHES || this == CONSISTENT;
    }

    public Verdict orWorse(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
