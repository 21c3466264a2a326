package vemref.task.certify;

import java.util.Locale;

/** What became of a claim. */
public enum Verdict {
    PASSED,
    FAILED,
    NOT_CHECKED;

    public static Verdict of(boolean passed) {
        return passed ? PASSED : FAILED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
