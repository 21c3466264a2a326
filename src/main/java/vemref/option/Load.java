package vemref.option;

/** The right-hand side of a source problem. */
public enum Load {
    /** ∫ Π⁰f v. */
    PROJECTED,
    /** The stabilized mass matrix times the degrees of freedom of f. */
    STABILIZED
}
