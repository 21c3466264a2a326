package vemref.option;

/** A length of an edge, a face or a cell ω: its diameter, or |ω|^(1/dim ω). */
public enum Length {
    DIAMETER,
    MEASURE
}
