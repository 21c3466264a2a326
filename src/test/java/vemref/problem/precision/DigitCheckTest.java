package vemref.problem.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.problem.options.Settings;
import vemref.problem.precision.Computation.Figure;

/** The judge of digits, on made-up computations of the number 1 whose error is known. The lists of runs are regression pins. */
@Checks("N2")
class DigitCheckTest {
    private static final int FIRST_DEGREE = 8;

    /** Its figures follow from the digits of the arithmetic and the degree of the rule. It records both. */
    private record Fake(
            boolean exactRule,
            BiFunction<Integer, Integer, List<Figure>> figures,
            List<Integer> digits,
            List<Integer> degrees)
            implements Computation<List<Figure>> {
        Fake(boolean exactRule, BiFunction<Integer, Integer, List<Figure>> figures) {
            this(exactRule, figures, new ArrayList<>(), new ArrayList<>());
        }

        @Override
        public <T> List<Figure> run(Arithmetic<T> ar, int ruleDegree) {
            digits.add(ar.digits());
            degrees.add(ruleDegree);
            return figures.apply(ar.digits(), ruleDegree);
        }

        @Override
        public List<Figure> figures(List<Figure> result) {
            return result;
        }

        @Override
        public DataRule rule() {
            return new DataRule(FIRST_DEGREE, exactRule);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "12, 2, 15 30",
        "12, 3, 15 30 40",
        "13, 0, 30 40",
        "24, 5, 30 40",
        "24, 6, 30 40 50",
        "25, 0, 31 41",
        "40, 25, 46 56 68 78",
        "20, 29, 30 40 60 70"
    })
    void twoRunsMustAgreeToOneDigitMoreThanAsked(int asked, int lost, String runs) {
        var fake = new Fake(true, (digits, degree) -> rightTo(digits - lost));
        Precision.Outcome<List<Figure>> outcome = Precision.checked(asked).run(fake);
        assertThat(fake.digits).map(String::valueOf).containsExactly(runs.split(" ", -1));
        assertThat(outcome.result()).isEqualTo(rightTo(Collections.max(fake.digits) - lost));
        assertThat(outcome.guardDigits()).hasValue(lost);
    }

    @Test
    void digitsCountFromTheSize() {
        var fake = new Fake(true, (digits, degree) -> List.of(new Figure(error(digits - 10), new BigDecimal("-1e10"))));
        assertThat(Precision.checked(12).run(fake).guardDigits()).hasValue(0);
    }

    @Test
    void runsThatAgreeDoNotCountWhileTheirOwnBoundIsLarge() {
        var fake = new Fake(
                true, (digits, degree) -> List.of(new Figure(BigDecimal.ONE, BigDecimal.ONE, error(digits - 20))));
        assertThat(Precision.checked(10).run(fake).arithmetic().digits()).isEqualTo(40);
    }

    @Test
    void runsWithDifferentCountsOfFiguresDoNotAgree() {
        var fake = new Fake(
                true,
                (digits, degree) ->
                        Collections.nCopies(digits < 30 ? 1 : 2, rightTo(digits).get(0)));
        Precision.checked(10).run(fake);
        assertThat(fake.digits).containsExactly(15, 30, 50);
    }

    @Test
    void onlyApfloatConfirmsThatEverythingIsZero() {
        var zero = new Fake(true, (digits, degree) -> List.of(new Figure(BigDecimal.ZERO, BigDecimal.ZERO)));
        assertThat(Precision.checked(10).run(zero).arithmetic().name()).isEqualTo("apfloat");
        assertThat(Precision.checked(10)
                        .run(new Fake(true, (digits, degree) -> List.of()))
                        .arithmetic()
                        .digits())
                .isEqualTo(30);
        var vanishing = new Fake(
                true, (digits, degree) -> List.of(rightTo(digits).get(0), new Figure(error(digits), BigDecimal.ZERO)));
        assertThatThrownBy(() -> Precision.checked(10).run(vanishing)).hasMessageContaining("did not settle");
    }

    @Test
    void aRunThatBreaksDownIsTriedAgainWithMoreDigitsUpToALimit() {
        var fake = new Fake(true, (digits, degree) -> {
            if (digits < 50) {
                throw new ArithmeticException("overflow");
            }
            return rightTo(digits);
        });
        assertThat(Precision.checked(10).run(fake).arithmetic().digits()).isEqualTo(90);
        var hopeless = new Fake(true, (digits, degree) -> {
            throw new ComputationException("singular");
        });
        assertThatThrownBy(() -> Precision.checked(10).run(hopeless))
                .hasMessage(
                        "10 digits could not be certified: they did not settle at up to 650 working digits. The last failure: singular");
    }

    @Test
    void aForcedTypeIsNotExchangedForAnother() {
        Precision precision = Settings.parse("--digits 12 --arithmetic double").precision();
        assertThatThrownBy(() -> precision.run(new Fake(true, (digits, degree) -> rightTo(digits - 5))))
                .hasMessageContaining("double holds only 9 of them");
        var fake = new Fake(true, (digits, degree) -> rightTo(digits - 10));
        Settings.parse("--digits 12 --arithmetic apfloat").precision().run(fake);
        assertThat(fake.digits).containsExactly(18, 28, 38);
    }

    @ParameterizedTest
    @CsvSource({"13, 21", "14, 31"})
    void theRuleIsRaisedUntilTheDigitsStand(int asked, int lastDegree) {
        var fake = new Fake(false, (digits, degree) -> rightTo(Math.min(digits, degree)));
        Precision.Outcome<List<Figure>> outcome = Precision.checked(asked).run(fake);
        assertThat(outcome.ruleDegree()).isEqualTo(lastDegree);
        assertThat(outcome.result()).isEqualTo(rightTo(lastDegree));
    }

    /** Each raise gains two digits, as for data with a kink. It goes on only while the digits asked for are within reach. */
    @ParameterizedTest
    @CsvSource({"10, 0", "11, 31"})
    void aRuleThatGainsLittleIsGivenUp(int asked, int givenUpAt) {
        List<Integer> degrees = List.of(8, 14, 21, 31, 46, 69, 103, 154, 231);
        var fake = new Fake(false, (digits, degree) -> rightTo(2 + 2 * degrees.indexOf(degree)));
        if (givenUpAt == 0) {
            assertThat(Precision.checked(asked).run(fake).ruleDegree()).isEqualTo(103);
        } else {
            assertThatThrownBy(() -> Precision.checked(asked).run(fake))
                    .hasMessageContaining("hold only 6 with a rule of degree " + givenUpAt);
        }
    }

    private static List<Figure> rightTo(int digits) {
        return List.of(new Figure(BigDecimal.ONE.add(error(digits)), BigDecimal.ONE));
    }

    /** An error that leaves so many digits right. */
    private static BigDecimal error(int digits) {
        return BigDecimal.valueOf(5, digits + 1);
    }
}
