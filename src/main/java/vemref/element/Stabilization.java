package vemref.element;

import vemref.number.Matrix;

/** A form S that controls what a projector Π leaves out. It enters a local matrix as S((I − Π)u, (I − Π)v). */
public interface Stabilization {
    /**
     * The matrix Rᵀ S R, for K = I or ρ = 1.
     *
     * @param C the consistency matrix of the form, computed without {@code --enlarge}
     * @param R I − D Π, whose column i holds the degrees of freedom of φᵢ − Πφᵢ
     */
    <T> Matrix<T> on(Element<T> element, Matrix<T> C, Matrix<T> R);
}
