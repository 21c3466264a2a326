/** The choice of an arithmetic, and checked digits. */
package vemref.problem.precision;
