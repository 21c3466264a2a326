package vemref.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.Studies;
import vemref.Vem;
import vemref.base.Progress;

@Checks("I1")
class SweepCommandTest {
    private static final String PROBLEM = "square:voronoi:6 -k 1 --count 3";

    /** The critical value has three digits, so one percent to either side is beyond its uncertainty. */
    @ParameterizedTest
    @Checks("C6")
    @CsvSource({
        "tau, 0.01..1000, '', 0.99",
        "tau, 0..1000, '', 0.99",
        "sigma, 1e-4..10, --tau 1, 1.01",
        "sigma, 1e-6..1, '', 1.01",
        "sigma, 0..1, '', 1.01"
    })
    void eigenFindsSuspectModesOnJustOneSideOfTheCriticalValue(
            String parameter, String range, String fixed, double cleanSide) {
        String options = PROBLEM + " " + fixed + " --json --" + parameter + " ";
        double critical = Run.of("sweep " + options + range + " --steps 5")
                .number("critical")
                .doubleValue();
        assertThat(Run.of("eigen " + options + critical * cleanSide).json().get("suspect"))
                .isEmpty();
        assertThat(Run.of("eigen " + options + critical / cleanSide).json().get("suspect"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--space mixed", "--space nonconforming", "--stiffness hp", "--potential=-60 --robin x=0"})
    void eachSpaceAndStabilizationHasEigensValues(String options) {
        String problem = "square:quad:3 --count 2 " + options + " --json --sigma ";
        JsonNode samples = Run.of("sweep " + problem + "1..2 --steps 2").json().get("samples");
        assertThat(samples.get(1).get("eigenvalues"))
                .isEqualTo(Run.of("eigen " + problem + 2).json().get("eigenvalues"))
                .isNotEqualTo(samples.get(0).get("eigenvalues"));
    }

    @Test
    void aRangeWithoutACrossingHasNoCriticalValue() {
        Run clean = Run.of("sweep " + PROBLEM + " --tau 1e-4..1e-2 --steps 2 --json");
        assertThat(clean.json().get("critical").isNull()).isTrue();
        assertThat(clean.err()).isEmpty();
        Run spoilt = Run.of("sweep " + PROBLEM + " --tau 1e3..1e4 --steps 2 --json");
        assertThat(spoilt.json().get("critical").isNull()).isTrue();
        assertThat(spoilt.err()).contains("Widen the range");
    }

    /** Without either stabilization, some functions on squares have neither energy nor mass. */
    @Test
    void aSingularPencilAtZeroHidesNoCriticalValue() {
        String sweep = "sweep square:quad:3 --boundary neumann --count 3 --steps 3 --json --sigma ";
        Run run = Run.of(sweep + "0..2");
        assertThat(run.err()).contains("The value 0 is replaced by", "The pencil is singular");
        assertThat(run.number("critical")).isEqualTo(Run.of(sweep + "1e-6..1").number("critical"));
    }

    @Test
    void theMeshIsWarnedOfBeforeTheFirstSolve() {
        var events = new ArrayList<String>();
        Progress listener = new Progress() {
            @Override
            public void report(String stage, int done, int total) {
                events.add(stage);
            }

            @Override
            public void warn(String warning) {
                events.add(warning);
            }
        };
        Studies.sweep(Vem.on("reference-data/golden/not-star-shaped.json").progress(listener), "sigma", "1..2", 2, 1);
        assertThat(events).contains("--sigma 1").first().asString().contains("not star-shaped");
    }

    @Test
    @Checks("I2")
    void thePageHasThePlotAndACommandThatRuns(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("sweep.html");
        JsonNode result = Run.of("sweep " + PROBLEM + " --tau 0.1..100 --steps 4 --json --out " + file)
                .json();
        assertThat(Files.readString(file))
                .contains(
                        "<figure class=\"large\">",
                        "Suspect modes at τ = ",
                        "true eigenvalues",
                        "Critical τ = " + result.get("critical").textValue());
        assertThat(Run.of(result.get("command").textValue().replace("./vem ", "") + " --json")
                        .json())
                .isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource({
        "--tau 1, exactly one",
        "--tau 1..2 --sigma 1..2, exactly one",
        "--tau 1..1, different ends",
        "--tau 1..2..3, not a range",
        "--sigma 0..1 --space mixed, must be positive",
        "--tau 1..2 --mass diagonal, no --tau to sweep",
        "--tau 1..2 --space mixed, no --tau to sweep",
        "--tau 1..2 --steklov y=1, the density is 0",
        "--sigma 1..2 --preset high-order, no --sigma to sweep",
        "--tau 1..2 --steps 1, count of steps"
    })
    void badInputIsNamed(String arguments, String message) {
        Run run = Run.of("sweep " + PROBLEM + " " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
