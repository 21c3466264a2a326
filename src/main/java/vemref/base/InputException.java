package vemref.base;

/** The request or a file is at fault. The message says what, where and what to try; the command line exits with 2. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A refusal with its reason. */
    public InputException(String message) {
        super(message);
    }

    /** A refusal with its reason, and the failure that showed it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
