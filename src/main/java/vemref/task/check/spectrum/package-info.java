/** The same steps for eigenvalues and assembled matrices. */
package vemref.task.check.spectrum;
