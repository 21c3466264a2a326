package vemref.option;

/** Whose linear algebra a computation runs on. */
public enum Backend {
    /** Our own kernels and sparse solvers, where they are faster than the libraries. */
    TUNED,
    /** EJML or Apfloat alone, with dense solvers. It is for small problems, and judges the tuned back end. */
    LIBRARY
}
