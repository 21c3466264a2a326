package vemref.element;

import java.util.List;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.option.Option;

/** The polynomials of an edge, a polygon or a polyhedron whose first vertex is the origin, by closed formulas. */
final class ExactPiece<T> {
    final Arithmetic<T> ar;
    final int d;
    final PlainPolynomials<T> plain;
    /** The Gram matrix of the plain monomials. */
    final Matrix<T> gram;

    final T measure;
    final T diameter;
    /** The scaled monomials, as columns. */
    final Matrix<T> scaled;
    /** Their Gram–Schmidt basis. */
    final Matrix<T> orthonormal;

    ExactPiece(Method method, Matrix<T> vertices, List<Matrix<T>> simplices) {
        ar = vertices.arithmetic();
        d = vertices.columns();
        plain = new PlainPolynomials<>(ar, d, method.degree());
        gram = plain.gram(simplices);
        measure = gram.get(0, 0);
        T longest = ar.zero();
        for (int i = 0; i < vertices.rows(); i++) {
            Matrix<T> offsets = vertices.minus(vertices.selectRows(filled(vertices.rows(), i)))
                    .transpose();
            longest = ar.max(longest, offsets.columnDots(offsets).maxAbs());
        }
        diameter = ar.sqrt(longest);
        Matrix<T> centre = method.text(Option.CENTRE).equals("centroid")
                ? gram.block(0, 1, 1, 1 + d).scale(inverse(measure))
                : ar.ones(1, vertices.rows()).times(vertices).scale(ar.ratio(1, vertices.rows()));
        T shrink = inverse(length(method.text(Option.SCALE)));
        scaled = plain.substitute(
                plain, centre.scale(ar.negate(shrink)), ar.identity(d).scale(shrink));
        Matrix<T> meanGram = scaled.transposeTimes(gram.times(scaled)).scale(inverse(measure));
        orthonormal = scaled.timesTranspose(meanGram.cholesky().invertLower());
    }

    T length(String kind) {
        return kind.equals("diameter") ? diameter : ar.root(measure, d);
    }

    /** The polynomials of the moments. */
    Matrix<T> momentBasis(Method method) {
        return momentBasis(method, plain.size(method.degree() - 2));
    }

    /** On a facet of the nonconforming space, ∫ x^α φ for the polynomials φ of degree k − 1 that are dual to its moments. */
    Matrix<T> nonconformingMoments(Method method) {
        int count = plain.size(method.degree() - 1);
        Matrix<T> lower = gram.columns(0, count);
        return lower.times(momentBasis(method, count).transposeTimes(lower).solve(ar.identity(count)))
                .scale(measure);
    }

    private Matrix<T> momentBasis(Method method, int low) {
        return (method.text(Option.BASIS).equals("monomial") ? scaled : orthonormal).columns(0, low);
    }

    T inverse(T x) {
        return ar.divide(ar.one(), x);
    }

    private static int[] filled(int count, int value) {
        return IntStream.generate(() -> value).limit(count).toArray();
    }
}
