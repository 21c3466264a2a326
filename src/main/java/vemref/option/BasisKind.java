package vemref.option;

/** A basis of the polynomials on an edge, a face or a cell. */
public enum BasisKind {
    ORTHONORMAL,
    MONOMIAL
}
