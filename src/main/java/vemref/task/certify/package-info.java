/** The experiments of the certification: what is run, what is expected of it and why, and the verdicts. */
package vemref.task.certify;
