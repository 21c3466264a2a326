package vemref.option;

/** The stabilization of the stiffness matrix. */
public enum StiffnessKind {
    SCALAR,
    DIAGONAL,
    BOUNDARY,
    TANGENTIAL,
    HP
}
