package vemref.option;

/** The gradient in the stiffness matrix: ∇Π∇v, or Π⁰_(k−1)∇v. */
public enum Consistency {
    ELLIPTIC,
    GRADIENT
}
