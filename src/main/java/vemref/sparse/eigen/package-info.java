/** The solver for A x = λ B x: shift and invert, block Lanczos, and the inertia count. spec/solver.md derives it. */
package vemref.sparse.eigen;
