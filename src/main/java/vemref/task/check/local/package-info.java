package vemref.task.check.local;

/** The verdict on local matrices, and the diagnosis of a fault. */
