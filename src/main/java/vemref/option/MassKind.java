package vemref.option;

/** The stabilization of the mass matrix. */
public enum MassKind {
    /** No stabilization, so the mass matrix may be singular. */
    NONE,
    /** One weight for all degrees of freedom, set by τ. */
    SCALAR,
    /** Weights from the consistency matrix's diagonal. */
    DIAGONAL
}
