package vemref.output;

/** What became of a claim. */
public enum Outcome {
    PASSED("passed"),
    FAILED("failed"),
    NOT_CHECKED("not checked");

    private final String text;

    Outcome(String text) {
        this.text = text;
    }

    /** Passed or failed. */
    public static Outcome of(boolean passed) {
        return passed ? PASSED : FAILED;
    }

    @Override
    public String toString() {
        return text;
    }
}
