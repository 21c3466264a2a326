/** Checks the proofs of spec/proofs.md in exact arithmetic, with the JDK alone. Start reading at {@link Checker}. */
package vemref.proof;
