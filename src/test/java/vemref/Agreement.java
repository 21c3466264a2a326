package vemref;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Compares lists of decimals in decimal arithmetic, so that no digit is lost on the way. */
public final class Agreement {
    private Agreement() {}

    /** Asserts that each value is within a relative tolerance of the one expected; a zero must be exact. */
    public static void assertAgree(String what, List<BigDecimal> actual, List<BigDecimal> expected, double tolerance) {
        assertThat(actual).as(what).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.get(i).subtract(expected.get(i)).abs())
                    .as("%s: number %d is %s, and should be %s", what, i + 1, actual.get(i), expected.get(i))
                    .isLessThanOrEqualTo(expected.get(i).abs().multiply(BigDecimal.valueOf(tolerance)));
        }
    }

    /** The decimals in a text, between blanks. */
    public static List<BigDecimal> decimals(String text) {
        return Arrays.stream(text.strip().split(" +")).map(BigDecimal::new).toList();
    }
}
