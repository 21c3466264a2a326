/** The verdict on results on a whole mesh: a list of eigenvalues, or assembled matrices. */
package vemref.task.check.global;
