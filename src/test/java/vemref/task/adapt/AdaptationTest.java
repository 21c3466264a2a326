package vemref.task.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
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
    @Test
    void aModeThatIsSecondOnTheFirstMeshIsFollowed() {
        assertThat(lowestOfTwoRooms(2, 1200)).isBetween(9.63, 9.6397);
    }

    /** Linear elements converge slowly, so this asks only for a value below the second eigenvalue, which is 9.6814. */
    @Test
    @Tag("thorough")
    void linearElementsFollowItToo() {
        assertThat(lowestOfTwoRooms(1, 6000)).isBetween(9.63, 9.67);
    }

    private static double lowestOfTwoRooms(int k, int unknowns) {
        Vem problem = Vem.onDomain(TWO_ROOMS, "voronoi", 2).degree(k);
        return Adaptivity.adapt(problem, 1, unknowns)
                .numbers("eigenvalues")
                .get(0)
                .doubleValue();
    }

    /** The large room is one cell, which has no unknown for k = 1. Its eigenvalue is at most 2π²/9, and the small room's is near 2π². */
    @Test
    void aRoomWithoutUnknownsIsNotOverlooked() {
        double[][] vertices = {
            {0, 0},
            {3, 0},
            {3, 0.5},
            {3, 0.6},
            {3, 3},
            {0, 3},
            {3.2, 0.5},
            {3.2, 0.6},
            {3.2, 0},
            {4.2, 0},
            {4.2, 1},
            {3.2, 1},
            {3.7, 0.5}
        };
        int[][] cells = {{0, 1, 2, 3, 4, 5}, {2, 6, 7, 3}, {8, 9, 12}, {9, 10, 12}, {10, 11, 12}, {11, 7, 6, 8, 12}};
        Result run = Adaptivity.adapt(Vem.on(vertices, cells).degree(1), 1, 300);
        assertThat(run.numbers("eigenvalues").get(0).doubleValue())
                .isCloseTo(2 * Math.PI * Math.PI / 9, withinPercentage(10));
    }

    /** The narrow well holds the lowest mode, at about −242, but at this size it is still above the wide well's −240.6. */
    @Test
    void aRivalThatRemainsIsNamed() {
        String wells = "-400*exp(-20*((x-0.3)^2+(y-0.3)^2))-3180*exp(-2000*((x-0.81)^2+(y-0.72)^2))";
        assertThat(Run.of("adapt square:quad:16 --unknowns 1100 --potential=" + wells)
                        .err())
                .contains("mode 2 could overtake mode 1");
        assertThat(Run.of("adapt square:quad:2 --count 2 --unknowns 800").err()).doesNotContain("warning");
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
