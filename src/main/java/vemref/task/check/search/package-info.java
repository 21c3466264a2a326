/** The search for another code's conventions, and the comparison of its local matrices with ours under them. */
package vemref.task.check.search;
