/** One class for each experiment: what it computes, what it claims, and the figures and tables of its chapter. */
package vemref.task.certify.experiment;
