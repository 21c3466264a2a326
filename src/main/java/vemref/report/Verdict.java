package vemref.report;

/** What became of a claim. */
public enum Verdict {
    PASSED("passed"),
    FAILED("failed"),
    NOT_CHECKED("not checked");

    private final String text;

    Verdict(String text) {
        this.text = text;
    }

    /** Passed or failed. */
    public static Verdict of(boolean passed) {
        return passed ? PASSED : FAILED;
    }

    @Override
    public String toString() {
        return text;
    }
}
