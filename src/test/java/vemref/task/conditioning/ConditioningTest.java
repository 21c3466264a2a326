package vemref.task.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.Run;
import vemref.element.Method;
import vemref.mesh.generate.MeshSpec;
import vemref.task.certify.experiment.ConditioningStudies;

@Checks("N3")
class ConditioningTest {
    @Test
    void aConditionOfTenToTheSixtyIsTrue() {
        // On a 1 × t rectangle with h ≈ 1, the Gram matrix of 1, x, y is |P| diag(1, 1/12, t²/12).
        JsonNode rows = rows("--vertices \"0,0 1,0 1,1e-30 0,1e-30\" -k 1");
        assertThat(rows.findValuesAsText("basis")).containsExactly("orthonormal", "monomial");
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

    private static JsonNode rows(String arguments) {
        return Run.of("conditioning " + arguments + " --json").json().get("rows");
    }

    private static double number(JsonNode row, String field) {
        return Double.parseDouble(row.get(field).textValue());
    }
}
