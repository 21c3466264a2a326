package vemref.option;

/** The stabilization of the mass matrix. */
public enum MassKind {
    NONE,
    SCALAR,
    DIAGONAL
}
