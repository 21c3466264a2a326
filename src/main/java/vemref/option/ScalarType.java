package vemref.option;

/** The scalar type of a computation. */
public enum ScalarType {
    /** IEEE double, with 15 digits. */
    DOUBLE,
    /** The sum of two doubles, with 30 digits. */
    DOUBLE_DOUBLE,
    /** Arbitrary precision. */
    APFLOAT
}
