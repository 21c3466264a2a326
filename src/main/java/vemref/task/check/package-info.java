/** Judges another code's local matrices or eigenvalues. */
package vemref.task.check;
