package vemref.option;

/** A named choice of all the options of the method. */
public enum Preset {
    /** An orthonormal basis, σ = 1 and no stabilization of the mass. */
    DEFAULT,
    /** The definitions in the text of Gardini and Vacca. */
    PAPER_TEXT,
    /** The variant that reproduces their printed tables. */
    PAPER_TABLES,
    /** The projected gradient and the diagonal stabilization, for high k. */
    HIGH_ORDER,
    /** The method of the Hitchhiker's guide. */
    TEXTBOOK,
    /** A gradient of higher degree in place of a stabilization. */
    STABILIZATION_FREE
}
