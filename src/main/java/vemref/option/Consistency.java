package vemref.option;

/** The gradient in the stiffness matrix. */
public enum Consistency {
    /** The gradient of the elliptic projection, ∇Π∇v. */
    ELLIPTIC,
    /** The L² projection of the gradient, Π⁰_(k−1)∇v. */
    GRADIENT
}
