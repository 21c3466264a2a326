/** The multifrontal factorization, its inertia, and the solver for A x = b. */
package vemref.sparse.factor;
