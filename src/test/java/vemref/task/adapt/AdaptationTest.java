package vemref.task.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Adaptivity;
import vemref.Checks;
import vemref.Result;
import vemref.Run;
import vemref.Vem;
import vemref.base.Progress;
import vemref.mesh.generate.MeshSpec;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

@Checks("A3")
class AdaptationTest {
    private static final String TWO_ROOMS =
            "-1,-1 0,-1 0,0 1,0 1,0.45 1.5,0.45 1.5,0 2.927,0 2.927,1.427 1.5,1.427 1.5,0.55 1,0.55 1,1 -1,1";

    @Test
    void theFewestCellsThatHoldTheBulkAreMarked() {
        double[] indicators = {1, 4, 0, 3, 2};
        assertThat(Adaptation.marked(indicators, 0.4).stream()).containsExactly(1);
        assertThat(Adaptation.marked(indicators, 0.41).stream()).containsExactly(1, 3);
        assertThat(Adaptation.marked(indicators, 0.99).stream()).containsExactly(0, 1, 3, 4);
        assertThat(Adaptation.marked(indicators, 1).stream()).hasSize(5);
    }

    @Test
    void theSavedMeshHasTheLastEigenvalues(@TempDir Path folder) {
        Path file = folder.resolve("fine.json");
        String problem = " --boundary neumann --diffusion 2=0.5 --count 3";
        Run run = Run.of("adapt checkerboard:web:1 --unknowns 400 --json --out " + file + problem);
        List<Integer> unknowns = run.json().get("steps").findValues("unknowns").stream()
                .map(JsonNode::intValue)
                .toList();
        assertThat(unknowns).isSorted().filteredOn(n -> n >= 400).hasSize(1);
        List<BigDecimal> again = Run.eigenvalues(file + problem);
        for (int i = 0; i < 3; i++) {
            assertThat(again.get(i)).isCloseTo(run.numbers("eigenvalues").get(i), withinPercentage(1e-8));
        }
    }

    /** On the first mesh the condition takes the top and the upper halves of the sides, and so it must on the last. */
    @Test
    void conditionsAreInheritedAndNotSelectedAgain() {
        Problem start = Settings.parse("--neumann y>0.6")
                .problem(MeshSpec.parse("square:quad:2").generate(1));
        Problem last = new Adaptation(1, 500, 0.5, 0)
                .run(start, Precision.DOUBLE, Progress.NONE)
                .problem();
        assertThat(last.boundary().facets(BoundaryKind.NEUMANN)).hasSizeGreaterThan(12);
        assertThat(last.boundary().measure(BoundaryKind.NEUMANN)).isEqualTo(2);
    }

    @Test
    void aMeshWithoutUnknownsAndALoneZeroAreNoObstacles() {
        assertThat(Run.of("adapt square:quad:1 -k 1 --count 2 --unknowns 30 --json")
                        .numbers("eigenvalues"))
                .hasSize(2);
        Run neumann = Run.of("adapt lshape:quad:1 --boundary neumann --unknowns 100 --json");
        assertThat(neumann.numbers("eigenvalues")).hasSize(2).startsWith(BigDecimal.ZERO);
        assertThat(neumann.err()).contains("--count was raised to 2");
    }

    @Test
    void itStopsAtTheToleranceAndAtRoundOff() {
        Run enough = Run.of("adapt lshape:quad:1 --tolerance 0.5 --json");
        assertThat(enough.json().get("steps").findValuesAsText("estimate"))
                .filteredOn(estimate -> Double.parseDouble(estimate) <= 0.5)
                .hasSize(1);
        Run exact = Run.of("adapt square:quad:2 --boundary neumann --potential 1 --json");
        assertThat(exact.json().get("stoppedBy").asText()).isEqualTo("round-off");
        assertThat(exact.err()).doesNotContain("cannot be excluded");
        assertThat(exact.err()).contains("round-off");
    }

    /**
     * The left room is the L-shape, whose eigenvalue 9.63972 (Trefethen and Betcke) bounds λ1 from above, as the domain contains it. The
     * right room is a square with 2π²/1.427² = 9.6935, less a little for its door, and has the lower eigenvalue on coarse meshes.
     */
    @ParameterizedTest
    @CsvSource({"2, 3000, 9.6397", "1, 6000, 9.67"})
    void aModeThatIsSecondOnTheFirstMeshIsFollowed(int k, int unknowns, double bound) {
        var problem = Vem.onDomain(TWO_ROOMS, "voronoi", 2).degree(k);
        assertThat(Adaptivity.adapt(problem, 1, unknowns)
                        .numbers("eigenvalues")
                        .get(0)
                        .doubleValue())
                .isBetween(9.63, bound);
    }

    @Test
    void aRivalThatRemainsIsNamed() {
        assertThat(Adaptivity.adapt(Vem.onDomain(TWO_ROOMS, "voronoi", 2), 1, 50)
                        .warnings())
                .anyMatch(warning -> warning.contains("could overtake mode 1"));
        assertThat(Run.of("adapt square:quad:2 --count 2 --unknowns 1500").err())
                .doesNotContain("warning");
    }

    /**
     * The wells lie between the points of the first mesh's rules. Their lowest eigenvalues are those of radial problems in the plane,
     * which the walls do not change to these digits. The rule integrates the second well's jump only to about a percent.
     */
    @ParameterizedTest
    @CsvSource({
        "-5e5*exp(-1e5*((x-0.3)^2+(y-0.4)^2)), -158111.003338, 0.05",
        "-1e5*((x-0.3)^2+(y-0.4)^2<0.005^2), -26245.7354132, 3"
    })
    void aWellBetweenTheSamplesIsFound(String potential, double expected, double percent) {
        Run run = Run.of("adapt square:quad:4 --unknowns 4000 --json --potential=" + potential);
        assertThat(run.numbers("eigenvalues").get(0).doubleValue()).isCloseTo(expected, withinPercentage(percent));
    }

    /** A listener that throws the error stands in for the heap. */
    @Test
    void theStepsSoFarSurviveALackOfMemory() {
        Progress failing = (what, done, total) -> {
            if (what.startsWith("step 3")) {
                throw new OutOfMemoryError();
            }
        };
        Result run = Adaptivity.adapt(Vem.on("lshape:quad:2").progress(failing), 1, 90_000_000);
        assertThat(run.passed()).isFalse();
        assertThat(run.toString()).containsPattern("\n +1 +\\d+");
        assertThat(run.warnings()).anyMatch(warning -> warning.contains("ran out of memory"));
    }

    @Test
    @Checks("I2")
    void thePageShowsTheRun(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("run.html");
        JsonNode run =
                Run.of("adapt lshape:tri:1 --unknowns 100 --json --out " + page).json();
        assertThat(Files.readString(page))
                .contains("estimate/error", "by cell", run.get("cells").intValue() + " cells");
    }

    @ParameterizedTest
    @CsvSource({
        "cube:hex:2, plane meshes only",
        "square:quad:2 --space mixed, --space conforming",
        "square:quad:2 --bulk 0, --bulk",
        "square:quad:2 --tolerance=-1, --tolerance",
        "square:quad:2 --count 100 --unknowns 20, Raise --unknowns"
    })
    void whatHasNoMeaningIsRefused(String arguments, String message) {
        Run run = Run.of("adapt " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
