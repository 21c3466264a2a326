/** One class for each experiment: what it computes and what it claims. The chapter's template lays out its results. */
package vemref.task.certify.experiment;
