package vemref.base;

/** Is told how far a long run has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
    /** Ignores all reports. */
    Progress NONE = (step, done, total) -> {};

    /** The named step begins, with {@code done} of {@code total} finished. A total of 0 means unknown. */
    void report(String step, int done, int total);

    /** A warning that is known before the long part of the run. The result will have it too. */
    default void warn(String warning) {}
}
