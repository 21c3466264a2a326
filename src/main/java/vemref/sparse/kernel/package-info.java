/** The innermost loops of the sparse solver, and operations on blocks of long columns. */
package vemref.sparse.kernel;
