package vemref.proof;

import java.math.BigInteger;
import java.util.function.BiFunction;

/** A rational matrix, held as the whole numbers p over one denominator q &gt; 0. */
record ExactMatrix(int rows, int columns, BigInteger[][] p, BigInteger q) {
    static ExactMatrix of(int rows, int columns, BigInteger q, BiFunction<Integer, Integer, BigInteger> numerator) {
        Rejection.require(q.bitLength() <= 1_000_000, "An integral has a denominator of more than a million bits.");
        var p = new BigInteger[rows][columns];
        for (int entry = 0; entry < rows * columns; entry++) {
            p[entry / columns][entry % columns] = numerator.apply(entry / columns, entry % columns);
        }
        return new ExactMatrix(rows, columns, p, q);
    }

    /** This matrix plus c times another. The denominator grows only by the factors that it lacks. */
    ExactMatrix plus(Fraction c, ExactMatrix other) {
        var ratio = new Fraction(c.p().multiply(q), c.q().multiply(other.q));
        BiFunction<Integer, Integer, BigInteger> sum =
                (i, j) -> p[i][j].multiply(ratio.q()).add(other.p[i][j].multiply(ratio.p()));
        return of(rows, columns, q.multiply(ratio.q()), sum);
    }

    ExactMatrix times(Fraction c) {
        return of(rows, columns, q.multiply(c.q()), (i, j) -> p[i][j].multiply(c.p()));
    }

    ExactMatrix timesTranspose(ExactMatrix other) {
        return of(rows, other.rows, q.multiply(other.q), (i, j) -> {
            BigInteger sum = BigInteger.ZERO;
            for (int k = 0; k < columns; k++) {
                sum = sum.add(p[i][k].multiply(other.p[j][k]));
            }
            return sum;
        });
    }
}
