package vemref.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import vemref.Checks;

@Checks("I2")
class NumbersTest {
    @Test
    void plainShowsExactlyTheDigitsOfTheValue() {
        assertThat(Numbers.plain(new BigDecimal("19.7400"))).isEqualTo("19.7400");
        assertThat(Numbers.plain(new BigDecimal("0.000120"))).isEqualTo("0.000120");
        assertThat(Numbers.plain(new BigDecimal("-4.930E-8"))).isEqualTo("-4.930e-8");
        assertThat(Numbers.plain(new BigDecimal("1.23E+5"))).isEqualTo("1.23e5");
        assertThat(Numbers.plain(new BigDecimal("0E-30"))).isEqualTo("0");
    }

    @Test
    void aDoubleHasNoPadding() {
        assertThat(Numbers.plain(100.0)).isEqualTo("100");
        assertThat(Numbers.plain(0.25)).isEqualTo("0.25");
        assertThat(Numbers.plain(-0.0)).isEqualTo("0");
        assertThat(Numbers.plain(1e60)).isEqualTo("1e60");
    }

    @Test
    void roundingCarriesAndPads() {
        assertThat(Numbers.significant(9.9996, 4)).isEqualTo("10.00");
        assertThat(Numbers.significant(2.0, 3)).isEqualTo("2.00");
        assertThat(Numbers.scientific(9.996e-8, 3)).isEqualTo("1.00e-7");
        assertThat(Numbers.scientific(new BigDecimal("1e-4000"), 2)).isEqualTo("1.0e-4000");
        assertThat(Numbers.fixed(-0.001, 2)).isEqualTo("0.00");
    }
}
