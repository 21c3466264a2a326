/**
 * The commands {@code prove} and {@code verify}. The search for a proof is not trusted: only {@link vemref.proof}
 * decides what is proved. The notation is that of spec/proofs.md.
 */
package vemref.task.prove;
