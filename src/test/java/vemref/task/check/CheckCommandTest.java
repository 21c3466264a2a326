package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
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
import org.junit.jupiter.params.provider.ValueSource;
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

    /** Files from an independent textbook code, with the verdicts that go with what was planted in them. */
    @TestFactory
    Stream<DynamicTest> givesTheKnownVerdictsOnSubmissions() throws IOException {
        Path submissions = Path.of("src", "test", "resources", "submissions");
        return Files.readAllLines(submissions.resolve("VERDICTS.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> DynamicTest.dynamicTest(
                        row[0],
                        () -> Answer.of(submissions.resolve(row[0]) + " " + row[1])
                                .is(row[2])
                                .has("stage", row[3])));
    }

    @TestFactory
    Stream<DynamicTest> recognisesTheNonconformingSpaceOfAPublicCode() throws IOException {
        return SharedFiles.tests(
                "other-codes",
                codes -> Stream.of("k1", "k2")
                        .map(k -> codes.resolve("mvem-nonconforming-" + k + "-pentagon.json"))
                        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> {
                            assertThat(Answer.of(file.toString()).is("matches").text("arguments"))
                                    .contains("--space nonconforming");
                            Answer.of(file + " --strict --space nonconforming --basis monomial --sigma 1")
                                    .is("matches");
                        })));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-k 2 --mean vertices-always --stiffness tangential --sigma 0.5 --size diameter",
                "-k 2 --stiffness hp --mass diagonal",
                "-k 2 --space nonconforming --sigma mean --tau mean-nonzero"
            })
    void theOptionsThatAreNamedGiveTheMatricesBack(String options) {
        JsonNode element = Run.of("element --vertices \"0,0 3,0.5 3,2 1.5,1.7 -0.5,3\" --json " + options)
                .json();
        Answer.on(element, "--strict " + Answer.on(element, "").is("matches").text("arguments"))
                .is("matches");
        Answer.on(element, "--strict " + options).is("matches");
    }

    /** P1 on the right triangle has the stiffness |T| ∇φᵢ · K ∇φⱼ. */
    @Test
    void theDiffusionIsHonoured() {
        String cell = "{" + TRIANGLE + ", 'stiffness': [[2,-1.25,-0.75],[-1.25,1,0.25],[-0.75,0.25,0.5]]";
        Answer.on(cell + ", 'diffusion': [[2, 0.5], [0.5, 1]]}", "").is("matches");
        Answer.on(cell + ", 'diffusion': '1+3*x,0.5;0.5,1'}", "").is("matches");
        Answer.on(cell + ", 'diffusion': 2}", "").is("wrong");
    }

    @Test
    void aFieldThatLooksMeantForUsIsNotPassedOverInSilence() {
        String warnings = Answer.on(
                        "{" + TRIANGLE + ", 'stiffness': [[1,-0.5,-0.5],[-0.5,0.5,0],[-0.5,0,0.5]], 'Mass': [[1]],"
                                + " 'difusion': 2, 'Pi_Nabla': [[1]], 'work': [[1,0,0],[0,1,0],[0,0,1]], 'sigma': 1, 'author': 'me'}",
                        "")
                .is("matches")
                .text("warnings");
        assertThat(warnings)
                .contains("'mass'", "'diffusion'", "'piNabla'", "'work'")
                .doesNotContain("author", "sigma");
    }

    /** Two cells a side leave one unknown for P1, with the stiffness 4 and the mass 1/8. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {PROBLEM, 'eigenvalues': [[Infinity, 0], [0, 32]]}
            {PROBLEM, 'eigenvalues': ['(32+0j)']}
            {PROBLEM, 'eigenvalues': [{'re': 32, 'im': 0}]}
            {'results': {PROBLEM, /* from eigs */ 'eigenvalues': 32}}
            {PROBLEM, 'globalStiffness': [[4]], 'globalMass': [[0.125]]} // assembled
            """)
    void resultsAreReadAsCodesSaveThem(String content) {
        Answer.on(content.replace("PROBLEM", "'mesh': 'square:tri:2', 'k': 1"), "--strict")
                .is("matches");
    }

    @Test
    void anUnsortedDiagonalMatrixIsReadFromStandardInput() {
        List<BigDecimal> values = Run.eigenvalues("square:quad:2 --count 2");
        InputStream before = System.in;
        System.setIn(
                new ByteArrayInputStream(("{\"eigenvalues\": [[" + values.get(1) + ", 0], [0, " + values.get(0) + "]]}")
                        .getBytes(StandardCharsets.UTF_8)));
        try {
            Answer.of("- --mesh square:quad:2").is("matches");
        } finally {
            System.setIn(before);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vector 1 2                                       | Matrix Market
            %%MatrixMarket matrix coordinate real general;1 1 1;2 1 4      | a row is 2
            %%MatrixMarket matrix coordinate real general;1 1 2;1 1 4      | entries
            %%MatrixMarket matrix coordinate complex general;1 1 1;1 1 4 1 | imaginary
            %%MatrixMarket matrix array real general;% one;1 1;4;5         | more entries
            """)
    void aMalformedMatrixMarketFileIsRefused(String lines, String hint) throws IOException {
        Files.writeString(folder.resolve("A.mtx"), lines.replace(';', '\n'));
        Run run = Run.of(
                "check " + write("{'mesh': 'square:tri:2', 'k': 1, 'globalStiffness': 'A.mtx', 'globalMass': [[1]]}"));
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains("A.mtx", hint);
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eigen square:quad:4 -k 1 --diffusion 3",
                "eigen square:quad:4 -k 1 --space mixed --sigma 6 --flux-weight facet",
                "eigen square:voronoi:3 -k 1 --seed 2 --robin x=0 --alpha 2 --potential 1+x --density 2",
                "eigen square:quad:3 --diffusion 1+x --consistency elliptic --near 200 --count 3",
                "eigen square:voronoi:3 -k 1 --preset stabilization-free",
                "element square:voronoi:3 --cell 2 --preset stabilization-free",
                "element square:voronoi:3 --cell 2 --enlarge 1 --sigma 0.1",
                "element square:voronoi:3 --cell 2 --potential x-30 --sigma 2 --tau 1",
                "element square:quad:2 --cell 0 --robin x=0 --alpha 1+y --steklov y=0",
                "element square:quad:2 --cell 3 -k 1 --steklov y=0",
                "element square:voronoi:3 --cell 2 --space mixed --sigma 6 --flux-weight facet",
                "element square:voronoi:3 --cell 2 -k 1 --sigma 0 --diffusion 1+x*y"
            })
    void ourOwnResultsMatchUnderAnyProblemAndMethod(String command) {
        Path file = folder.resolve("ours.json");
        Run.of(command + " --json --out " + file).json();
        Answer.of(file.toString()).is("matches");
    }

    /** The P1 stiffness, plus ∫ 6 φᵢ φⱼ = (2, 1; 1, 2) on the edge from (0, 0) to (1, 0). That is the last of this clockwise loop. */
    @Test
    void aRobinTermIsHonoured() {
        String cell = "{'vertices': [[0,0],[0,1],[1,0]], 'k': 1, 'stiffness': [[3,-0.5,0.5],[-0.5,0.5,0],[0.5,0,2.5]]";
        Answer.on(cell + ", 'robinCoefficients': [0, 0, 6]}", "").is("matches");
        Answer.on(cell + "}", "--robin y=0 --alpha 6").is("matches");
        Answer.on(cell + ", 'robinCoefficients': [0, 0, 5]}", "").is("wrong");
        Answer.on(cell + "}", "").is("wrong");
    }

    @Test
    void aMethodWithoutStabilizationIsTriedOnlyIfItIsStated() {
        String hexagon = "element --vertices \"0,0 2,0 3,1 2.5,2 1,2.6 -0.5,1\" -k 1 --json ";
        ObjectNode element =
                (ObjectNode) Run.of(hexagon + "--preset stabilization-free").json();
        element.retain("vertices", "k", "stiffness");
        Answer.on(element, "").is("consistent");
        Answer.on(element, "--enlarge auto --stiffness none").is("matches");
        Answer.on(element, "--strict --preset stabilization-free").is("matches");
        Answer.on(element, "--strict --enlarge auto").is("wrong");
        Answer.on(Run.of(hexagon).json(), "--strict --enlarge 1").is("wrong");
    }

    /** Two cells a side leave one unknown for P1, with the eigenvalue 32. */
    @ParameterizedTest
    @CsvSource({"'# lambda|3.2e1|Inf|', matches", "32 + 0i, matches", "31.995, wrong"})
    void aTextFileHoldsOneEigenvalueOnEachLine(String lines, String verdict) throws IOException {
        Path file = Files.writeString(folder.resolve("values.txt"), lines.replace('|', '\n'));
        Answer.of(file + " --mesh square:tri:2 -k 1 --strict").is(verdict);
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
            {CELL, 'mass': [[1]], 'formatVersion': 2}                      | version 2
            {CELL, 'B': [[1,0],[0,1]]}                                     | 3 monomials
            {CELL, 'mass': [[1]], 'robinCoefficients': [1, 0]}             | 3 facets
            {CELL, 'Stiffness': [[1]]}                                     | 'stiffness'
            {'mesh': 'square:quad:2', 'eigenvalues': ['3+1j']}             | imaginary part
            {'mesh': 'square:quad:2', 'globalStiffness': [[1]]}            | no 'globalMass'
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
    void neumannZerosMayBeLeftOutAndAnotherUnitIsNotRecognised() {
        Vem problem = Vem.on("square:quad:4").option("boundary", "neumann");
        List<BigDecimal> values =
                problem.option("sigma", "1.5").eigen(6).eigenvalues().subList(1, 6);
        double[] theirs = values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
        assertThat(Oracle.check(problem, theirs).fields())
                .containsEntry("verdict", "matches")
                .containsEntry("arguments", "-k 2 --sigma 1.5 --boundary neumann");
        assertThat(Oracle.check(problem, 1, 1, 2, 4, 4).fields()).containsEntry("verdict", "unrecognised");
    }

    private Path write(String json) throws IOException {
        return Answer.write(folder.resolve("theirs.json"), json);
    }

    private static JsonNode check(Path file) {
        return Answer.of(file.toString()).json();
    }
}
