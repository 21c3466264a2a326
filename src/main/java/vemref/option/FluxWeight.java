package vemref.option;

/** The length that weights a facet in the mixed form's stabilization. */
public enum FluxWeight {
    /** The cell's size. */
    CELL,
    /** The facet's size. */
    FACET
}
