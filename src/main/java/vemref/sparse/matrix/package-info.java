/** Sparse symmetric matrices as sums of local ones. */
package vemref.sparse.matrix;
