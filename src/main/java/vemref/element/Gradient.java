package vemref.element;

import java.util.List;
import vemref.number.Matrix;
import vemref.polynomial.Basis;

/**
 * The polynomial vector fields that stand for the gradients ∇φᵢ in the stiffness matrix.
 *
 * @param enlargement ℓ, where the fields have the degree k − 1 + ℓ
 * @param basis its first members q span the polynomials of that degree
 * @param gram ∫ q_α q_β
 * @param components for each axis, the matrix whose column i holds the coefficients for φᵢ
 */
public record Gradient<T>(int enlargement, Basis<T> basis, Matrix<T> gram, List<Matrix<T>> components) {
    /** The values of the q: a row for each point. */
    public Matrix<T> basisAt(Matrix<T> points) {
        return basis.at(points).columns(0, gram.rows());
    }

    /** The consistency matrix for K = I: the integrals of the products of the fields. */
    Matrix<T> products() {
        return components.stream()
                .map(component -> component.transposeTimes(gram.times(component)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }
}
