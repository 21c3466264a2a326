/**
 * Judges another code's local matrices or eigenvalues. {@link vemref.verify.check.MatrixCheck} tells the steps for
 * matrices, and {@link vemref.verify.check.SpectrumCheck} those for eigenvalues.
 */
package vemref.verify.check;
