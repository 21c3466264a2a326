package vemref.option;

/** The right-hand side of a source problem: ∫ Π⁰f v, or the stabilized mass matrix times the degrees of freedom of f. */
public enum Load {
    PROJECTED,
    STABILIZED
}
