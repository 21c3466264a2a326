package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.base.Limits;
import vemref.number.backend.Arithmetics;

@Checks("N1")
class ApfloatTest {
    private abstract static class AtDigits extends ArithmeticContract<long[]> {
        AtDigits(int digits) {
            super(Arithmetics.apfloat(digits));
        }
    }

    /** At 44 digits the limbs have no bit to spare. */
    @Nested
    class At44Digits extends AtDigits {
        At44Digits() {
            super(44);
        }
    }

    /** Six limbs take the general product. */
    @Nested
    class At62Digits extends AtDigits {
        At62Digits() {
            super(62);
        }
    }

    @Nested
    @Tag("thorough")
    class At10Digits extends AtDigits {
        At10Digits() {
            super(10);
        }
    }

    @Nested
    @Tag("thorough")
    class At300Digits extends AtDigits {
        At300Digits() {
            super(300);
        }
    }

    @Test
    void theHilbertMatrixHasItsIntegerInverseAtTheMostDigits() {
        Arithmetic<long[]> ar = Arithmetics.apfloat(Limits.DIGITS);
        int n = 20;
        Matrix<long[]> hilbert = ar.matrix(n, n, (i, j) -> ar.ratio(1, i + j + 1L));
        // The inverse's entries sum to n². They reach 1e28, and so does the condition number.
        long[] error = ar.subtract(hilbert.solve(ar.ones(n, 1)).sum(), ar.of(n * n));
        assertThat(ar.toRational(error).abs())
                .isLessThan(ar.toRational(ar.of(Rational.parse("1e-" + (Limits.DIGITS - 56)))));
    }

    @Test
    void aLongSumOfFullLimbsDoesNotOverflow() {
        Arithmetic<long[]> ar = Arithmetics.apfloat(100);
        int n = 20_000;
        Matrix<long[]> almostOne = ar.ones(n, 1).scale(ar.subtract(ar.one(), ar.epsilon()));
        long[] error = ar.subtract(almostOne.transposeTimes(almostOne).get(0, 0), ar.of(n));
        // Two epsilons from each square, and one for reading the sum.
        assertThat(ar.toRational(error).abs()).isLessThan(ar.toRational(ar.multiply(ar.epsilon(), ar.of(3L * n))));
    }

    /** The expected values are Taylor polynomials, whose remainders are below t³ = 2⁻³⁶⁰⁰ < ε relative to them. */
    @Test
    void aSeriesKeepsItsHigherTermsForAnArgumentBelowTheRangeOfDouble() {
        Arithmetic<long[]> ar = Arithmetics.apfloat(1000);
        Rational t = Rational.ONE.scalb(-1200);
        Rational cubicTerm = t.times(t).times(t).dividedBy(Rational.of(3));
        Rational tolerance = t.times(ar.toRational(ar.epsilon()));
        Rational arctan = ar.toRational(ar.atan2(ar.of(t), ar.one()));
        Rational log = ar.toRational(ar.log(ar.of(Rational.ONE.plus(t))));
        assertThat(arctan.minus(t.minus(cubicTerm)).abs()).isLessThan(tolerance);
        assertThat(log.minus(t.minus(t.times(t).scalb(-1)).plus(cubicTerm)).abs())
                .isLessThan(tolerance);
    }

    @Test
    void precisionsDoNotMix() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Arithmetics.apfloat(40)
                        .ones(1, 1)
                        .plus(Arithmetics.apfloat(90).ones(1, 1)))
                .withMessageContaining("Convert");
    }
}
