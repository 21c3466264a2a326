/** The coefficients of the equation. */
package vemref.problem.equation;
