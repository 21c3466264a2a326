package vemref.polynomial;

import java.util.List;
import vemref.number.Matrix;

/**
 * A basis p₀ = 1, p₁, … of the polynomials P_k on a piece. It is graded: for each degree its first members span the
 * polynomials of that degree.
 */
public interface Basis<T> {
    /** The values: a row for each point, a column for each polynomial. */
    Matrix<T> at(Matrix<T> points);

    /** The values at the points of the rule that the basis was built with. */
    Matrix<T> atRule();

    /** For each axis a, the matrix whose column j holds the coefficients of ∂pⱼ/∂x_a: dim P_(k−1) × dim P_k. */
    List<Matrix<T>> derivatives();

    /** dim P_degree in the given number of variables; 0 for a negative degree. */
    static int size(int variables, int degree) {
        int size = degree < 0 ? 0 : 1;
        for (int i = 1; i <= variables; i++) {
            size = size * (degree + i) / i;
        }
        return size;
    }
}
