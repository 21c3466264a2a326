package vemref.problem.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Result;
import vemref.Run;
import vemref.Vem;
import vemref.arbitrary.Meshes;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Rational;
import vemref.problem.Problems;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

@Checks("A2")
class EstimatorTest {
    /** JSON has eight digits of an estimate. */
    private static final Percentage PRINTED = withinPercentage(1e-5);

    /**
     * By hand: the one unknown is 1/(16 K). The eight cells have h² = 1/2 and the area 1/8. The hat function's normal
     * derivative jumps by √8 across the four diagonals and by 2 across the four other inner edges.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void theLinearElementHasTheResidualAndJumpsComputedByHand(int K) {
        JsonNode parts =
                json("solve square:tri:2 -k 1 --source 1 --diffusion " + K).get("estimateParts");
        assertThat(number(parts, "residual")).isCloseTo(0.5 / K, PRINTED);
        assertThat(number(parts, "jump")).isCloseTo((16 + 4 * Math.sqrt(2)) / 256 / K, PRINTED);
    }

    /** The count cuts a double eigenvalue, whose other member the estimate needs. */
    @ParameterizedTest
    @ValueSource(strings = {"--count 2", "--count 2 --near 60", "--count 2 --digits 20 --at 0.3,0.2"})
    void theEstimateChangesNothingElseOfAResult(String options) {
        String command = "eigen square:quad:4 --json " + options;
        Run plain = Run.of(command);
        Run estimated = Run.of(command + " --estimate");
        for (String field : List.of("positions", "values", "warnings")) {
            assertThat(estimated.json().get(field)).isEqualTo(plain.json().get(field));
        }
        for (int i = 0; i < 2; i++) {
            assertThat(estimated.numbers("eigenvalues").get(i))
                    .isCloseTo(plain.numbers("eigenvalues").get(i), withinPercentage(1e-10));
        }
        assertThat(estimated.numbers("estimates")).hasSize(2);
    }

    /** The eigenvalues of the square are 2, 5, 5, 8, 10, 10 times π², and a potential of 1e6 shrinks their relative gaps. */
    @ParameterizedTest
    @CsvSource({
        "1, , 0, true",
        "2, , 0, false",
        "3, , 0, true",
        "2, 50, 0, true",
        "2, 66, 0, false",
        "3, , 1e6, false",
        "3, , -1, false"
    })
    void aLaterEstimateUsesTheModesAtHandUnlessAClusterMayBeCut(int count, String near, String V, boolean reused) {
        Vem vem = Vem.on("square:quad:4").option("potential", V);
        Optional<String> target = Optional.ofNullable(near);
        Result later = target.map(x -> vem.eigenNear(x, count))
                .orElseGet(() -> vem.eigen(count))
                .withEstimate();
        List<BigDecimal> expected = vem.eigenWithEstimate(count, target).numbers("estimates");
        for (int i = 0; i < count; i++) {
            assertThat(later.numbers("estimates").get(i)).isCloseTo(expected.get(i), PRINTED);
        }
        var task = new Eigenproblem(
                Problems.problem("square:quad:4", "--potential " + V), count, target.map(Rational::parse));
        assertThat(EstimatedEigenproblem.cutsNoCluster(task.modes(Precision.DOUBLE.arithmetic(), 8)))
                .isEqualTo(reused);
    }

    /** By hand: u = min(x, y) / 5 has no flux through the two Robin edges, on each of which ∫ u² = 1/75. */
    @Test
    void theRobinResidualIsThatComputedByHand() {
        JsonNode parts = json("solve square:tri:1 -k 1 --source 1 --robin x=1 --robin y=1")
                .get("estimateParts");
        assertThat(number(parts, "boundary")).isCloseTo(2 * Math.sqrt(2) / 75, PRINTED);
    }

    @Test
    void eachFunctionGetsTheMeanOfItsCluster() {
        var squares = new double[3][Estimate.Summand.values().length][1];
        IntStream.range(0, 3).forEach(function -> squares[function][0][0] = 2 << function);
        Estimate means = new Estimate(squares).averaged(new int[] {0, 1, 1}, 0, 2);
        assertThat(List.of(means.ofFunction(0), means.ofFunction(1))).containsExactly(2.0, 6.0);
    }

    /** More modes are computed than were asked for, and their digits must not be checked in place of those. */
    @Test
    void theFiguresAreThoseOfTheModesAskedFor() {
        var task = new EstimatedEigenproblem(new Eigenproblem(
                Settings.DEFAULT.problem(MeshSpec.parse("square:quad:3").generate(1)),
                1,
                Optional.of(Rational.of(80))));
        EstimatedModes result = Precision.DOUBLE.run(task).result();
        assertThat(task.figures(result))
                .singleElement()
                .satisfies(figure -> assertThat(figure.value())
                        .isEqualTo(result.modes().get(0).value()));
    }

    @Test
    void theStabilizationsTermIsItsShareOfTheEigenvalue() {
        JsonNode run = json("eigen square:web:2 --tau 1 --count 1");
        double shares = number(run.get("energyShares"), 0) + number(run.get("massShares"), 0);
        // The shares have three digits.
        assertThat(number(run.get("estimateParts"), "stabilization"))
                .isCloseTo(shares * number(run.get("eigenvalues"), 0), withinPercentage(1));
    }

    /** Every term has the size 1 here, so a wrong sign or a pair of unmatched points would leave that much. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "lshape:web:1 -k 3 --exact x^3+x*y --source -6*x --neumann x=-1 --robin y=1 --alpha 2+x",
                "lshape:graded:3 -k 3 --exact x^2*y --source -4*y-2*x --diffusion 2,0.5;0.5,1 --boundary neumann",
                "square:voronoi:3 -k 3 --exact x^2 --source -2-4*x --diffusion 1+x --neumann x=1",
                "square:tri:2 -k 2 --exact x*y --source x*y*(1+x)/4 --potential 1+x --density 4",
                "square:voronoi:3 -k 1 --exact x --source 3 --diffusion 3 --steklov x=1",
                "cube:voronoi:2 -k 2 --exact x*y+z^2 --source -2 --neumann x=1 --robin z=1",
                "cube:tet:2 -k 2 --exact x*y+z^2 --source -2",
                "thick-l:prism:1 -k 3 --exact x*y*z --source 0 --neumann z=0"
            })
    void itVanishesWhereTheMethodIsExact(String problem) {
        JsonNode run = json("solve " + problem.replace("--source ", "--source="));
        assertThat(number(run, "errorH1")).isLessThan(1e-10);
        assertThat(number(run, "estimate")).isLessThan(1e-20);
    }

    /** The eigenvalues are those of separation of variables. The ratio of two orders' errors would change fourfold. */
    @ParameterizedTest
    @CsvSource({
        "square:tri, 8, -k 1, 19.739208802178716",
        "square:quad, 8, -k 2 --potential=-30 --density 2, -5.130395598910642",
        "square:tri, 4, -k 2 --robin all, 3.41410595110184",
        "square:tri, 4, -k 2 --steklov y=1 --neumann x=0 --neumann x=1 --neumann y=0 --count 2, 3.129881035631759",
        "cube:hex, 4, -k 1, 29.608813203268074"
    })
    void itFallsLikeTheEigenvaluesError(String family, int n, String options, double exact) {
        double[] ratios = new double[2];
        for (int i = 0; i < 2; i++) {
            JsonNode run = json("eigen " + family + ":" + (n << i) + " " + options
                    + (options.contains("count") ? "" : " --count 1"));
            JsonNode values = run.get("eigenvalues");
            ratios[i] = number(run, "estimate") / Math.abs(number(values, values.size() - 1) - exact);
        }
        assertThat(ratios[0]).isGreaterThan(1);
        assertThat(ratios[1] / ratios[0]).isBetween(0.5, 2.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lshape:web:1", "cube:prism:2"})
    void itScalesLikeAnEigenvalue(String spec) {
        Mesh mesh = MeshSpec.parse(spec).generate(1);
        Rational t = Rational.parse("3e-20");
        Mesh small = Meshes.changed(mesh, x -> Arrays.stream(x).map(t::times).toArray(Rational[]::new), 0);
        String options = "--neumann x=0 --tau 0.1 --consistency gradient";
        assertThat(estimate(small, options + " --diffusion 7 --density 2", 1).total())
                .isCloseTo(estimate(mesh, options, 1).total() * 7 / 2 / 9e-40, withinPercentage(1e-6));
    }

    /** The second eigenvalue is double, and no single mode of it has the symmetries of the square. */
    @Test
    void aClusterThatTheCountCutsIsStillTakenWhole() {
        Mesh mesh = MeshSpec.parse("square:quad:4").generate(1);
        double[] cells = estimate(mesh, "", 2).byCell(16);
        assertThat(Arrays.stream(cells).mapToLong(eta -> Math.round(1e6 * eta)).distinct())
                .as("corner, side and inner cells")
                .hasSize(3);
        JsonNode nearest = json("eigen square:quad:4 --count 1 --near 49");
        assertThat(number(nearest, "estimate")).isCloseTo(estimate(mesh, "", 3).ofFunction(2), PRINTED);
    }

    @Test
    void filesHoldItByCell(@TempDir Path folder) throws IOException {
        for (String name : new String[] {"e.html", "e.svg", "e.vtu", "e.json"}) {
            json("eigen lshape:quad:2 --count 1 --out " + folder.resolve(name));
            assertThat(Files.readString(folder.resolve(name))).contains("estimate");
        }
    }

    @Test
    void theOtherSpacesAreRefused() {
        Run run = Run.of("eigen square:quad:2 --space nonconforming --estimate");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--space conforming");
    }

    @Test
    void noTermIsLeftOutInSilence() {
        Mesh mesh = MeshSpec.parse("square:quad:1").generate(1);
        var terms = new ArrayList<>(
                Settings.parse("--potential x --robin all").problem(mesh).terms(0));
        assertThat(CellResiduals.diffusionAmong(terms)).hasToString("1");
        terms.add(terms.get(0));
        assertThatIllegalStateException().isThrownBy(() -> CellResiduals.diffusionAmong(terms));
    }

    private static Estimate estimate(Mesh mesh, String options, int count) {
        var task = new Eigenproblem(Settings.parse(options).problem(mesh), count);
        return Precision.DOUBLE.run(new EstimatedEigenproblem(task)).result().estimate();
    }

    private static JsonNode json(String command) {
        return Run.of(command + " --estimate --json").json();
    }

    private static double number(JsonNode node, String field) {
        return Double.parseDouble(node.get(field).textValue());
    }

    private static double number(JsonNode list, int index) {
        return Double.parseDouble(list.get(index).textValue());
    }
}
