/** Dense eigenproblems and linear systems, written once over {@link vemref.number.Matrix}. */
package vemref.number.dense;
