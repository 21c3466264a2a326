/** Writes SVG and escapes markup, for plots and pictures. It needs neither a display nor fonts. */
package vemref.output.svg;
