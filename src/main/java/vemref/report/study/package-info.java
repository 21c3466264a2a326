/** How studies and sweeps are shown. */
package vemref.report.study;
