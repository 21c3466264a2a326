package vemref.task.known;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.problem.options.Settings;

@Checks("E8")
class KnownEigenvalueTest {
    @Test
    void theErrorOfAShortDecimalHasAllItsDigits() {
        KnownEigenvalue first =
                KnownEigenvalue.of("square", Settings.DEFAULT, 1).get(0);
        // The slack is the round-off of the double on the right.
        assertThat(first.error(BigDecimal.valueOf(24)).orElseThrow().doubleValue())
                .isCloseTo(12 / (Math.PI * Math.PI) - 1, within(1e-15));
    }
}
