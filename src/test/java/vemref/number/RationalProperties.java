package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;

/** Rationals against schoolbook fractions of BigIntegers, on both sides of the size at which longs give out. */
@Checks("N1")
class RationalProperties {
    @Provide
    Arbitrary<Rational> rationals() {
        Arbitrary<BigInteger> integers = Combinators.combine(
                        Arbitraries.of(0, 3, 20, 31, 32, 53, 61, 62, 63, 64, 130), Arbitraries.longs())
                .as((bits, seed) -> new BigInteger(bits, new Random(seed)));
        return Combinators.combine(
                        integers,
                        integers,
                        Arbitraries.of(1, -1),
                        Arbitraries.integers().between(-70, 70))
                .as((p, q, sign, shift) -> Rational.of(p, q.add(BigInteger.ONE).multiply(BigInteger.valueOf(sign)))
                        .scalb(shift));
    }

    private static void assertIs(Rational actual, BigInteger p, BigInteger q) {
        assertThat(actual.numerator().multiply(q))
                .isEqualTo(actual.denominator().multiply(p));
        assertThat(actual.numerator().gcd(actual.denominator())).isOne();
        assertThat(actual.denominator()).isPositive();
        assertThat(actual).isEqualTo(Rational.of(p, q)).hasSameHashCodeAs(Rational.of(p, q));
    }

    @Property(tries = 1000)
    void operationsAreExactAndReduced(@ForAll("rationals") Rational a, @ForAll("rationals") Rational b) {
        BigInteger left = a.numerator().multiply(b.denominator());
        BigInteger right = b.numerator().multiply(a.denominator());
        BigInteger common = a.denominator().multiply(b.denominator());
        assertIs(a.plus(b), left.add(right), common);
        assertIs(a.minus(b), left.subtract(right), common);
        assertIs(a.times(b), a.numerator().multiply(b.numerator()), common);
        assertThat(a.plus(b).minus(b)).isEqualTo(a);
        assertThat(a.compareTo(b)).isEqualTo(left.compareTo(right));
        assertThat(a.compareTo(a.plus(Rational.ONE.scalb(-400)))).isNegative();
        if (b.signum() != 0) {
            assertIs(a.dividedBy(b), left, right);
            assertThat(b.abs().scalb(-b.exponent()))
                    .isGreaterThanOrEqualTo(Rational.ONE)
                    .isLessThan(Rational.of(2));
        }
    }

    @Property(tries = 500)
    void textAndDoublesReadBack(@ForAll("rationals") Rational a) {
        assertThat(Rational.parse(a.toString())).isEqualTo(a);
        double nearest = Double.parseDouble(a.toBigDecimal(new MathContext(80)).toString());
        assertThat(a.doubleValue()).isBetween(Math.nextDown(nearest), Math.nextUp(nearest));
        assertThat(Rational.exactly(nearest)).isEqualTo(Rational.of(new BigDecimal(nearest)));
        assertThat(Rational.parse(Double.toString(nearest)).doubleValue()).isEqualTo(nearest);
    }

    @Property(tries = 500)
    void decimalsAreReadAndWrittenAsBigDecimalDoes(
            @ForAll long digits, @ForAll @IntRange(min = -30, max = 60) int scale) {
        BigDecimal decimal = BigDecimal.valueOf(digits, scale);
        assertThat(Rational.parse(decimal.toString())).isEqualTo(Rational.of(decimal));
        assertThat(Rational.parse(decimal.toPlainString()))
                .hasToString(decimal.stripTrailingZeros().toPlainString());
    }
}
