/** The assembled matrices and their solvers. Here alone a problem turns to the sparse solvers or to the dense ones. */
package vemref.problem.global;
