/** Line plots on linear and logarithmic axes, as SVG. */
package vemref.output.plot;
