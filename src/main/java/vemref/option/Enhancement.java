package vemref.option;

/** The polynomials q for which ∫ v q = ∫ (Π∇ v) q. */
public enum Enhancement {
    /** Those in P_k that are orthogonal to P_(k−2). */
    ORTHOGONAL,
    /** The scaled monomials of degrees k − 1 and k. */
    MONOMIAL
}
