/** The options that a user gave, and the problem that follows from them. */
package vemref.problem.options;
