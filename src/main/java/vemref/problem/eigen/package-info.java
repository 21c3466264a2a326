/** The eigenproblem. */
package vemref.problem.eigen;
