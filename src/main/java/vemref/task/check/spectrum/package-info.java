/** The check of a list of eigenvalues. */
package vemref.task.check.spectrum;
