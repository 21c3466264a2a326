package vemref.element;

import vemref.number.Matrix;

/** A form S that controls what a projector Π leaves out. It enters a local matrix as S((I − Π)u, (I − Π)v). */
public interface Stabilization {
    /**
     * The matrix Rᵀ S R, for K = I or ρ = 1.
     *
     * @param C the consistency matrix beside which it stands
     * @param R I − D Π, whose column i holds the degrees of freedom of φᵢ − Πφᵢ
     */
    <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R);

    /**
     * Whether it is one of ours, which grow with the cell as C does and take any scalar type. A user's own gets each cell
     * alone, at its true size and in the run's arithmetic.
     */
    default boolean isBuiltIn() {
        return false;
    }
}
