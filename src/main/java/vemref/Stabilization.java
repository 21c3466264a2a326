package vemref;

import vemref.number.Matrix;

/**
 * A stabilization of the stiffness matrix, written once for every scalar type. The local matrix becomes C + Rᵀ S R with
 * R = I − D Π∇. Like the built-in ones, S is then multiplied by the cell's mean of trace K / d.
 *
 * <p>It is called from several threads, and once for cells that are translates of each other.
 */
public interface Stabilization {
    /**
     * The symmetric positive semidefinite matrix S over the cell's degrees of freedom, for K = I.
     *
     * @param consistency C
     */
    <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency);
}
