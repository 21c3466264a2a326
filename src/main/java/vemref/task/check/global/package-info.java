package vemref.task.check.global;

/** The verdict on results on a whole mesh: a list of eigenvalues, or assembled matrices. */
