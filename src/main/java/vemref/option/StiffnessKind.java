package vemref.option;

/** The stabilization of the stiffness matrix. */
public enum StiffnessKind {
    SCALAR,
    DIAGONAL,
    BOUNDARY,
    TANGENTIAL,
    HP,
    NONE;

    /** Whether the stabilization is a multiple of σ. */
    public boolean hasSigma() {
        return this != DIAGONAL && this != NONE;
    }
}
