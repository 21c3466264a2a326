package vemref.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import vemref.Checks;

@Checks("N1")
class FmaTest {
    /** The exponents reach those at which the splitting overflows. */
    @Test
    void splittingGivesTheExactErrorOfAProduct() {
        var random = new Random(1);
        for (int exponent = -900; exponent < 1020; exponent++) {
            double a = Math.scalb(random.nextDouble() + 1, exponent);
            double b = -random.nextDouble() - 1;
            assertThat(Fma.bySplitting(a, b, -a * b)).isEqualTo(Math.fma(a, b, -a * b));
        }
    }
}
