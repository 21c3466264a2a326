/** The experiments: what is run, what is expected of it and why, and the claims that follow. */
package vemref.task.certify.experiment;
