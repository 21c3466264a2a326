package vemref.option;

/** The stabilization of the stiffness matrix. */
public enum StiffnessKind {
    /** One weight for all degrees of freedom, set by σ. */
    SCALAR,
    /** Weights from the consistency matrix's diagonal. */
    DIAGONAL,
    /** As SCALAR, but only for the degrees of freedom on the boundary. */
    BOUNDARY,
    /** The product of the tangential derivatives on the boundary. */
    TANGENTIAL,
    /** L² products on the boundary and in the cell, weighted by k/h. */
    HP,
    /** No stabilization. */
    NONE;

    /** Whether the stabilization is a multiple of σ. */
    public boolean hasSigma() {
        return this != DIAGONAL && this != NONE;
    }
}
