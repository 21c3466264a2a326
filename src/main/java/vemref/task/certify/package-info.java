/** What all parts of the certification share: a claim, a setup, and the runs of one certification. */
package vemref.task.certify;
