/** The check of assembled matrices: their form, their numbering, the patch test and their eigenvalues. */
package vemref.task.check.assembled;
