package vemref.element;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.polynomial.Basis;
import vemref.polynomial.Geometry;
import vemref.polynomial.Orthonormal;
import vemref.polynomial.Polytope;
import vemref.polynomial.Quadrature;

/**
 * Keeps the digits of Π∇ on a thin cell.
 *
 * <p>On a cell of width ε, a polynomial that varies across it has ε⁻² times the energy of one that varies only along it.
 * Every member of the orthonormal basis has some of the first kind, so the equations for the second kind are differences of
 * rows of B, and round-off takes a factor ε⁻² from them. Here the test functions are sorted by the axes on which they
 * depend, and the derivatives along the other axes, which vanish, are left out. In exact arithmetic the new rows are
 * combinations of the old, and give the same Π∇.
 */
final class ThinCell {
    /** The aspect ratio up to which the plain equations are used. They lose its square. */
    private static final long ROUND = 10;

    private ThinCell() {}

    /**
     * The rows of B, or rows of equal size with the same span.
     *
     * @param gradientMoments ∫ p_α ∂_a φᵢ for each axis a
     */
    static <T> Matrix<T> balanced(
            Matrix<T> B,
            Polynomials<T> polynomials,
            Basis<T> p,
            List<Matrix<T>> derivatives,
            List<Matrix<T>> gradientMoments) {
        if (!(p instanceof Orthonormal) || !isThin(polynomials.polytope(), derivatives)) {
            return B;
        }
        Arithmetic<T> ar = B.arithmetic();
        int d = derivatives.size();
        Quadrature<T> mean = polynomials.rule().averaging();
        Matrix<T> identity = ar.identity(B.rows());
        Matrix<T> rest = polynomials.polytope().vertices();
        Matrix<T> axes = ar.zeros(d, d);
        Matrix<T> energies = ar.zeros(B.rows(), B.columns());
        Matrix<T> result = energies.copy();
        Matrix<T> before = identity.column(0).times(identity.row(0));
        for (int a = 0; a < d; a++) {
            // The next axis leads to the vertex that is farthest from the span of the earlier axes.
            Matrix<T> longest = farthest(rest);
            Matrix<T> earlier = axes.rows(0, a);
            Matrix<T> axis =
                    Geometry.unit(longest.minus(longest.timesTranspose(earlier).times(earlier)));
            axes.setBlock(a, 0, axis);
            rest = rest.minus(rest.timesTranspose(axis).times(axis));
            energies = energies.plus(
                    Geometry.along(axis, derivatives).transposeTimes(Geometry.along(axis, gradientMoments)));

            // The projector onto the polynomials in the axes so far.
            Matrix<T> projector = identity;
            if (a + 1 < d) {
                var line = new Quadrature<>(mean.points().timesTranspose(axes.rows(0, a + 1)), mean.weights());
                Matrix<T> Q = mean.integrate(p.atRule(), new Orthonormal<>(line, polynomials.degree()).atRule());
                projector = Q.timesTranspose(Q);
            }
            T weight = ar.divide(
                    ar.power(longest.norm(), 2), polynomials.polytope().measure());
            result = result.plus(projector.minus(before).times(energies).scale(weight));
            before = projector;
        }
        result.setBlock(0, 0, B.row(0));
        return result;
    }

    /** The orthonormal members of degree 1 have slopes of about 4 over the cell's least width. */
    private static <T> boolean isThin(Polytope<T> polytope, List<Matrix<T>> derivatives) {
        Arithmetic<T> ar = polytope.vertices().arithmetic();
        int d = derivatives.size();
        T slope = ar.zero();
        for (Matrix<T> derivative : derivatives) {
            slope = ar.max(slope, derivative.block(0, 1, 1, 1 + d).maxAbs());
        }
        return ar.compare(ar.multiply(slope, polytope.vertices().maxAbs()), ar.of(4 * ROUND)) > 0;
    }

    private static <T> Matrix<T> farthest(Matrix<T> points) {
        return IntStream.range(0, points.rows())
                .mapToObj(points::row)
                .max(Comparator.comparing(Matrix::norm, points.arithmetic()::compare))
                .orElseThrow();
    }
}
