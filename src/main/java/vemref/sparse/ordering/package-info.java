/** Sparsity patterns and their fill-reducing ordering by nested dissection. */
package vemref.sparse.ordering;
