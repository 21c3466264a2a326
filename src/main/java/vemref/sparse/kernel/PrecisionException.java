package vemref.sparse.kernel;

/** The arithmetic of a factorization has too few digits for the matrix. One with more may succeed; see
 * {@link vemref.sparse.factor.FactorPrecisions}. */
public final class PrecisionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason is a clause, such as "a pivot vanished". */
    public PrecisionException(String reason) {
        super(reason);
    }

    static PrecisionException zeroPivot() {
        return new PrecisionException("a pivot is zero or not finite");
    }
}
