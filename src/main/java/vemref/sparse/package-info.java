/**
 * Sparse symmetric matrices, their factorization, and the solvers for A x = λ B x and A x = b. The algorithms are
 * written once for all scalar types; spec/solver.md derives them.
 */
package vemref.sparse;
