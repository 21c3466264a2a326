/** Holding results against what is known: reference eigenvalues, convergence studies, conditioning, other codes. */
package vemref.verify;
