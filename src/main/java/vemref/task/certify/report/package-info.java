/** The report as a whole: its verdict, its contents and its summary. */
package vemref.task.certify.report;
