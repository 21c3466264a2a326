/** Step 1: another code's files, as cells with matrices, lists of eigenvalues and assembled matrices. */
package vemref.task.check.read;
