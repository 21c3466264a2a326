package vemref;

import vemref.number.Matrix;

/**
 * A stabilization of the stiffness or of the mass, written once for every scalar type. The local matrix becomes C + Rᵀ S R,
 * with R = I − D Π∇ for the stiffness and R = I − D Π⁰ for the mass. Like the built-in ones, S is then multiplied by the
 * cell's mean of trace K / d, or of ρ.
 *
 * <p>The degrees of freedom do not change when a cell is scaled. So S must scale like h^(d−2) for the stiffness and like
 * h^d for the mass, or the order of convergence is lost.
 *
 * <p>It is called from several threads, and once for cells that are translates of each other.
 */
public interface Stabilization {
    /**
     * The symmetric positive semidefinite matrix S over the cell's degrees of freedom, for K = I and ρ = 1.
     *
     * @param space the cell, at its true size
     * @param consistency the consistency matrix C, computed without {@code --enlarge}
     */
    <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency);
}
