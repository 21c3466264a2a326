/** The report of the certification: its verdict, and a chapter for each experiment. */
package vemref.task.certify.report;
