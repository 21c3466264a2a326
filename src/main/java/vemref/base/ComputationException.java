package vemref.base;

/** The input is sound, but the result could not be computed or confirmed. The command line exits with 1. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A failure with its reason. */
    public ComputationException(String message) {
        super(message);
    }

    /** A failure with its reason, and the failure beneath it. */
    public ComputationException(String message, Throwable cause) {
        super(message, cause);
    }
}
