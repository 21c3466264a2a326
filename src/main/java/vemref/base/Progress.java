package vemref.base;

/** Hears how far a long run has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
    /** Hears nothing. */
    Progress NONE = (step, done, total) -> {};

    /** The named step begins, with {@code done} of {@code total} finished. A total of 0 means unknown. */
    void report(String step, int done, int total);
}
