/** Double-double arithmetic on flat arrays. */
package vemref.number.tuned.doubledouble;
