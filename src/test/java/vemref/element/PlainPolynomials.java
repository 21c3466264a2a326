package vemref.element;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/** Polynomials as columns of coefficients of the plain monomials x^α, with their integrals in closed form. */
final class PlainPolynomials<T> {
    private final Arithmetic<T> ar;
    private final int d;
    private final int degree;
    /** The exponents up to twice the degree, in the method's order. */
    private final List<List<Integer>> exponents;

    private final Map<List<Integer>, Integer> places = new HashMap<>();

    PlainPolynomials(Arithmetic<T> ar, int d, int degree) {
        this.ar = ar;
        this.d = d;
        this.degree = degree;
        int base = 2 * degree + 1;
        exponents = IntStream.range(0, (int) Math.pow(base, d))
                .mapToObj(code -> IntStream.range(0, d)
                        .mapToObj(axis -> base - 1 - code / (int) Math.pow(base, d - 1 - axis) % base)
                        .toList())
                .filter(alpha -> order(alpha) < base)
                .sorted(Comparator.comparingInt(PlainPolynomials::order))
                .toList();
        exponents.forEach(alpha -> places.put(alpha, places.size()));
    }

    /** dim P_n. */
    int size(int n) {
        return (int) exponents.stream().filter(alpha -> order(alpha) <= n).count();
    }

    /** The monomials at the points. */
    Matrix<T> at(Matrix<T> points) {
        Matrix<T> values = ar.ones(points.rows(), size(degree));
        for (int j = 1; j < values.columns(); j++) {
            int axis = firstAxis(j);
            values.setBlock(0, j, values.column(shifted(j, axis, -1)).scaleRows(points.column(axis)));
        }
        return values;
    }

    /** ∂/∂x_axis. */
    Matrix<T> derivative(int axis) {
        int size = size(degree);
        return ar.matrix(
                size,
                size,
                (i, j) -> shifted(j, axis, -1) == i ? ar.of(exponents.get(j).get(axis)) : ar.zero());
    }

    /** The monomials x^α as polynomials in the variables ξ of another family, where x = origin + ξ frame. */
    Matrix<T> substitute(PlainPolynomials<T> other, Matrix<T> origin, Matrix<T> frame) {
        int rows = other.size(degree);
        Matrix<T> result = ar.zeros(rows, size(degree));
        result.set(0, 0, ar.one());
        for (int j = 1; j < result.columns(); j++) {
            int axis = firstAxis(j);
            Matrix<T> parent = result.column(shifted(j, axis, -1));
            Matrix<T> product = parent.scale(origin.get(0, axis));
            for (int b = 0; b < other.d; b++) {
                product = product.plus(other.timesVariable(parent, b).scale(frame.get(b, axis)));
            }
            result.setBlock(0, j, product);
        }
        return result;
    }

    /**
     * The Gram matrix over a sum of signed simplices, each with one corner at the origin and the others v as rows. Over
     * one, ∫ x^α is det(v) α! / (|α| + d)! times the coefficient of t^α in Π_v 1/(1 − t·v): see Baldoni, Berline, De
     * Loera, Köppe and Vergne, How to integrate a polynomial over a simplex (2011).
     */
    Matrix<T> gram(List<Matrix<T>> simplices) {
        // A row for each α, a column for each simplex.
        Matrix<T> series = ar.zeros(exponents.size(), simplices.size());
        series.setBlock(0, 0, ar.ones(1, simplices.size()));
        for (int corner = 0; corner < d; corner++) {
            for (int n = 1; n <= 2 * degree; n++) {
                int[] rows = IntStream.range(size(n - 1), size(n)).toArray();
                for (int axis = 0; axis < d; axis++) {
                    int v = corner;
                    int a = axis;
                    Matrix<T> coordinate = ar.matrix(
                            simplices.size(), 1, (s, j) -> simplices.get(s).get(v, a));
                    int[] lower = IntStream.of(rows).map(i -> shifted(i, a, -1)).toArray();
                    series.addToRows(rows, series.selectRows(lower).scaleColumns(coordinate));
                }
            }
        }
        Matrix<T> integrals = series.times(
                        ar.column(simplices.stream().map(this::determinant).toList()))
                .scaleRows(ar.matrix(exponents.size(), 1, (i, j) -> ar.of(factorials(exponents.get(i)))));
        int size = size(degree);
        int[] sums = IntStream.range(0, size * size)
                .map(ij -> places.get(IntStream.range(0, d)
                        .mapToObj(axis -> exponents.get(ij / size).get(axis)
                                + exponents.get(ij % size).get(axis))
                        .toList()))
                .toArray();
        return integrals.selectRows(sums).reshape(size, size);
    }

    private Matrix<T> timesVariable(Matrix<T> polynomial, int axis) {
        return polynomial.selectRows(IntStream.range(0, polynomial.rows())
                .map(i -> shifted(i, axis, -1))
                .toArray());
    }

    /** By Laplace's expansion. */
    private T determinant(Matrix<T> v) {
        T sum = v.rows() == 0 ? ar.one() : ar.zero();
        for (int j = 0; j < v.rows(); j++) {
            int without = j;
            int[] others =
                    IntStream.range(0, v.rows()).filter(c -> c != without).toArray();
            T term = ar.multiply(v.get(0, j), determinant(v.rows(1, v.rows()).selectColumns(others)));
            sum = j % 2 == 0 ? ar.add(sum, term) : ar.subtract(sum, term);
        }
        return sum;
    }

    private Rational factorials(List<Integer> alpha) {
        return Rational.of(
                alpha.stream().map(PlainPolynomials::factorial).reduce(BigInteger.ONE, BigInteger::multiply),
                factorial(order(alpha) + d));
    }

    private static BigInteger factorial(int n) {
        return n == 0 ? BigInteger.ONE : factorial(n - 1).multiply(BigInteger.valueOf(n));
    }

    private int firstAxis(int j) {
        return IntStream.range(0, d)
                .filter(axis -> exponents.get(j).get(axis) > 0)
                .findFirst()
                .orElseThrow();
    }

    /** The place of the exponent with one entry changed, or −1. */
    private int shifted(int j, int axis, int by) {
        var alpha = new ArrayList<>(exponents.get(j));
        alpha.set(axis, alpha.get(axis) + by);
        return places.getOrDefault(alpha, -1);
    }

    private static int order(List<Integer> alpha) {
        return alpha.stream().mapToInt(Integer::intValue).sum();
    }
}
