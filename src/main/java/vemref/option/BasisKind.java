package vemref.option;

/** A basis of the polynomials on an edge, a face or a cell. */
public enum BasisKind {
    /** The scaled monomials after Gram–Schmidt. */
    ORTHONORMAL,
    /** The scaled monomials. */
    MONOMIAL
}
