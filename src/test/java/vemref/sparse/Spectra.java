package vemref.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.eigen.Pencil;

/** Assertions on eigenpairs. */
final class Spectra {
    private Spectra() {}

    static List<Arithmetic<?>> arithmetics() {
        return List.of(Arithmetics.doubles(), Arithmetics.doubleDouble(), Arithmetics.apfloat(50));
    }

    /**
     * The values are the exact ones from their place on, to within their own bounds and the few ε that the exact ones
     * carry. The bounds are at most ε times the stated condition number, and the vectors are B-orthonormal to that.
     */
    static <T> void assertMatches(Pencil<T> pencil, Eigenpairs<T> pairs, List<T> exact, double condition) {
        Arithmetic<T> ar = pencil.arithmetic();
        for (int i = 0; i < pairs.count(); i++) {
            T expected = exact.get(pairs.first() + i);
            T bound = pairs.errorBounds().get(i);
            T allowed = ar.multiply(expected, ar.add(bound, ar.scalb(ar.epsilon(), 3)));
            assertThat(ar.compare(ar.abs(ar.subtract(pairs.values().get(i), expected)), allowed))
                    .as("value %d is %s, not %s within %s", i, pairs.values().get(i), expected, bound)
                    .isNotPositive();
            assertThat(inEpsilons(ar, bound)).as("bound %d, in ε", i).isLessThan(condition);
        }
        assertOrthonormal(pencil, pairs, condition);
    }

    private static <T> void assertOrthonormal(Pencil<T> pencil, Eigenpairs<T> pairs, double condition) {
        Arithmetic<T> ar = pencil.arithmetic();
        Matrix<T> gram = pairs.vectors().transposeTimes(pencil.mass().times(pairs.vectors()));
        assertThat(inEpsilons(ar, gram.minus(ar.identity(pairs.count())).maxAbs()))
                .as("XᵀB X − I, in ε")
                .isLessThan(condition);
    }

    /**
     * The same for values of any sign: each is within its own bound of the exact one, which is known to within a given
     * distance. The bounds are at most ε times the condition, relative to the value's magnitude plus a scale.
     */
    static <T> void assertMatches(
            Pencil<T> pencil, Eigenpairs<T> pairs, List<T> exact, T known, double scale, double condition) {
        Arithmetic<T> ar = pencil.arithmetic();
        for (int i = 0; i < pairs.count(); i++) {
            T value = pairs.values().get(i);
            T expected = exact.get(pairs.first() + i);
            T bound = ar.multiply(pairs.errorBounds().get(i), ar.signum(value) == 0 ? ar.one() : ar.abs(value));
            T allowed = ar.add(ar.add(bound, known), ar.multiply(ar.abs(expected), ar.epsilon()));
            assertThat(ar.compare(ar.abs(ar.subtract(value, expected)), allowed))
                    .as("value %d is %s, not %s within %s", i, value, expected, bound)
                    .isNotPositive();
            assertThat(inEpsilons(ar, bound) / (Math.abs(ar.toDouble(expected)) + scale))
                    .as("bound %d, in ε", i)
                    .isLessThan(condition);
        }
        assertOrthonormal(pencil, pairs, condition);
    }

    static <T> double inEpsilons(Arithmetic<T> ar, T x) {
        return ar.toDouble(ar.divide(x, ar.epsilon()));
    }
}
