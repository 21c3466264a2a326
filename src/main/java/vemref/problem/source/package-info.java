/** The source problem. */
package vemref.problem.source;
