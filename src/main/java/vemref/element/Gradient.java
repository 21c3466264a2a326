package vemref.element;

import java.util.List;
import vemref.number.Arithmetic;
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

    /**
     * An estimate of the relative round-off in the consistency matrix. In an ill-conditioned basis of high degree the
     * coefficients are large, and their products cancel.
     */
    public T roundOff() {
        Arithmetic<T> ar = gram.arithmetic();
        var magnitudes = new Gradient<>(
                enlargement,
                basis,
                gram.abs(),
                components.stream().map(Matrix::abs).toList());
        return ar.multiply(
                ar.epsilon(),
                ar.divide(magnitudes.products().trace(), ar.abs(products().trace())));
    }

    /** The consistency matrix for K = I: the integrals of the products of the fields. */
    Matrix<T> products() {
        return components.stream()
                .map(component -> component.transposeTimes(gram.times(component)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }
}
