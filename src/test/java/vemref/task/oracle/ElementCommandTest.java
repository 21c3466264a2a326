package vemref.task.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

@Checks("O2")
class ElementCommandTest {
    /** Round-off of double, on matrices with a condition below 1e3. */
    private static final double ROUND_OFF = 1e-12;

    /** The expected matrices come from a second implementation, and have 32 digits. */
    @TestFactory
    Stream<DynamicTest> matchesTheGoldenElementsToThirtyDigits() throws IOException {
        JsonNode golden = new ObjectMapper()
                .readTree(Path.of("reference-data", "golden", "elements.json").toFile());
        return IntStream.range(0, golden.size()).mapToObj(golden::get).map(expected -> {
            String arguments = "--vertices \"" + tuples(expected.get("vertices")) + "\" "
                    + (expected.has("faces") ? "--faces \"" + tuples(expected.get("faces")) + "\" " : "")
                    + expected.get("arguments").asText();
            return DynamicTest.dynamicTest(arguments, () -> {
                JsonNode actual = element(arguments + " --precision 36");
                for (String name : List.of("piNabla", "piZero", "stiffness", "mass")) {
                    List<BigDecimal> wanted = entries(expected.get(name));
                    List<BigDecimal> got = entries(actual.get(name));
                    BigDecimal size = wanted.stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
                    assertThat(got)
                            .as(name)
                            .zipSatisfy(wanted, (a, b) -> assertThat(a).isCloseTo(b, within(size.movePointLeft(30))));
                }
            });
        });
    }

    /** By hand: on the square of side s, m = 1, x/h, y/h with h² = 2s², and φ_i has the mean 1/4. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-140", "1e140"})
    void givesTheLiteraturesMatricesOnASquareOfAnySize(String s) {
        JsonNode json = element("--vertices \"0,0 " + s + ",0 " + s + "," + s + " 0," + s + "\" -k 1 --digits 10");
        BigDecimal area = new BigDecimal(s).pow(2);
        assertThat(json.get("D").get(0).toString()).isEqualTo("[\"1.000000000\",\"-0.353553391\",\"-0.353553391\"]");
        assertThat(entries(json.get("B")).subList(3, 5))
                .extracting(BigDecimal::doubleValue)
                .containsExactly(0.25, -0.3535533906);
        assertThat(entries(json.get("G")))
                .extracting(BigDecimal::doubleValue)
                .containsExactly(1., 0., 0., 0., .5, 0., 0., 0., .5);
        assertThat(entries(json.get("H")).get(4)).isEqualByComparingTo(area.multiply(new BigDecimal("0.041666667")));
        assertThat(entries(json.get("C")).get(0)).isEqualByComparingTo(area.multiply(new BigDecimal("0.25")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lshape:voronoi:2 --cell 3 -k 3 --tau 2",
                "--vertices \"0,0,0 20,0,0 0,30,0 0,0,25\" --faces \"0,2,1 0,1,3 1,2,3 2,0,3\" -k 2 --preset paper-text"
            })
    void theMatricesAreRelatedAsTheirCaptionsSay(String arguments) {
        JsonNode json = element(arguments);
        assertSame(matrix(json, "B").times(matrix(json, "D")), matrix(json, "G"));
        assertSame(matrix(json, "G").times(matrix(json, "piNabla")), matrix(json, "B"));
        assertSame(matrix(json, "H").times(matrix(json, "piZero")), matrix(json, "C"));
        assertSame(matrix(json, "piZero").transposeTimes(matrix(json, "C")), matrix(json, "massConsistency"));
        for (String form : List.of("stiffness", "mass")) {
            assertSame(
                    matrix(json, form + "Consistency").plus(matrix(json, form + "Stabilization")), matrix(json, form));
        }
        assertThat(json.get("dofs")).hasSameSizeAs(json.get("stiffness"));
    }

    /** For P1 the entry is |∇φ|² ∫ K, and the mean of x over the triangle is its centroid's, 200. */
    @Test
    void theDiffusionIsTakenWhereTheCellLies() {
        JsonNode json = element("--vertices \"100,0 400,0 100,300\" -k 1 --diffusion x --digits 12");
        assertThat(entries(json.get("stiffness")).get(0)).isEqualByComparingTo("200");
    }

    @Test
    void aClockwiseLoopIsReorderedWithAWarning() {
        Run run = Run.of("element --vertices \"0,0 0,1 2,1 1,0\" --json");
        assertThat(run.err()).contains("clockwise", "0, 3, 2, 1");
        assertThat(run.json().get("stiffness"))
                .isEqualTo(element("--vertices \"0,0 1,0 2,1 0,1\"").get("stiffness"));
    }

    @Test
    void roundOffIsReportedOnlyWhenItReachesThePrintedDigits() {
        Run round = Run.of("element --vertices \"0,0 3,0 3,2 1.5,4 0,4\" -k 3");
        assertThat(round.err()).isEmpty();
        assertThat(round.out()).contains("value at inner node 2 of edge 4-0", "piNabla", "x^2 y");
        assertThat(Run.of("element --vertices \"0,0 1,1 1,1.01 0,0.02\" -k 4 --preset paper-text")
                        .err())
                .contains("--digits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            element                                               | --vertices
            element square:quad:2                                 | --cell
            element square:quad:2 --cell 4                        | 4
            element square:quad:2 --vertices "0,0 1,0 0,1"        | either
            element --vertices "0,0,0 1,0,0 0,1,0 0,0,1"          | faces
            element --vertices "0,0 1,0 0,1" --out element.txt    | .mat
            """)
    void badInputIsRefused(String arguments, String hint) {
        Run run = Run.of(arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(hint);
    }

    private static JsonNode element(String arguments) {
        return Run.of("element " + arguments + " --json").json();
    }

    private static void assertSame(Matrix<Double> actual, Matrix<Double> expected) {
        assertThat(actual.minus(expected).maxAbs()).isLessThan(ROUND_OFF * expected.maxAbs());
    }

    private static Matrix<Double> matrix(JsonNode json, String name) {
        JsonNode rows = json.get(name);
        return Arithmetics.doubles()
                .matrix(
                        rows.size(),
                        rows.get(0).size(),
                        (i, j) -> rows.get(i).get(j).asDouble());
    }

    private static List<BigDecimal> entries(JsonNode rows) {
        return rows.valueStream()
                .flatMap(JsonNode::valueStream)
                .map(entry -> new BigDecimal(entry.textValue()))
                .toList();
    }

    private static String tuples(JsonNode rows) {
        var text = new StringJoiner(" ");
        rows.forEach(row -> text.add(row.toString().replaceAll("[\\[\\]\"]", "")));
        return text.toString();
    }
}
