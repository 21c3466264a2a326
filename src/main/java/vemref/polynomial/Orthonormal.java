package vemref.polynomial;

import java.util.ArrayList;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * The result of Gram–Schmidt on the monomials, in their order, for the inner product (1/|ω|) ∫_ω.
 *
 * <p>The monomials themselves are never formed, since their Gram matrix is hopelessly ill conditioned. As in Arnoldi's
 * method, the candidates V of a degree are the members of the degree before times the members z of degree 1, and the new
 * members are (V − Q C) U, where Q holds all earlier members. Each candidate has the leading monomial that is due, and U
 * is upper triangular with a positive diagonal, so the result is the same. The z are the coordinates, centred and
 * sheared until they are uncorrelated, which makes a thin, slanted piece as harmless as a round one.
 */
public final class Orthonormal<T> implements Basis<T> {
    private record Step<T>(Matrix<T> C, Matrix<T> U) {
        Matrix<T> apply(Matrix<T> V, Matrix<T> Q) {
            return V.minus(Q.columns(0, C.rows()).times(C)).times(U);
        }
    }

    private final Arithmetic<T> ar;
    private final int d;
    private final int degree;
    private final Quadrature<T> mean;
    private final List<Step<T>> steps = new ArrayList<>();
    private final Matrix<T> atRule;

    /** The basis up to the given degree, from a rule that is exact up to twice that. */
    public Orthonormal(Quadrature<T> rule, int degree) {
        this.ar = rule.points().arithmetic();
        this.d = rule.points().columns();
        this.degree = degree;
        this.mean = rule.averaging();
        this.atRule = constant(rule.points());
        for (int n = 1; n <= degree; n++) {
            Matrix<T> V = candidates(n, rule.points(), atRule);
            Matrix<T> Q = atRule.columns(0, Grading.start(d, n));
            // Each of the two stages is done twice: the second pass removes the round-off of the first.
            Matrix<T> C = mean.integrate(Q, V);
            C = C.plus(mean.integrate(Q, V.minus(Q.times(C))));
            Matrix<T> rest = V.minus(Q.times(C));
            Matrix<T> U = normalizer(rest);
            U = U.times(normalizer(rest.times(U)));
            steps.add(new Step<>(C, U));
            atRule.setBlock(0, Q.columns(), rest.times(U));
        }
    }

    @Override
    public Matrix<T> at(Matrix<T> points) {
        Matrix<T> Q = constant(points);
        for (int n = 1; n <= degree; n++) {
            Q.setBlock(0, Grading.start(d, n), steps.get(n - 1).apply(candidates(n, points, Q), Q));
        }
        return Q;
    }

    @Override
    public Matrix<T> atRule() {
        return atRule;
    }

    /** Differentiates the recurrence at the rule's points, by the product rule, and expands the result in the basis. */
    @Override
    public Matrix<T> derivative(int axis) {
        Matrix<T> dz = steps.get(0).U().row(axis);
        Matrix<T> dQ = ar.zeros(atRule.rows(), atRule.columns());
        dQ.setBlock(0, 1, dz.selectRows(new int[dQ.rows()]));
        for (int n = 2; n <= degree; n++) {
            Matrix<T> dV = Grading.next(d, n, before(n, atRule), (variable, q) -> q.scale(dz.get(0, variable)))
                    .plus(timesCoordinates(n, dQ, atRule));
            dQ.setBlock(0, Grading.start(d, n), steps.get(n - 1).apply(dV, dQ));
        }
        return mean.integrate(atRule.columns(0, Grading.start(d, degree)), dQ);
    }

    /** The U that makes the columns of V U orthonormal. */
    private Matrix<T> normalizer(Matrix<T> V) {
        return mean.integrate(V, V).cholesky().invertLower().transpose();
    }

    private Matrix<T> candidates(int n, Matrix<T> points, Matrix<T> Q) {
        return n == 1 ? points : timesCoordinates(n, Q, Q);
    }

    /** The columns of degree n − 1 of F, times the coordinates z that Q holds. */
    private Matrix<T> timesCoordinates(int n, Matrix<T> F, Matrix<T> Q) {
        return Grading.next(d, n, before(n, F), (variable, f) -> f.scaleRows(Q.column(1 + variable)));
    }

    private Matrix<T> before(int n, Matrix<T> Q) {
        return Q.columns(Grading.start(d, n - 1), Grading.start(d, n));
    }

    /** Room for the basis at the points, with p₀ = 1 filled in. */
    private Matrix<T> constant(Matrix<T> points) {
        Matrix<T> Q = ar.zeros(points.rows(), Basis.size(d, degree));
        Q.setBlock(0, 0, ar.ones(points.rows(), 1));
        return Q;
    }
}
