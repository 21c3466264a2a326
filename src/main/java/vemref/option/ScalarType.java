package vemref.option;

/** The scalar type of a computation. */
public enum ScalarType {
    DOUBLE,
    DOUBLE_DOUBLE,
    APFLOAT
}
