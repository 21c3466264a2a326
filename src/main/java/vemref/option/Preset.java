package vemref.option;

/** A named choice of all the options of the method. */
public enum Preset {
    DEFAULT,
    PAPER_TEXT,
    PAPER_TABLES,
    HIGH_ORDER,
    TEXTBOOK,
    STABILIZATION_FREE
}
