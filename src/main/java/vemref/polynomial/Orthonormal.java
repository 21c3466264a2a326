package vemref.polynomial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/**
 * The result of Gram–Schmidt on the monomials, in their order, for the inner product (1/|ω|) ∫_ω.
 *
 * <p>The monomials themselves are never formed, since their Gram matrix is very ill conditioned. The members of
 * degree 1 are the coordinates z, centred and sheared until they are uncorrelated, so that a thin, slanted piece is as
 * well conditioned as a round one. Higher degrees follow from the three-term recurrence of orthogonal polynomials: with V the products of
 * each z and each member of degree n − 1, and Q the members of degrees n − 2 and n − 1, those of degree n are (V − Q C) U.
 */
public final class Orthonormal<T> implements Basis<T> {
    /** With P the new members, P = (V − Q C) U. With the Gram matrix of V − Q C, V = Q C + P Uᵀ gram. */
    private record Step<T>(Matrix<T> C, Matrix<T> U, Matrix<T> gram) {
        Matrix<T> apply(Matrix<T> V, Matrix<T> Q) {
            return V.minus(Q.times(C)).times(U);
        }
    }

    private final Arithmetic<T> ar;
    private final int d;
    private final int degree;
    private final List<Step<T>> steps = new ArrayList<>();
    private final Matrix<T> atRule;

    /** The basis up to the given degree, from a rule that is exact up to twice that. */
    public Orthonormal(Quadrature<T> rule, int degree) {
        this.ar = rule.points().arithmetic();
        this.d = rule.points().columns();
        this.degree = degree;
        Quadrature<T> mean = rule.averaging();
        this.atRule = constant(rule.points());
        for (int n = 1; n <= degree; n++) {
            Matrix<T> V = n == 1 ? rule.points() : products(n, atRule);
            Matrix<T> Q = degrees(atRule, n - 2, n);
            Matrix<T> C = mean.integrate(Q, V);
            Matrix<T> rest = V.minus(Q.times(C));
            Matrix<T> gram = mean.integrate(rest, rest);
            Matrix<T> U = combination(n, gram);
            // The first U came from a Gram matrix, which squares the condition. A second pass removes its round-off.
            Matrix<T> members = rest.times(U);
            Matrix<T> correction = normalizer(mean.integrate(members, members));
            U = U.times(correction);
            steps.add(new Step<>(C, U, gram));
            atRule.setBlock(0, Grading.start(d, n), members.times(correction));
        }
    }

    @Override
    public Matrix<T> at(Matrix<T> points) {
        Matrix<T> values = constant(points);
        for (int n = 1; n <= degree; n++) {
            Matrix<T> V = n == 1 ? points : products(n, values);
            values.setBlock(0, Grading.start(d, n), steps.get(n - 1).apply(V, degrees(values, n - 2, n)));
        }
        return values;
    }

    @Override
    public Matrix<T> atRule() {
        return atRule;
    }

    @Override
    public List<Matrix<T>> derivatives() {
        List<Matrix<T>> timesZ = IntStream.range(0, degree > 1 ? d : 0)
                .mapToObj(this::multiplication)
                .toList();
        return IntStream.range(0, d)
                .mapToObj(axis -> derivative(steps.get(0).U().row(axis), timesZ))
                .toList();
    }

    /**
     * Differentiates the recurrence by the product rule. A polynomial is represented by its column of coefficients.
     *
     * @param dz the derivatives of the coordinates z along the axis, as a row
     */
    private Matrix<T> derivative(Matrix<T> dz, List<Matrix<T>> timesZ) {
        Matrix<T> members = ar.identity(Grading.start(d, degree));
        Matrix<T> slopes = ar.zeros(members.rows(), atRule.columns());
        slopes.setBlock(0, 1, dz);
        for (int n = 2; n <= degree; n++) {
            int lower = Grading.start(d, n - 1);
            Matrix<T> before = degrees(members, n - 1, n);
            Matrix<T> dBefore = degrees(slopes, n - 1, n).rows(0, lower);
            Matrix<T> dV = sideBySide(b -> before.scale(dz.get(0, b))
                    .plus(timesZ.get(b).columns(0, lower).times(dBefore)));
            slopes.setBlock(0, Grading.start(d, n), steps.get(n - 1).apply(dV, degrees(slopes, n - 2, n)));
        }
        return slopes;
    }

    /** The multiplication by z_b, as a matrix from P_(k−2) to P_(k−1). */
    private Matrix<T> multiplication(int b) {
        Matrix<T> X = ar.zeros(Grading.start(d, degree), Grading.start(d, degree - 1));
        X.set(1 + b, 0, ar.one());
        for (int n = 2; n < degree; n++) {
            Step<T> step = steps.get(n - 1);
            Matrix<T> V = Matrix.stack(List.of(step.C(), step.U().transposeTimes(step.gram())));
            int width = V.columns() / d;
            X.setBlock(Grading.start(d, n - 2), Grading.start(d, n - 1), V.columns(b * width, (b + 1) * width));
        }
        return X;
    }

    /**
     * The U that turns the products into the members of degree n, from the products' Gram matrix.
     *
     * <p>Some of the products have the required leading monomials, in order, so Gram–Schmidt on those defines the
     * members. But using only them lets round-off grow tenfold with each degree on a triangle. So J expands all products in
     * the members, and U is its pseudo-inverse: of all combinations that give the members, the one of least norm.
     */
    private Matrix<T> combination(int n, Matrix<T> gram) {
        if (n == 1) {
            try {
                return normalizer(gram);
            } catch (ComputationException singular) {
                // The Gram matrix of a slanted piece loses the aspect ratio squared. The second pass undoes the shift.
                T shift = ar.multiply(ar.of(16), ar.epsilon());
                return normalizer(
                        gram.plus(ar.identity(d).scaleRows(gram.diagonal().scale(shift))));
            }
        }
        int[] leading = Grading.leadingProducts(d, n);
        Matrix<T> rows = gram.selectRows(leading);
        Matrix<T> J = normalizer(rows.selectColumns(leading)).transposeTimes(rows);
        return J.timesTranspose(J).solve(J).transpose();
    }

    /** The upper triangular matrix that makes functions with this Gram matrix orthonormal. */
    private static <T> Matrix<T> normalizer(Matrix<T> gram) {
        return gram.cholesky().invertLower().transpose();
    }

    /** The columns of degree n − 1, times each of the coordinates z. */
    private Matrix<T> products(int n, Matrix<T> values) {
        Matrix<T> before = degrees(values, n - 1, n);
        return sideBySide(b -> before.scaleRows(values.column(1 + b)));
    }

    private Matrix<T> sideBySide(IntFunction<Matrix<T>> forVariable) {
        Matrix<T> first = forVariable.apply(0);
        Matrix<T> all = ar.zeros(first.rows(), d * first.columns());
        for (int b = 0; b < d; b++) {
            all.setBlock(0, b * first.columns(), b == 0 ? first : forVariable.apply(b));
        }
        return all;
    }

    /** The columns from one degree up to, and without, another. */
    private Matrix<T> degrees(Matrix<T> values, int from, int to) {
        return values.columns(Grading.start(d, from), Grading.start(d, to));
    }

    /** Room for the basis at the points, with p₀ = 1 filled in. */
    private Matrix<T> constant(Matrix<T> points) {
        Matrix<T> values = ar.zeros(points.rows(), Basis.size(d, degree));
        values.setBlock(0, 0, ar.ones(points.rows(), 1));
        return values;
    }
}
