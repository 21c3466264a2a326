/** The report as a whole: its chapters, its pages and its JSON. */
package vemref.task.certify.report;
