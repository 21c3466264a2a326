package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.mesh.generate.Domain;
import vemref.problem.options.Settings;
import vemref.task.reference.CornerExponents.Wedge;

@Checks("R2")
class CornerExponentsTest {
    /** The bisection ends at the round-off of a phase of a few π. */
    private static final double ROUND_OFF = 1e-13;

    @Test
    void aCornerHasMultiplesOfPiOverItsAngle() {
        var corner = new CornerExponents(List.of(new Wedge(1, 7), new Wedge(1.5 * Math.PI - 1, 7)));
        assertThat(corner.between(true, true).get(1)).isCloseTo(4.0 / 3, within(ROUND_OFF));
        assertThat(corner.between(false, false).get(0)).isCloseTo(2.0 / 3, within(ROUND_OFF));
        assertThat(corner.between(false, true).get(0)).isCloseTo(1.0 / 3, within(ROUND_OFF));
        assertThat(corner.between(true, false).get(1)).isCloseTo(1, within(ROUND_OFF));
    }

    /** Kellogg's s = (4/π) arctan √δ, and 2 − s. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5, 0.01, 1e-8})
    void theCheckerboardHasKelloggs(double delta) {
        var strong = new Wedge(Math.PI / 2, 1);
        var weak = new Wedge(Math.PI / 2, delta);
        List<Double> exponents = new CornerExponents(List.of(strong, weak, strong, weak)).around();
        double s = 4 / Math.PI * Math.atan(Math.sqrt(delta));
        assertThat(exponents.get(0)).isCloseTo(s, within(ROUND_OFF / Math.sqrt(delta)));
        assertThat(exponents.get(1)).isCloseTo(2 - s, within(ROUND_OFF / Math.sqrt(delta)));
    }

    /** The least exponent of each singular point. K = [2 1; 1 2] opens the square's corners to 120° and 60°. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            square |                                        |
            lshape |                                        | 0.667
            slit   | --boundary neumann                     | 0.500
            square | --neumann y=0&x>1/3                    | 0.500
            square | --diffusion 2,1;1,2                    | 1.500 1.500
            square | --steklov y=1 --boundary neumann       | 2.000 2.000
            square | --robin y=0&x>0.5 --boundary neumann   | 1.000 2.000
            square | --potential x*y                        | 4.000 4.000 4.000 4.000
            """)
    void theSingularPointsAreFound(String domain, String options, String exponents) {
        var problem = new ContinuousProblem(
                Domain.named(domain).simplices(), Optional.empty(), Settings.parse(options == null ? "" : options), 10);
        assertThat(problem.singularPoints)
                .extracting(point -> String.format(java.util.Locale.ROOT, "%.3f", point.exponent()))
                .containsExactlyInAnyOrder(exponents == null ? new String[0] : exponents.split(" "));
    }
}
