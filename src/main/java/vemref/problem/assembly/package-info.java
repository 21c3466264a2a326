/** Numbering, local matrices and their assembly. */
package vemref.problem.assembly;
