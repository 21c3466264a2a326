package vemref.task.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;

/**
 * The Bernstein polynomials (d! / e₀! e₁! e₂!) ξ₀^e₀ ξ₁^e₁ ξ₂^e₂ of one degree, in the order of a proof file. Whole
 * coefficients in this basis are whole in the file's too, and derivatives are differences of coefficients.
 *
 * @param exponents the e of each polynomial
 */
record Bernstein(int degree, List<int[]> exponents) {
    static Bernstein of(int degree) {
        var exponents = new ArrayList<int[]>();
        for (int s = 0; s <= degree; s++) {
            for (int p = 0; p <= s; p++) {
                exponents.add(new int[] {degree - s, s - p, p});
            }
        }
        return new Bernstein(degree, exponents);
    }

    int size() {
        return exponents.size();
    }

    /** The position of polynomial k in the basis of another degree, after a change of its exponent of ξₛ; or else −1. */
    int shifted(int k, int s, int change) {
        int[] e = exponents.get(k);
        return e[s] + change < 0 ? -1 : position(e[1] + (s == 1 ? change : 0), e[2] + (s == 2 ? change : 0));
    }

    /** The polynomial that belongs to node j of side s, counted from the side's start. */
    int onSide(int s, int j) {
        int[] e = new int[3];
        e[(s + 1) % 3] = degree - j;
        e[(s + 2) % 3] = j;
        return position(e[1], e[2]);
    }

    /** The factor d! / e₀! e₁! e₂! of each polynomial. */
    List<BigInteger> multinomials() {
        return exponents.stream()
                .map(e -> IntStream.of(e).mapToObj(Bernstein::factorial).reduce(factorial(degree), BigInteger::divide))
                .toList();
    }

    private static BigInteger factorial(int n) {
        return n == 0 ? BigInteger.ONE : factorial(n - 1).multiply(BigInteger.valueOf(n));
    }

    /** The integrals of the products, divided by 2A. */
    <T> Matrix<T> mass(Arithmetic<T> ar) {
        Matrix<T> own = column(ar, multinomials());
        Matrix<T> ofProducts =
                column(ar, of(2 * degree).multinomials()).scale(ar.of((2L * degree + 1) * (2 * degree + 2)));
        return ar.matrix(size(), size(), (k, l) -> {
            int[] e = exponents.get(k);
            int product = position(e[1] + exponents.get(l)[1], e[2] + exponents.get(l)[2]);
            return ar.divide(ar.multiply(own.get(k, 0), own.get(l, 0)), ofProducts.get(product, 0));
        });
    }

    /** The means of the products over side s. They are 2d + 2 times the integrals, for the polynomials of that side. */
    <T> Matrix<T> sideMass(Matrix<T> mass, int s) {
        Arithmetic<T> ar = mass.arithmetic();
        Matrix<T> onSide = ar.matrix(size(), 1, (k, j) -> exponents.get(k)[s] == 0 ? ar.one() : ar.zero());
        return mass.scaleRows(onSide).scaleColumns(onSide).scale(ar.of(2L * degree + 2));
    }

    /** From coefficients of degree d + 1, those in this basis of (∂/∂ξₛ − ∂/∂ξ₀) / (d + 1). */
    <T> Matrix<T> difference(Matrix<T> higher, int s) {
        return higher.selectRows(shifted(s, 1)).minus(higher.selectRows(shifted(0, 1)));
    }

    /** From coefficients of degree d − 1, those of the same functions in this basis. */
    <T> Matrix<T> raised(Matrix<T> lower) {
        Arithmetic<T> ar = lower.arithmetic();
        IntFunction<Matrix<T>> term = s -> lower.selectRows(shifted(s, -1))
                .scaleRows(ar.matrix(size(), 1, (k, j) -> ar.of(exponents.get(k)[s])));
        return term.apply(0).plus(term.apply(1)).plus(term.apply(2)).scale(ar.ratio(1, degree));
    }

    private int[] shifted(int s, int change) {
        return IntStream.range(0, size()).map(k -> shifted(k, s, change)).toArray();
    }

    private static int position(int e1, int e2) {
        return (e1 + e2) * (e1 + e2 + 1) / 2 + e2;
    }

    private static <T> Matrix<T> column(Arithmetic<T> ar, List<BigInteger> entries) {
        return ar.matrix(entries.size(), 1, (k, j) -> ar.of(Rational.of(entries.get(k), BigInteger.ONE)));
    }
}
