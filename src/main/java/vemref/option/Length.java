package vemref.option;

/** A length of an edge, a face or a cell ω. */
public enum Length {
    /** The diameter. */
    DIAMETER,
    /** |ω|^(1/dim ω). */
    MEASURE
}
