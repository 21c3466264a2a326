/** The answer of a check. */
package vemref.task.check.verdict;
