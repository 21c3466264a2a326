package vemref.task.prove;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * Vector fields on a triangle, each with a column of Bernstein coefficients for p and for q. A gradient is
 * p ∇ξ₁ + q ∇ξ₂, and a flux has g₁ = q and g₂ = −p. So the gradient and the curl of a function have the same p and q.
 */
record VectorFields<T>(Matrix<T> p, Matrix<T> q) {
    /** The gradients of functions of degree d + 1, divided by d + 1, in the basis of degree d. */
    static <T> VectorFields<T> differences(Bernstein basis, Matrix<T> functions) {
        return new VectorFields<>(basis.difference(functions, 1), basis.difference(functions, 2));
    }

    /** The fields times a symmetric matrix, which is given as in {@link ProofCell#metric()}. */
    VectorFields<T> times(List<Rational> metric) {
        Arithmetic<T> ar = p.arithmetic();
        T mixed = ar.of(metric.get(1));
        return new VectorFields<>(
                p.scale(ar.of(metric.get(0))).plus(q.scale(mixed)),
                p.scale(mixed).plus(q.scale(ar.of(metric.get(2)))));
    }

    /** The integrals of the fields against the basis, in a metric. */
    VectorFields<T> moments(Matrix<T> mass, List<Rational> metric) {
        return new VectorFields<>(mass.times(p), mass.times(q)).times(metric);
    }

    /** The matrix of the inner products of these fields with those whose moments are given. */
    Matrix<T> dot(VectorFields<T> moments) {
        return p.transposeTimes(moments.p).plus(q.transposeTimes(moments.q));
    }
}
