/** Convergence studies and sweeps of a stabilization parameter. */
package vemref.task.study;
