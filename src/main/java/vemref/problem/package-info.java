/** From elements to answers: numbering, assembly, boundary conditions, the eigenproblem and the source problem. */
package vemref.problem;
