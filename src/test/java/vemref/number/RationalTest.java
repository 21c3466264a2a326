package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.base.Limits;

@Checks("N1")
class RationalTest {
    @ParameterizedTest
    @CsvSource({
        "0.1,1,10",
        "1/3,1,3",
        "0.,0,1",
        "-0.0,0,1",
        ".5,1,2",
        "+2,2,1",
        "7.8E-002,39,500",
        "1.5D+00,3,2",
        "-6/-4,3,2",
        "0.5/1e1,1,20",
        "0.25000000000000000000000000,1,4",
        "1e3,1000,1"
    })
    void readsWhatProgramsWrite(String text, long numerator, long denominator) {
        assertThat(Rational.parse(text)).isEqualTo(Rational.of(numerator, denominator));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ".",
                "-",
                "NaN",
                "Infinity",
                "1e",
                "1/0",
                "1/",
                "1/2/3",
                "1,5",
                "1 2",
                "0x10",
                "--1",
                "1e99999999999",
                "1e-5001"
            })
    void refusesWhatIsNoNumber(String text) {
        assertThatThrownBy(() -> Rational.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(text);
    }

    @Test
    void refusesAnAbsurdLength() {
        assertThatThrownBy(() -> Rational.parse("1".repeat(Limits.NUMBER_LENGTH + 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
    }

    @Test
    void reachesTheEndsOfDoubleAndBeyond() {
        for (double value : new double[] {Double.MIN_VALUE, Double.MIN_NORMAL, -Double.MAX_VALUE}) {
            assertThat(Rational.exactly(value).doubleValue()).isEqualTo(value);
        }
        assertThat(Rational.parse("1e400").doubleValue()).isInfinite();
        assertThat(Rational.parse("1e-400").doubleValue()).isZero();
        assertThat(Rational.parse("1e400")).isLessThan(Rational.parse("2e400"));
        assertThat(Rational.parse("-1e-400")).isGreaterThan(Rational.parse("-2e-400"));
        assertThatThrownBy(() -> Rational.of(1, 0)).isInstanceOf(ArithmeticException.class);
    }
}
