/** Arbitrary precision, with matrices stored as arrays of limbs. */
package vemref.number.tuned.limbs;
