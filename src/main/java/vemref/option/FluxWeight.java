package vemref.option;

/** The length that weights a facet in the mixed form's stabilization: that of the cell, or that of the facet. */
public enum FluxWeight {
    CELL,
    FACET
}
