package vemref.polynomial;

import vemref.number.Matrix;

/**
 * A quadrature rule. Functions are given by their values: a row for each point, a column for each function.
 *
 * @param points one in each row
 * @param weights a column
 */
public record Quadrature<T>(Matrix<T> points, Matrix<T> weights) {
    /** The matrix of the integrals ∫ fᵢ gⱼ. */
    public Matrix<T> integrate(Matrix<T> f, Matrix<T> g) {
        return f.scaleRows(weights).transposeTimes(g);
    }

    /** The row of the integrals ∫ fⱼ. */
    public Matrix<T> integrate(Matrix<T> f) {
        return weights.transposeTimes(f);
    }

    /** The rule for the mean (1/|ω|) ∫. */
    public Quadrature<T> averaging() {
        var ar = weights.arithmetic();
        return new Quadrature<>(points, weights.scale(ar.divide(ar.one(), weights.sum())));
    }
}
