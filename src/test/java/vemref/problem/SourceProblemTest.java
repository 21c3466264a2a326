package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Run;

class SourceProblemTest {
    @ParameterizedTest
    @Checks("C4")
    @CsvSource(
            delimiter = '|',
            value = {
                "lshape:web:2 -k 1                              | 0           | 1/3+2*x-y",
                "lshape:voronoi:2 -k 3 --preset paper-text      | -6*x+2      | x^3-y^2+x*y",
                "square:voronoi:3 -k 3 --load stabilized        | -6*x+2      | x^3-y^2+x*y",
                "square:web:2 -k 2 --neumann y>0.5              | -2          | x^2+x*y",
                "square:web:2 -k 2 --boundary neumann           | -2          | x^2+x*y+1",
                "square:voronoi:3 -k 2 --diffusion 2,0.5;0.5,1  | -5          | x^2+x*y",
                "square:voronoi:3 -k 2 --diffusion 1+x          | -1          | x+y",
                "cube:prism:2 -k 3 --edge-dofs moments          | -2*z        | x^2*z+y",
                "cube:voronoi:2 -k 2 --neumann x=1              | -2          | z^2+x*y"
            })
    void polynomialSolutionsAreReproducedToTheWorkingPrecision(String problem, String source, String exact) {
        Run run = Run.of("solve " + problem + " --source " + source + " --exact " + exact + " --precision 45 --json");
        // The conditioning of these small problems takes fewer than ten of the 45 digits.
        assertThat(run.number("errorL2").max(run.number("errorH1"))).isLessThan(new BigDecimal("1e-35"));
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @Checks("C3")
    @CsvSource(
            delimiter = '|',
            value = {
                "--neumann x=1        | -2*exp(x+y)         | exp(x+y)",
                "--boundary neumann   | -2*exp(x+y)         | exp(x+y)",
                "--diffusion exp(x)   | -3*exp(2*x+y)       | exp(x+y)",
                "--diffusion 2,1;1,3  | -7*exp(x+y)         | exp(x+y)"
            })
    void conditionsAndDiffusionKeepTheOrders(String problem, String source, String exact) {
        String command = "solve square:voronoi:%d -k 2 --json " + problem + " --source " + source + " --exact " + exact;
        Run coarse = Run.of(command.formatted(8));
        Run fine = Run.of(command.formatted(16));
        // Two unrelated random meshes scatter an order by a few tenths.
        assertThat(order(coarse, fine, "errorH1")).isGreaterThan(2 - 0.3);
        assertThat(order(coarse, fine, "errorL2")).isGreaterThan(3 - 0.3);
    }

    @Test
    @Checks("C3")
    void normsAreThoseOfTheSolution() {
        Run run = Run.of("solve square:quad:4 -k 4 --source 2*x*(1-x)+2*y*(1-y) --json");
        // u = x (1 − x) y (1 − y) is in P_4, with ∫ u² = 1/900 and ∫ |∇u|² = 1/45; the slack is round-off.
        assertThat(run.number("normL2").doubleValue()).isCloseTo(1.0 / 30, within(1e-13));
        assertThat(run.number("normH1").doubleValue()).isCloseTo(Math.sqrt(1.0 / 45), within(1e-13));
        assertThat(run.json().get("errorL2").isNull()).isTrue();
    }

    @Test
    @Checks("C3")
    void aNeumannProblemWithoutASolutionSaysSo() {
        assertThat(Run.of("solve square:quad:4 --boundary neumann --source 1+x").err())
                .contains("must sum to zero");
    }

    @Test
    @Checks("N2")
    void roundOffIsNotPrintedAsDigits() {
        Run patch = Run.of("solve square:voronoi:4 --source -2 --exact x^2");
        assertThat(patch.out()).containsPattern("error +< \\de-1\\d +< \\de-1\\d");
        assertThat(patch.err()).isEmpty();
        assertThat(Run.of("solve square:quad:4 --source 1 --sigma 1e11").err()).contains("--digits");
    }

    @Test
    @Checks("N2")
    void aSolutionBelowTheRangeOfDoubleIsNotZero() {
        String command = "solve square:quad:2 --json --digits 10 --source ";
        BigDecimal norm = Run.of(command + "1").number("normL2");
        for (int decades : new int[] {200, 400}) {
            assertThat(Run.of(command + "1e-" + decades).number("normL2"))
                    .isEqualByComparingTo(norm.scaleByPowerOfTen(-decades));
        }
    }

    private static double order(Run coarse, Run fine, String field) {
        return Math.log(coarse.number(field).doubleValue() / fine.number(field).doubleValue()) / Math.log(2);
    }
}
