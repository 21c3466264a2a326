package vemref.task.check.search;

/** The search for another code's conventions, and the comparison of its local matrices with ours under them. */
