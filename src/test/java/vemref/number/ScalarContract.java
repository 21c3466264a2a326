package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import vemref.Checks;

/** What every scalar type promises. Errors are taken in exact rationals and bounded by the type's own epsilon. */
@Checks("N1")
abstract class ScalarContract<T> {
    final Arithmetic<T> ar;
    final Random random = new Random(1);

    ScalarContract(Arithmetic<T> ar) {
        this.ar = ar;
    }

    final Rational exact(T x) {
        return ar.toRational(x);
    }

    /** The epsilons by which a double may change in this type: none, unless it is decimal. */
    int errorOfDoubles() {
        return 0;
    }

    /** A value with all its digits in use, of either sign, between 2^−spread and 2^spread or so. */
    final T draw(int spread) {
        int bits = 4 * ar.digits() + 8;
        Rational fraction = Rational.of(new BigInteger(bits, random).setBit(bits), BigInteger.ONE)
                .scalb(random.nextInt(2 * spread + 1) - spread - bits);
        return ar.of(random.nextBoolean() ? fraction : fraction.negate());
    }

    /** Asserts an error of at most so many epsilons times the size. */
    final void assertNear(String what, T actual, Rational expected, Rational size, int epsilons) {
        Rational error = exact(actual).minus(expected).abs();
        Rational unit = size.abs().times(exact(ar.epsilon()));
        assertThat(error.compareTo(unit.times(Rational.of(epsilons))) <= 0)
                .withFailMessage(() -> what + " is " + ar.toDecimal(actual) + ", off by "
                        + (unit.signum() == 0 ? "many" : error.dividedBy(unit).doubleValue()) + " epsilons; allowed: "
                        + epsilons)
                .isTrue();
    }

    final void assertNear(String what, T actual, Rational expected, int epsilons) {
        assertNear(what, actual, expected, expected, epsilons);
    }

    @Test
    void epsilonKeepsThePromisedDigits() {
        assertThat(exact(ar.epsilon())).isGreaterThan(Rational.ZERO).isLessThan(Rational.parse("1e-" + ar.digits()));
        assertThat(ar.compare(ar.add(ar.one(), ar.epsilon()), ar.one())).isPositive();
    }

    @Test
    void eachOperationErrsByAtMostEpsilon() {
        for (int trial = 0; trial < 200; trial++) {
            T a = draw(trial);
            T b = draw(trial);
            assertNear("a + b", ar.add(a, b), exact(a).plus(exact(b)), 1);
            assertNear("a − b", ar.subtract(a, b), exact(a).minus(exact(b)), 1);
            assertNear("a b", ar.multiply(a, b), exact(a).times(exact(b)), 1);
            assertNear("a / b", ar.divide(a, b), exact(a).dividedBy(exact(b)), 1);
            assertNear("a 2ⁿ", ar.scalb(a, trial - 100), exact(a).scalb(trial - 100), 1);
            assertNear("−a", ar.negate(a), exact(a).negate(), 0);
            Rational root = exact(ar.sqrt(ar.abs(a)));
            assertNear("(√a)²", ar.abs(a), root.times(root), 2);
            assertThat(Integer.signum(ar.compare(a, b))).isEqualTo(exact(a).compareTo(exact(b)));
        }
    }

    @Test
    void cancellationDoesNotLowerThePrecisionOfWhatFollows() {
        T small = ar.scalb(ar.one(), -40);
        T difference = ar.subtract(ar.add(ar.one(), small), ar.one());
        assertNear(
                "2⁻⁴⁰ / 3", ar.divide(difference, ar.of(3)), Rational.of(1, 3).scalb(-40), 1);
        T third = ar.ratio(1, 3);
        assertNear("0 + 1/3", ar.add(ar.subtract(third, third), third), exact(third), 0);
    }

    @Test
    void conversionsLoseNoMoreThanRounding() {
        for (String text : new String[] {"0", "0.1", "-1/3", "14", "7.8e-200", "123456789012345678901234567890.5"}) {
            Rational value = Rational.parse(text);
            T x = ar.of(value);
            assertNear(text, x, value, 1);
            assertThat(ar.toDouble(x)).isEqualTo(value.doubleValue());
            assertNear(text + " as a decimal", x, Rational.of(ar.toDecimal(x)), 1);
        }
        for (double value : new double[] {0, -0.1, Math.PI, Double.MAX_VALUE, Double.MIN_VALUE}) {
            assertNear("a double", ar.exactly(value), Rational.exactly(value), errorOfDoubles());
        }
        assertNear(
                "the least long", ar.of(Long.MIN_VALUE), Rational.ONE.scalb(63).negate(), errorOfDoubles());
        assertNear("the greatest long", ar.of(Long.MAX_VALUE), Rational.of(Long.MAX_VALUE), 1);
    }

    @Test
    void zeroHasNoSign() {
        T negated = ar.negate(ar.zero());
        assertThat(ar.signum(negated)).isZero();
        assertThat(ar.compare(negated, ar.zero())).isZero();
        assertNear("atan2(−0, −1)", ar.atan2(negated, ar.of(-1)), exact(ar.pi()), 2);
        assertNear("√0", ar.sqrt(ar.zero()), Rational.ZERO, 0);
        assertNear("sin 0", ar.sin(ar.zero()), Rational.ZERO, 0);
        assertNear("cos 0", ar.cos(ar.zero()), Rational.ONE, 0);
        assertNear("exp 0", ar.exp(ar.zero()), Rational.ONE, 0);
        assertNear("log 1", ar.log(ar.one()), Rational.ZERO, 0);
    }

    @Test
    void integerPowersTakeAnySign() {
        assertNear("(−3)⁵", ar.power(ar.of(-3), 5), Rational.of(-243), 0);
        assertNear("0⁰", ar.power(ar.zero(), 0), Rational.ONE, 0);
        // The error of 1/3 enters four times, and each of two products adds its own.
        assertNear("(−3)⁻⁴", ar.power(ar.of(-3), -4), Rational.of(1, 81), 7);
    }

    /** Arguments are exact in binary where the function would magnify their rounding; four epsilons cover the rest. */
    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = "functions.csv")
    void functionsAgreeWithMpmath(String function, String argument, String value) {
        T x = ar.of(Rational.parse(argument));
        T result =
                switch (function) {
                    case "pi" -> ar.pi();
                    case "sqrt" -> ar.sqrt(x);
                    case "cbrt" -> ar.root(x, 3);
                    case "exp" -> ar.exp(x);
                    case "log" -> ar.log(x);
                    case "sin" -> ar.sin(x);
                    case "cos" -> ar.cos(x);
                    default -> ar.atan2(x, ar.one());
                };
        assertNear(function + " " + argument, result, Rational.parse(value), 4);
    }

    /** Each function ends in a few operations whose errors are not damped, hence four epsilons. */
    @Test
    void functionsAgreeWithApfloatsOwn() {
        for (int trial = 0; trial < (Boolean.getBoolean("vem.thorough") ? 60 : 4); trial++) {
            T x = draw(8);
            T y = draw(8);
            assertAgrees(ar.exp(x), "exp", x, ApfloatMath::exp);
            assertAgrees(ar.log(ar.abs(x)), "log", ar.abs(x), ApfloatMath::log);
            assertAgrees(ar.sin(x), "sin", x, ApfloatMath::sin);
            assertAgrees(ar.cos(x), "cos", x, ApfloatMath::cos);
            assertAgrees(ar.root(ar.abs(x), 5), "fifth root", ar.abs(x), wide -> ApfloatMath.root(wide, 5));
            assertAgrees(ar.atan2(y, x), "atan2", x, wide -> ApfloatMath.atan2(widen(y), wide));
        }
    }

    private void assertAgrees(T actual, String name, T x, UnaryOperator<Apfloat> function) {
        assertNear(
                name + " " + ar.toDecimal(x),
                actual,
                Rational.parse(function.apply(widen(x)).toString()),
                4);
    }

    private Apfloat widen(T x) {
        int digits = ar.digits() + 20;
        return new Apfloat(exact(x).toBigDecimal(new MathContext(digits)), digits);
    }

    @Test
    void atan2KnowsTheQuadrants() {
        int[][] directions = {{-1, -1}, {0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}};
        for (int i = 0; i < directions.length; i++) {
            T angle = ar.atan2(ar.of(directions[i][1]), ar.of(directions[i][0]));
            assertNear("direction " + i, angle, exact(ar.pi()).times(Rational.of(i - 3, 4)), 2);
        }
    }

    @Test
    void whatHasNoValueIsNotFinite() {
        assertUndefined(() -> ar.divide(ar.one(), ar.zero()));
        assertUndefined(() -> ar.divide(ar.zero(), ar.zero()));
        assertUndefined(() -> ar.power(ar.zero(), -1));
        assertUndefined(() -> ar.sqrt(ar.of(-1)));
        assertUndefined(() -> ar.log(ar.zero()));
        assertUndefined(() -> ar.log(ar.of(-1)));
        assertUndefined(() -> ar.atan2(ar.zero(), ar.zero()));
        assertUndefined(() -> ar.exp(ar.of(Rational.parse("1e30"))));
    }

    private void assertUndefined(Supplier<T> operation) {
        try {
            assertThat(ar.isFinite(operation.get())).isFalse();
        } catch (ArithmeticException allowed) {
            assertThat(allowed).hasMessageMatching(".+");
        }
    }
}
