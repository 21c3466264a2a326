package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.LocalSpace;
import vemref.Run;
import vemref.Stabilization;
import vemref.Studies;
import vemref.Vem;
import vemref.number.Matrix;

/** A result states its problem and the command that repeats it, and a number may be typed as a formula. */
@Checks("I1")
class ResultFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "eigen square:voronoi:2 --seed 5 -k 1 --diffusion '1+x*y' --robin 'x=0 or y=0' --alpha=-1 --potential=-x --at 0.3,0.4 --count 2 --estimate",
                "eigen --domain '-1,0 1,0 0,sqrt(3)' -n 2 --space mixed --sigma 6 --near 2*pi^2 --count 1 --digits 20",
                "solve square:quad:2 --source=-2 --exact 'x^2' --load stabilized",
                "mesh lshape:web:1 --seed 3",
                "element --vertices '-1,0 1,0 0,1' -k 1 --density 2",
                "element square:tri:1 --cell 1 -k 1",
                "conditioning square:tri:1 --cell 1 -k 1..2 --basis monomial",
                "reference '-1,0 1,0 1,1 -1,1' --digits 2 --count 1",
                "adapt lshape:quad:1 --unknowns 40 --bulk 1/3",
                "study square:tri --sizes 2,4 -k 1 --count 1 --boundary neumann",
                "sweep square:quad:2 --tau 1/3..10 --steps 2 --count 1 --sigma 2"
            })
    void theCommandFieldReproducesTheResult(String arguments) {
        JsonNode first = Run.of(arguments + " --json").json();
        assertThat(first.get("command").asText()).startsWith("./vem ");
        assertThat(Run.of(first.get("command").asText().substring("./vem ".length()) + " --json")
                        .json())
                .isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            eigen square:quad:8 -k 1 --diffusion 3                                         | v.json | v.json
            eigen --domain '-1,0 1,0 0,sqrt(3)' -n 2 --seed 4 --sigma '3 / (1+2*sqrt(2))' | v.json | v.json
            export square:quad:2 --diffusion 3 --neumann x=0 --tau 1/2                     | pencil | pencil/export.json
            export square:quad:2 -k 2                                                      | pencil | pencil
            """)
    void checkAcceptsOurOwnOutput(String arguments, String out, String file, @TempDir Path folder) {
        Run.of(arguments + " --json --out '" + folder.resolve(out) + "'").json();
        assertThat(Run.of("check '" + folder.resolve(file) + "' --json")
                        .json()
                        .get("verdict")
                        .asText())
                .isEqualTo("matches");
    }

    @Test
    void checkAcceptsOurElementOfTheMixedForm(@TempDir Path folder) {
        String file = "'" + folder.resolve("e.json") + "'";
        Run.of("element square:quad:1 --cell 0 -k 1 --space mixed --json --out " + file)
                .json();
        assertThat(Run.of("check " + file + " --json").json().get("verdict").textValue())
                .isEqualTo("matches");
    }

    @Test
    void theProblemIsRecordedOptionByOption() {
        JsonNode result = Run.of(
                        "eigen checkerboard:quad:1 --diffusion 3 --diffusion 2=x+2 --neumann x=1 --seed 7 --json")
                .json();
        assertThat(result.get("problem").toString())
                .isEqualTo("{'seed':'7','boundary':'dirichlet','neumann':['x=1'],'diffusion':['3','2=x+2']}"
                        .replace('\'', '"'));
    }

    @Test
    void whatOnlyJavaCanGiveHasNoCommand() {
        Stabilization identity = new Stabilization() {
            @Override
            public <T> Matrix<T> on(LocalSpace<T> space, Matrix<T> consistency) {
                return space.arithmetic().identity(space.size());
            }
        };
        double[][] corners = {{0, 0}, {1, 0}, {0, 1}};
        assertThat(List.of(
                        Vem.on("square:quad:2").stabilization(identity).eigen(1),
                        Studies.create().stabilization(identity).study("square:quad", List.of(2, 3), List.of(1), 1),
                        Studies.sweep(Vem.on(corners, new int[][] {{0, 1, 2}}), "tau", "1..2", 2, 1),
                        Vem.onCell("0,0 1,0 0,1").eigen(1)))
                .allSatisfy(result ->
                        assertThat(result.fields()).containsKey("problem").doesNotContainKey("command"));
    }

    /** With k = 1, the 2 × 2 squares have one unknown, whose eigenvalue is linear in σ. So λ(√2) follows from λ(1) and λ(2). */
    @Test
    void anIrrationalSigmaHoldsToAllDigits() {
        Function<String, BigDecimal> lambda =
                sigma -> Run.eigenvalues("square:quad:2 -k 2-1 --count 1 --digits 10^2 --sigma " + sigma)
                        .get(0);
        BigDecimal step = BigDecimal.valueOf(2).sqrt(new MathContext(110)).subtract(BigDecimal.ONE);
        BigDecimal expected = lambda.apply("1")
                .add(lambda.apply("2").subtract(lambda.apply("1")).multiply(step));
        assertThat(lambda.apply("sqrt(2)")).isCloseTo(expected, within(new BigDecimal("3e-98")));
    }

    @Test
    void anEstimateBeyondTheRangeOfDoubleIsRefusedClearly() {
        Run run = Run.of("eigen square:quad:4 --potential=-1e300 --estimate --json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("range of double").doesNotContain("fault in vem");
    }
}
