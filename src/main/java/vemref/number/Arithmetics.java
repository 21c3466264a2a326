package vemref.number;

/** The scalar types. */
public final class Arithmetics {
    private Arithmetics() {}

    /** IEEE double, with 15 digits. */
    public static Arithmetic<Double> doubles() {
        return DoubleArithmetic.INSTANCE;
    }
}
