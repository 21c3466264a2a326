/** Convergence studies and sweeps of a stabilization parameter: what users run, and what certification is made of. */
package vemref.verify.study;
