/** The chapters of the report, each of which draws the results of one experiment. */
package vemref.task.certify.chapter;
