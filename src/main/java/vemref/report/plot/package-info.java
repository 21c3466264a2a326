/** Line plots on linear and logarithmic axes, as SVG. */
package vemref.report.plot;
