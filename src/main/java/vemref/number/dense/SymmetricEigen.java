package vemref.number.dense;

import java.util.ArrayList;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Breakdown;
import vemref.number.Eigen;
import vemref.number.Matrix;

/**
 * The symmetric QR algorithm for extended precision, which no library offers: Householder reflections to a tridiagonal matrix, then implicit steps with Wilkinson's
 * shift. All work of order n³ is in matrix products.
 */
final class SymmetricEigen<T> {
    /** Convergence is cubic as a rule and never worse than linear, so this is reached only by a fault. */
    private static final int STEPS_PER_VALUE = 60;

    private final Arithmetic<T> ar;
    private final int n;
    private final List<T> diagonal = new ArrayList<>();
    /** Entry i joins rows i and i + 1. */
    private final List<T> beside = new ArrayList<>();
    /** Qᵀ, where Qᵀ A Q is the present matrix. It has no columns if the vectors are not wanted. */
    private final Matrix<T> basis;

    private SymmetricEigen(Arithmetic<T> ar, int n, boolean withVectors) {
        this.ar = ar;
        this.n = n;
        basis = withVectors ? ar.identity(n) : ar.zeros(n, 0);
    }

    /** In any order, for a symmetric matrix with entries of about one at most. */
    static <T> Eigen<T> solve(Matrix<T> a, boolean withVectors) {
        var solver = new SymmetricEigen<>(a.arithmetic(), a.rows(), withVectors);
        solver.tridiagonalize(a);
        solver.diagonalize();
        return new Eigen<>(solver.diagonal, solver.basis.transpose());
    }

    private void tridiagonalize(Matrix<T> a) {
        Matrix<T> rest = a;
        for (int m = n; m > 0; m--) {
            diagonal.add(rest.get(0, 0));
            Matrix<T> below = rest.block(1, m, 0, 1);
            rest = rest.block(1, m, 1, m);
            if (m > 1) {
                beside.add(reflect(below, rest));
            }
        }
    }

    /** Finds the H = I − β v vᵀ that takes x to α e₁, applies it to both sides of A and to Qᵀ, and returns α. */
    private T reflect(Matrix<T> x, Matrix<T> A) {
        int m = x.rows();
        T first = x.get(0, 0);
        T rest = x.rows(1, m).maxAbs();
        if (ar.compare(rest, ar.multiply(ar.epsilon(), ar.epsilon())) <= 0) {
            return first;
        }
        T length = ar.sqrt(x.transposeTimes(x).get(0, 0));
        T alpha = ar.signum(first) < 0 ? length : ar.negate(length);
        Matrix<T> v = x.copy();
        v.set(0, 0, ar.subtract(first, alpha));
        Matrix<T> betaV = v.scale(ar.divide(ar.of(-1), ar.multiply(alpha, v.get(0, 0))));

        // H A H = A − v wᵀ − w vᵀ, with p = β A v and w = p − (β vᵀp / 2) v.
        Matrix<T> p = A.times(betaV);
        Matrix<T> w = p.minus(v.scale(ar.scalb(betaV.transposeTimes(p).get(0, 0), -1)));
        A.addProduct(
                Matrix.stack(List.of(v.transpose(), w.transpose())).transpose().scale(ar.of(-1)),
                Matrix.stack(List.of(w.transpose(), v.transpose())));

        Matrix<T> rows = basis.rows(n - m, n);
        rows.addProduct(betaV.scale(ar.of(-1)), v.transposeTimes(rows));
        basis.setBlock(n - m, 0, rows);
        return alpha;
    }

    private void diagonalize() {
        int steps = 0;
        for (int last = n - 1; last > 0; ) {
            int first = last;
            while (first > 0 && !isNegligible(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
            } else if (steps++ < STEPS_PER_VALUE * n) {
                step(first, last);
            } else {
                throw Breakdown.notConverged(ar, n);
            }
        }
    }

    /** Judged beside its neighbours, which spares the small eigenvalues of a graded matrix, down to epsilon². */
    private boolean isNegligible(int i) {
        T neighbours = ar.add(ar.abs(diagonal.get(i)), ar.abs(diagonal.get(i + 1)));
        T bound = ar.multiply(ar.epsilon(), ar.max(neighbours, ar.epsilon()));
        return ar.compare(ar.abs(beside.get(i)), bound) <= 0;
    }

    /** One QR step on rows first..last: a rotation makes a bulge, and further ones chase it off the end. */
    private void step(int first, int last) {
        T x = ar.subtract(diagonal.get(first), wilkinsonShift(last));
        T bulge = beside.get(first);
        for (int k = first; k < last && ar.signum(bulge) != 0; k++) {
            T radius = hypot(x, bulge);
            T inverse = ar.divide(ar.one(), radius);
            T cos = ar.multiply(x, inverse);
            T sin = ar.multiply(bulge, inverse);
            if (k > first) {
                beside.set(k - 1, radius);
            }
            T mixed = ar.add(
                    ar.multiply(sin, ar.subtract(diagonal.get(k + 1), diagonal.get(k))),
                    ar.multiply(ar.add(cos, cos), beside.get(k)));
            T moved = ar.multiply(sin, mixed);
            diagonal.set(k, ar.add(diagonal.get(k), moved));
            diagonal.set(k + 1, ar.subtract(diagonal.get(k + 1), moved));
            x = ar.subtract(ar.multiply(cos, mixed), beside.get(k));
            beside.set(k, x);
            if (k + 1 < last) {
                bulge = ar.multiply(sin, beside.get(k + 1));
                beside.set(k + 1, ar.multiply(cos, beside.get(k + 1)));
            }
            rotateBasis(k, cos, sin);
        }
    }

    /** The eigenvalue of the last 2 × 2 block that is nearer to its last entry. */
    private T wilkinsonShift(int last) {
        T half = ar.scalb(ar.subtract(diagonal.get(last - 1), diagonal.get(last)), -1);
        T coupling = beside.get(last - 1);
        T radius = hypot(half, coupling);
        T divisor = ar.signum(half) < 0 ? ar.subtract(half, radius) : ar.add(half, radius);
        return ar.subtract(diagonal.get(last), ar.divide(ar.multiply(coupling, coupling), divisor));
    }

    private T hypot(T a, T b) {
        return ar.sqrt(ar.add(ar.multiply(a, a), ar.multiply(b, b)));
    }

    private void rotateBasis(int k, T cos, T sin) {
        if (basis.columns() > 0) {
            Matrix<T> rotation =
                    ar.column(List.of(cos, sin, ar.negate(sin), cos)).reshape(2, 2);
            basis.setBlock(k, 0, rotation.times(basis.rows(k, k + 2)));
        }
    }
}
