package vemref.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * Homogeneous polynomials of one degree in the barycentric coordinates ξ₀, ξ₁ and ξ₂. Each has a row of coefficients,
 * in the order of the file. A monomial is written as the array e of its three exponents.
 */
record Polynomials(int degree, ExactMatrix coefficients) {
    static List<int[]> monomials(int degree) {
        var monomials = new ArrayList<int[]>();
        for (int s = 0; s <= degree; s++) {
            for (int p = 0; p <= s; p++) {
                monomials.add(new int[] {degree - s, s - p, p});
            }
        }
        return monomials;
    }

    /** The position of a monomial in that list, from its exponents of ξ₁ and ξ₂. */
    private static int position(int e1, int e2) {
        return (e1 + e2) * (e1 + e2 + 1) / 2 + e2;
    }

    /** These plus c times the others. Factors of ξ₀ + ξ₁ + ξ₂ = 1 bring both to the same degree. */
    Polynomials plus(Fraction c, Polynomials others) {
        int d = Math.max(degree, others.degree);
        return new Polynomials(d, raisedTo(d).coefficients.plus(c, others.raisedTo(d).coefficients));
    }

    private Polynomials raisedTo(int d) {
        BiFunction<Integer, int[], BigInteger> raised =
                (i, e) -> at(i, e, 0, -1).add(at(i, e, 1, -1)).add(at(i, e, 2, -1));
        return d == degree ? this : of(degree + 1, raised).raisedTo(d);
    }

    Polynomials times(Fraction c) {
        return new Polynomials(degree, coefficients.times(c));
    }

    /** The derivative along the side from vertex 0 to vertex s, which is ∂/∂ξₛ − ∂/∂ξ₀. */
    Polynomials derivative(int s) {
        IntFunction<Polynomials> partial =
                t -> of(degree - 1, (i, e) -> at(i, e, t, 1).multiply(BigInteger.valueOf(e[t] + 1L)));
        return partial.apply(s).plus(Fraction.MINUS_ONE, partial.apply(0));
    }

    /** The values on the side from one vertex to another, as polynomials in ξ₀ and ξ₁ for those two vertices. */
    Polynomials trace(int from, int to) {
        return of(degree, (i, e) -> {
            int[] monomial = new int[3];
            monomial[from] = e[0];
            return e[2] == 0 ? at(i, monomial, to, e[1]) : BigInteger.ZERO;
        });
    }

    boolean isZero() {
        return Arrays.stream(coefficients.p()).flatMap(Arrays::stream).allMatch(BigInteger.ZERO::equals);
    }

    /** The matrix ∫ fᵢ gⱼ / 2A for g of this degree, by ∫ ξ₀^p ξ₁^q ξ₂^s = 2A p! q! s! / (p + q + s + 2)!. */
    ExactMatrix integrals(Polynomials g) {
        var factorial = new BigInteger[2 * degree + 3];
        Arrays.setAll(factorial, n -> n == 0 ? BigInteger.ONE : factorial[n - 1].multiply(BigInteger.valueOf(n)));
        List<BigInteger> numerators = monomials(2 * degree).stream()
                .map(e -> factorial[e[0]].multiply(factorial[e[1]]).multiply(factorial[e[2]]))
                .toList();
        int[][] e = monomials(degree).toArray(int[][]::new);
        BiFunction<Integer, Integer, BigInteger> product =
                (k, l) -> numerators.get(position(e[k][1] + e[l][1], e[k][2] + e[l][2]));
        var gram = ExactMatrix.of(e.length, e.length, factorial[2 * degree + 2], product);
        return coefficients.timesTranspose(gram).timesTranspose(g.coefficients);
    }

    /** For traces, the matrix c ⨍ fᵢ fⱼ of means over the side, by ⨍ ξ₀^p ξ₁^q = p! q! / (p + q + 1)!. */
    ExactMatrix means(Fraction c) {
        return integrals(this).times(c.times(Fraction.of(2L * degree + 2, 1)));
    }

    /** The polynomials of degree d whose numerators follow from a rule, over the denominator of these. */
    private Polynomials of(int d, BiFunction<Integer, int[], BigInteger> rule) {
        int[][] e = monomials(d).toArray(int[][]::new);
        var matrix = ExactMatrix.of(coefficients.rows(), e.length, coefficients.q(), (i, k) -> rule.apply(i, e[k]));
        return new Polynomials(d, matrix);
    }

    /** In polynomial i, the numerator at the monomial e · ξₛ^power. */
    private BigInteger at(int i, int[] e, int s, int power) {
        int[] product = e.clone();
        product[s] += power;
        return product[s] < 0 ? BigInteger.ZERO : coefficients.p()[i][position(product[1], product[2])];
    }
}
