package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.problem.precision.Computation;
import vemref.problem.precision.Precision;

/** Checked digits against a run with far more digits than the check took, on problems where double fails. */
@Checks("N2")
class CheckedDigitsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "square:quad:2 -k 14 --basis monomial --count 3, 20",
        "checkerboard:graded:50 -k 2 --boundary neumann --diffusion 2=1e-8 --count 4, 15",
        "square:voronoi:3 -k 3, 5",
        "square:web:2 -k 2 --diffusion 1+x*y --count 2, 45"
    })
    void digitsHoldWhereDoubleFails(String problem, int digits) {
        assertChecked(problem, digits);
    }

    @Test
    void digitsHoldOnACellThatIsAllEdge() throws IOException {
        // The middle strip is 1e-30 wide, so its edges are tiny and its stiffness matrix has a condition of 1e60.
        String gap = "\"0.5" + "0".repeat(28) + "1\"";
        Path mesh = Files.writeString(
                folder.resolve("strip.json"),
                "{\"vertices\": [[0,0],[0.5,0],[%s,0],[1,0],[0,1],[0.5,1],[%s,1],[1,1]],".formatted(gap, gap)
                        + " \"cells\": [[0,1,5,4],[1,2,6,5],[2,3,7,6]]}");
        assertChecked(mesh + " -k 3 --count 2", 20);
    }

    @Test
    void eigenvaluesThatAgreeToTwentyFiveDigitsAreToldApart() throws IOException {
        String top = "\"1." + "0".repeat(24) + "1\"";
        Path mesh = Files.writeString(
                folder.resolve("nearly-square.json"),
                "{\"vertices\": [[0,0],[1,0],[1,%s],[0,%s]], \"cells\": [[0,1,2,3]]}".formatted(top, top));
        List<BigDecimal> values = assertChecked(mesh + " -k 5 --count 3", 35);
        // Stretching y by 1e-25 lowers π² (n² + m²) by 2e-25 π² m², so (2, 1) and (1, 2) part by 6e-25 π², to the
        // method's error on one cell.
        assertThat(values.get(2).subtract(values.get(1)).doubleValue() / (6e-25 * Math.PI * Math.PI))
                .isBetween(0.9, 1.1);
    }

    @Test
    void theRuleIsRaisedForDataThatAreNoPolynomials() {
        String command = "solve square:quad:2 --source 2*pi^2*sin(pi*x)*sin(pi*y) --exact sin(pi*x)*sin(pi*y) --json";
        Run few = Run.of(command + " --digits 15");
        Run many = Run.of(command + " --digits 30");
        assertThat(few.json().get("ruleDegree").asInt())
                .isGreaterThan(8)
                .isLessThan(many.json().get("ruleDegree").asInt());
        for (String field : List.of("errorL2", "errorH1")) {
            assertThat(few.number(field).subtract(many.number(field)).abs())
                    .isLessThanOrEqualTo(few.number(field).ulp());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve square:quad:1 --source abs(x-0.3) --digits 20",
                "eigen square:quad:2 --digits 20 --arithmetic double"
            })
    void digitsThatCannotBeHadAreRefused(String command) {
        Run run = Run.of(command);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("could not be certified");
    }

    @Test
    void thePrecisionIsRaisedByWhatIsLost() {
        // A third, with an error 1e40 times the round-off.
        BigDecimal third = BigDecimal.ONE.divide(BigDecimal.valueOf(3), new MathContext(200));
        Precision.Outcome<BigDecimal> outcome =
                Precision.checked(20).run(giving(digits -> third.add(BigDecimal.valueOf(2, digits - 40))));
        assertThat(outcome.guardDigits().orElseThrow()).isBetween(40, 42);
        assertThat(outcome.result().toPlainString()).startsWith("0." + "3".repeat(21));
    }

    @Test
    void aResultThatNeverSettlesIsRefused() {
        assertThatThrownBy(() -> Precision.checked(5).run(giving(BigDecimal::valueOf)))
                .isInstanceOf(ComputationException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "square:voronoi:16 -k 4",
                "lshape:voronoi:8 -k 3 --boundary neumann",
                "square:voronoi:8 -k 3 --preset paper-text",
                "square:quad:16 -k 4 --preset paper-tables",
                "square:web:4 -k 7 --preset paper-text",
                "square:voronoi:2 -k 11 --working-basis monomial",
                "square:voronoi:2 -k 12",
                "cube:voronoi:2 -k 3",
                "checkerboard:graded:20 -k 3 --boundary neumann --diffusion 2=1e-8"
            })
    void aPlainRunIsRightToItsTableOrSaysSo(String problem) {
        Run plain = Run.of("eigen " + problem + " --json");
        if (plain.status() == 1) {
            assertThat(problem).as("only monomials may defeat double here").containsAnyOf("paper", "monomial");
            assertThat(plain.err()).contains("--digits");
            return;
        }
        List<BigDecimal> wide = Run.eigenvalues(problem + " --precision 30");
        double error = 0;
        for (int i = 0; i < wide.size(); i++) {
            double difference =
                    plain.numbers("eigenvalues").get(i).subtract(wide.get(i)).doubleValue();
            error = Math.max(
                    error,
                    difference == 0 ? 0 : Math.abs(difference / wide.get(i).doubleValue()));
        }
        // The table shows twelve digits. A warning may be early, but not by more than three.
        if (plain.err().contains("--digits")) {
            assertThat(error).isGreaterThan(1e-14);
        } else {
            assertThat(error).isLessThan(1e-11);
        }
    }

    /** A computation whose result is a function of the working digits. */
    private static Computation<BigDecimal> giving(IntFunction<BigDecimal> result) {
        return new Computation<>() {
            @Override
            public <T> BigDecimal run(Arithmetic<T> ar, int ruleDegree) {
                return result.apply(ar.digits());
            }

            @Override
            public List<Figure> figures(BigDecimal value) {
                return List.of(new Figure(value, value));
            }
        };
    }

    private static List<BigDecimal> assertChecked(String problem, int digits) {
        Run run = Run.of("eigen " + problem + " --json --digits " + digits);
        List<BigDecimal> checked = run.numbers("eigenvalues");
        List<BigDecimal> wider = Run.eigenvalues(
                problem + " --precision " + (run.json().get("precision").asInt() + 40));
        assertThat(run.json().has("guardDigits")).isTrue();
        assertThat(checked).hasSameSizeAs(wider);
        for (int i = 0; i < checked.size(); i++) {
            BigDecimal value = checked.get(i);
            assertThat(value.precision()).isEqualTo(value.signum() == 0 ? 1 : digits);
            assertThat(value.subtract(wider.get(i)).abs()).isLessThanOrEqualTo(value.ulp());
        }
        return checked;
    }
}
