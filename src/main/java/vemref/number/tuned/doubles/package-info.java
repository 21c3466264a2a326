/** IEEE double, with blocked and vectorized products. */
package vemref.number.tuned.doubles;
