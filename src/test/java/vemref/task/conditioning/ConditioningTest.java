package vemref.task.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Conditioning;
import vemref.Run;
import vemref.Vem;
import vemref.element.Method;
import vemref.mesh.generate.MeshSpec;
import vemref.task.certify.experiment.ConditioningStudies;

@Checks("N3")
class ConditioningTest {
    @Test
    void aConditionOfTenToTheSixtyIsTrue() {
        // On a 1 × t rectangle with h ≈ 1, the Gram matrix of 1, x, y is |P| diag(1, 1/12, t²/12).
        JsonNode rows = rows("--vertices \"0,0 1,0 1,1e-30 0,1e-30\" -k 1");
        assertThat(rows).extracting(row -> row.get("basis").asText()).containsExactly("orthonormal", "monomial");
        assertThat(number(rows.get(0), "conditionH")).isEqualTo(1);
        assertThat(new BigDecimal(rows.get(1).get("conditionH").textValue())).isEqualByComparingTo("1.2e61");
    }

    @Test
    void globalConditionsAreThoseOfTheFivePointStencil() {
        // With k = 1 on these triangles, A has the eigenvalues 4 − 2 cos(iπ/8) − 2 cos(jπ/8). Two digits are printed.
        JsonNode row = rows("square:tri:8 -k 1 --basis orthonormal").get(0);
        double cosine = Math.cos(Math.PI / 8);
        assertThat(number(row, "conditionA")).isCloseTo((1 + cosine) / (1 - cosine), withinPercentage(2));
        // The linear element's mass matrix lies between half and twice its diagonal, which is constant here.
        assertThat(number(row, "conditionB")).isBetween(2.0, 4.0);
    }

    @Test
    void onlyASingularMassMatrixHasNoCondition() {
        // Four cells give B a rank of 24 at most, on 25 unknowns.
        assertThat(rows("square:quad:2 --boundary neumann --basis orthonormal")
                        .get(0)
                        .get("conditionB")
                        .isNull())
                .isTrue();
        // With Dirichlet conditions each inner vertex counts, down to cells of the area 2⁻¹⁰⁰.
        assertThat(number(rows("square:graded:50 -k 1 --basis orthonormal").get(0), "conditionB"))
                .isGreaterThan(1e28);
    }

    @Test
    void theWorkingBasisChangesTheDigitsAndNotTheProblem() {
        Run run = Run.of(
                "conditioning --vertices \"0,0 1,0 0,1\" -k 8 --basis orthonormal --working-basis monomial --json");
        JsonNode rows = run.json().get("rows");
        assertThat(rows.findValuesAsText("workingBasis")).containsExactly("monomial", "orthonormal");
        assertThat(rows.get(0).get("conditionStiffness")).isEqualTo(rows.get(1).get("conditionStiffness"));
        assertThat(number(rows.get(0), "doubleDigits")).isLessThan(number(rows.get(1), "doubleDigits") - 2);
        assertThat(run.json().get("advice").textValue()).contains("--working-basis orthonormal");
    }

    @Test
    void theDefaultKeepsNineDigitsOnASlantedCellAndAtDegreeTwelve() {
        JsonNode slanted = rows("--vertices \"" + ConditioningStudies.SLANTED + "\" -k 8 --basis orthonormal");
        assertThat(number(slanted.get(0), "doubleDigits")).isGreaterThanOrEqualTo(9);
        var voronoi = MeshSpec.parse("square:voronoi:4").generate(1).cell(5);
        assertThat(voronoi.vertices()).hasSizeGreaterThan(4);
        assertThat(LocalConditioning.of(voronoi, Method.of(12)).kept().stiffness())
                .isGreaterThanOrEqualTo(10);
    }

    /** Solving with G costs the logarithm of its condition in digits. The monomials of this cell would cost all. */
    @Test
    void theMonomialEnhancementLosesNoMoreOnAThinCellThanTheProjectorsDo() {
        JsonNode row = rows("--vertices \"0.8,0.6 -0.4005196,-0.2993072 -0.3994804,-0.3006928\" -k 6"
                        + " --basis orthonormal --enhancement monomial")
                .get(0);
        assertThat(number(row, "massDigits")).isGreaterThan(15 - Math.log10(number(row, "conditionG")));
    }

    @Test
    void aVaryingCellHasTheConditionsOfItsClosedForm(@TempDir Path folder) throws IOException {
        // The linear element on a right triangle with the legs 1 and t has the eigenvalues (a ± √(a² − 3)) / 2 with
        // a = t + 1/t, under every stabilization.
        Path page = folder.resolve("t.html");
        JsonNode rows = rows("--vertices \"0,0 1,0 0,2*t/2\" -k 1 --vary t=1..1e-4 --steps 3 --basis orthonormal"
                + " --stiffness scalar,diagonal --out " + page);
        assertThat(rows.findValuesAsText("value")).containsExactly("1", "1", "0.01", "0.01", "0.0001", "0.0001");
        assertThat(rows).extracting(row -> row.get("stiffness").asText()).startsWith("scalar", "diagonal");
        for (JsonNode row : rows) {
            double a = number(row, "value") + 1 / number(row, "value");
            double condition = Math.pow(a + Math.sqrt(a * a - 3), 2) / 3;
            assertThat(number(row, "conditionStiffness")).isCloseTo(condition, withinPercentage(1e-3));
            assertThat(number(row, "conditionA")).isCloseTo(condition, withinPercentage(5));
        }
        assertThat(Files.readString(page)).contains("condition of the global A against t", "stiffness diagonal");
    }

    @Test
    void eachStabilizationOfAListIsMeasuredAsItIsAlone() {
        String cell = "--vertices \"0,0 3,0 3,2 0,4\" --basis orthonormal --sigma ";
        JsonNode both = rows(cell + "0.01,100");
        assertThat(both)
                .containsExactly(rows(cell + "0.01").get(0), rows(cell + "100").get(0));
        assertThat(both.findValuesAsText("conditionStiffness")).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"s=1..2|does not depend on s", "t=1,0|At t = 0: ", "t|must be a name", "t=1..1|different ends"})
    void aVariationWithoutMeaningIsRefused(String vary, String message) {
        Run run = Run.of("conditioning --vertices \"0,0 1,0 0,t\" --vary " + vary);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void anIndefiniteMatrixHasItsConditionByModuli() {
        // Two unknowns of the linear element, in the squares of side 1: A = (4 −1; −1 4) and B = (6 1; 1 6) / 12.
        // So A − 6 B has the eigenvalues −1/2 and 5/2.
        Vem strip = Vem.on(
                IntStream.range(0, 12)
                        .mapToObj(v -> new double[] {v % 4, Math.floorDiv(v, 4)})
                        .toArray(double[][]::new),
                IntStream.of(0, 1, 2, 4, 5, 6)
                        .boxed()
                        .flatMap(v -> Stream.of(new int[] {v, v + 1, v + 5}, new int[] {v, v + 5, v + 4}))
                        .toArray(int[][]::new));
        assertThat(Conditioning.of(strip.option("potential", "-6"), List.of(1)).json())
                .contains("\"conditionA\": \"5.0\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--space mixed", "--space nonconforming --steklov y=1"})
    void unknownsWithoutMassMakeTheMassMatrixSingular(String options) {
        JsonNode row = rows("square:quad:2 -k 1 --basis orthonormal " + options).get(0);
        assertThat(row.get("conditionB").isNull()).isTrue();
        // On a square, the eigenvalues are 1/4 for the mean and 1/6 for the slopes. The mixed form has the mean alone.
        assertThat(number(row, "conditionMass")).isEqualTo(options.contains("mixed") ? 1 : 1.5);
    }

    private static JsonNode rows(String arguments) {
        return Run.of("conditioning " + arguments + " --json").json().get("rows");
    }

    private static double number(JsonNode row, String field) {
        return Double.parseDouble(row.get(field).textValue());
    }
}
