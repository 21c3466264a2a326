package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.Oracle;
import vemref.Run;
import vemref.SharedFiles;
import vemref.Vem;
import vemref.problem.options.Settings;

@Checks("O1")
class CheckCommandTest {
    private static final String TRIANGLE = "'vertices': [[0,0],[1,0],[0,1]], 'k': 1";

    @TempDir
    private Path folder;

    /** The matrices are those of three public codes. Their verdicts come from a second implementation. */
    @TestFactory
    Stream<DynamicTest> givesTheKnownVerdictsOnPublicCodes() throws IOException {
        return SharedFiles.tests(
                "other-codes",
                codes -> Files.readAllLines(codes.resolve("VERDICTS.tsv")).stream()
                        .skip(1)
                        .map(line -> line.split("\t", -1))
                        .map(row -> DynamicTest.dynamicTest(row[0], () -> {
                            JsonNode answer = check(codes.resolve(row[0]));
                            assertThat(answer.get("verdict").asText()).isEqualTo(row[1]);
                            if (!row[1].equals("wrong") || !row[2].isEmpty()) {
                                assertThat(Settings.parse(
                                                        answer.get("arguments").asText())
                                                .method())
                                        .isEqualTo(Settings.parse("-k " + answer.get("k") + " " + row[2])
                                                .method());
                            }
                        })));
    }

    @ParameterizedTest
    @CsvSource({"element.json", "element.mat"})
    void readsWhatElementWrites(String name) throws IOException {
        Path file = folder.resolve(name);
        Run.of("element --vertices \"0,0,0 2,0,0 0,3,0 1,1,2\" --faces \"0,1,2 0,1,3 1,2,3 2,0,3\" --sigma 0.25"
                        + " --edge-dofs moments --json --out " + file)
                .json();
        assertThat(check(file).get("arguments").asText()).isEqualTo("-k 2 --edge-dofs moments --sigma 0.25");
    }

    /** The base lies in the plane z = (x + y)/3, and rounding to six digits bends it. */
    @Test
    void aPolyhedronWithRoundedVerticesKeepsItsFaces() throws IOException {
        JsonNode element = Run.of("element --vertices \"10,0,10/3 11,0,11/3 11,1,4 10,1,11/3 31/3,1/7,46/9\""
                        + " --faces \"0,1,2,3 0,1,4 1,2,4 2,3,4 3,0,4\" --digits 6 --json")
                .json();
        Path file =
                write("{'vertices': [[10,0,3.33333],[11,0,3.66667],[11,1,4],[10,1,3.66667],[10.3333,0.142857,5.11111]],"
                        + " 'faces': [[1,2,3,4],[1,2,5],[2,3,5],[3,4,5],[4,1,5]], 'k': 2, 'stiffness': "
                        + element.get("stiffness") + "}");
        JsonNode answer = check(file);
        assertThat(answer.get("verdict").asText()).isEqualTo("matches");
        assertThat(answer.get("warnings").toString()).contains("not plane");
    }

    @Test
    void fortyDigitsAreHeldToFortyDigits() throws IOException {
        Path vector = Path.of("reference-data", "vectors", "element-pentagon-k1.json");
        assertThat(check(vector).get("arguments").asText()).isEqualTo("-k 1 --mean vertices");
        String text = Files.readString(vector);
        String entry =
                new ObjectMapper().readTree(text).get("stiffness").get(0).get(0).asText();
        String changed = new BigDecimal(entry).add(new BigDecimal("1e-32")).toString();
        assertThat(check(write(text.replace(entry, changed))).get("verdict").asText())
                .isEqualTo("wrong");
    }

    /** P1 on the right triangle, from any textbook. */
    @Test
    void shortEntriesAreTakenAsExact() throws IOException {
        String matrices = "{" + TRIANGLE + ", 'stiffness': [[1,-0.5,-0.5],[-0.5,%s,0],[-0.5,0,0.5]],"
                + " 'mass': [['1/12','1/24','1/24'],['1/24','1/12','1/24'],['1/24','1/24','1/12']]}";
        Run right = Run.of("check " + write(matrices.replace("%s", "0.5")));
        assertThat(right.out()).contains("matches");
        assertThat(right.err()).isEmpty();
        assertThat(Run.of("check " + write(matrices.replace("%s", "0.50001"))).out())
                .contains("wrong", "(2, 2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1, 2]                                                         | one JSON object
            {CELL, 'stiffness': [[1, 2                                     | not valid JSON
            {CELL}                                                         | nothing to check
            {'k': 1, 'mass': [[1]]}                                        | no 'vertices'
            {CELL, 'mass': [[1,0,0],[0,1],[0,0,1]]}                        | row 2 has 2
            {CELL, 'mass': [[1,0],[0,1]]}                                  | 3 degrees of freedom
            {CELL, 'mass': [[1,0,0],[0,NaN,0],[0,0,1]]}                    | row 2 of 'mass'
            {CELL, 'mass': [1,0,0]}                                        | list of rows
            {CELL, 'mass': [[1e400,0,0],[0,1,0],[0,0,1]]}                  | too large
            {CELL, 'formatVersion': 2}                                     | version 2
            {'vertices': [[0,0],[1,0],[0,1]], 'k': 1.5, 'mass': [[1]]}     | whole number
            {'vertices': [[0,0,0],[1,0,0],[0,1,1]], 'k': 1, 'mass': [[1]]} | 'faces'
            {'k': 1, 'eigenvalues': [1, 2]}                                | no mesh
            {'mesh': 'square:quad:2', 'eigenvalues': []}                   | empty
            """)
    void aMalformedFileIsRefused(String content, String hint) throws IOException {
        Run run = Run.of("check " + write(content.replace("CELL", TRIANGLE)));
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(hint);
    }

    @Test
    void eigenvaluesTellTheirPresetAndTheirDigits() throws IOException {
        JsonNode answer = check(Path.of("reference-data", "vectors", "spectrum-mixed-k1.json"));
        assertThat(answer.get("verdict").asText()).isEqualTo("matches");
        assertThat(answer.get("preset").asText()).isEqualTo("paper-tables");
        assertThat(answer.get("digits").asInt()).isGreaterThanOrEqualTo(39);
    }

    /** On squares the second eigenvalue is double. */
    @Test
    void aMissingAndASpuriousEigenvalueAreFound() throws IOException {
        List<BigDecimal> values = new ArrayList<>(Run.eigenvalues("square:quad:4 --count 7"));
        values.remove(2);
        values.add(new BigDecimal("65.5"));
        JsonNode answer = check(write("{'mesh': 'square:quad:4', 'k': 2, 'eigenvalues': " + values + "}"));
        assertThat(answer.get("verdict").asText()).isEqualTo("wrong");
        assertThat(answer.get("missing").toString()).isEqualTo("[3]");
        assertThat(answer.get("spurious").toString()).isEqualTo("[3]");
    }

    @Test
    void anotherStabilizationIsConsistentAndAnotherUnitIsNotRecognised() {
        Vem problem = Vem.on("square:quad:4").option("boundary", "neumann");
        List<BigDecimal> values =
                problem.option("sigma", "1.5").eigen(6).eigenvalues().subList(1, 6);
        double[] theirs = values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
        assertThat(Oracle.check(problem, theirs).fields()).containsEntry("verdict", "consistent");
        assertThat(Oracle.check(problem, 1, 1, 2, 4, 4).fields()).containsEntry("verdict", "unrecognised");
    }

    private Path write(String json) throws IOException {
        return Files.writeString(folder.resolve("theirs.json"), json.replace('\'', '"'));
    }

    private static JsonNode check(Path file) throws IOException {
        Run run = Run.of("check " + file + " --json");
        JsonNode answer = new ObjectMapper().readTree(run.out());
        assertThat(answer.has("verdict")).as(run.err()).isTrue();
        assertThat(run.status())
                .isEqualTo(
                        List.of("matches", "consistent")
                                        .contains(answer.get("verdict").asText())
                                ? 0
                                : 1);
        return answer;
    }
}
