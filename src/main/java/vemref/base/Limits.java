package vemref.base;

import java.util.Locale;

/** Bounds far above real use, so that an absurd request is refused before it allocates anything. */
public final class Limits {
    /** The polynomial degree. */
    public static final int DEGREE = 64;
    /** The decimal digits that a user may ask for. */
    public static final int DIGITS = 2000;
    /** The vertices, cells or unknowns of one problem. */
    public static final int SIZE = 100_000_000;
    /** The corners of a domain for the continuous problem, each of which needs a graded mesh. */
    public static final int CORNERS = 10_000;
    /** The depth of brackets in a formula or a file. */
    public static final int NESTING = 100;
    /** The magnitude of a written number's decimal exponent. */
    public static final int EXPONENT = 5000;
    /** The characters of one written number. */
    public static final int NUMBER_LENGTH = 10_000;
    /** The bytes of an input file, after unpacking. */
    public static final long FILE_BYTES = 2_000_000_000L;

    /** What to do when memory is short. */
    public static final String MORE_MEMORY =
            "Ask for less, or give Java more with -Xmx (for ./vem, in VEM_JAVA_OPTIONS).";

    private Limits() {}

    /** Returns the value if it lies in least..most, and refuses it otherwise. */
    public static int require(String what, long value, int least, int most) {
        if (value < least || value > most) {
            // A typed number beyond the range of int arrives as the nearest int.
            String beyond = value == Integer.MAX_VALUE ? " or more" : value == Integer.MIN_VALUE ? " or less" : "";
            throw new InputException(
                    what + " is " + value + beyond + ", but must lie between " + least + " and " + most + ".");
        }
        return (int) value;
    }

    /** Refuses a job that needs more memory than this Java process may take. */
    public static void requireMemory(String what, double bytes) {
        double available = (double) Runtime.getRuntime().maxMemory();
        if (bytes > available) {
            String format = "%s needs about %.3g GB of memory, and %.3g GB are available. " + MORE_MEMORY;
            throw new InputException(String.format(Locale.ROOT, format, what, bytes / 1e9, available / 1e9));
        }
    }
}
