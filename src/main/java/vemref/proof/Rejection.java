package vemref.proof;

/** The reason why a text is not accepted as a proof. Its statement may be true all the same. */
@SuppressWarnings("serial")
public final class Rejection extends RuntimeException {
    Rejection(String reason) {
        super(reason);
    }

    static void require(boolean condition, String reason) {
        if (!condition) {
            throw new Rejection(reason);
        }
    }
}
