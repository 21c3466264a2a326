package vemref.option;

/** The polynomials q for which ∫ v q = ∫ (Π∇ v) q. */
public enum Enhancement {
    ORTHOGONAL,
    MONOMIAL
}
