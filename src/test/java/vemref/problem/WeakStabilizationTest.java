package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;

/** Methods whose stiffness has a weak stabilization, or none. */
class WeakStabilizationTest {
    /** At k = 1 on squares without stabilization, the values ±1 in a chessboard pattern have a zero projection Π∇. */
    private static final String CHESSBOARD = "square:quad:4 -k 1 --boundary neumann --stiffness none";

    /** The square has three eigenvalues below 70, and this method eight. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--sigma 1e-3",
                "--stiffness none",
                "--stiffness tangential --sigma 1e-3",
                "--sigma 1e-3 --diffusion 5",
                "--sigma 1e-3 --backend library"
            })
    @Checks("C9")
    void spuriousModesOfAWeakStabilizationAreSuspect(String options) {
        Run run = Run.of("eigen square:voronoi:8 -k 1 --count 8 --json " + options);
        assertThat(run.json().get("suspect")).extracting(JsonNode::asInt).contains(4, 5, 6, 7, 8);
        assertThat(run.err()).contains("--sigma 1");
    }

    /** On squares at k = 1 no mode is spurious, whatever σ is. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "square:quad:8 -k 1 --sigma 1e-6",
                "square:quad:8 -k 1 --sigma 0",
                "square:voronoi:12 -k 1 --sigma 0.1",
                "square:web:4 --preset stabilization-free",
                "square:voronoi:6 --sigma 0.5 --boundary neumann --potential 3"
            })
    @Checks("C9")
    void trueModesAreNot(String arguments) {
        assertThat(Run.of("eigen " + arguments).err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "--backend library", "--digits 20", "--diffusion 1e-30 --density 1e20", "--potential 2"})
    @Checks("E9")
    void aSingularPencilIsRefused(String options) {
        Run run = Run.of("eigen " + CHESSBOARD + " " + options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("The pencil is singular", "--enlarge auto");
    }

    /** A mass stabilization, or a Steklov facet, gives the chessboard pattern a mass. */
    @ParameterizedTest
    @ValueSource(strings = {"--tau 1e-3", "--tau 1e-3 --backend library", "--tau 1e-3 --digits 20", "--steklov all"})
    @Checks("E9")
    void aZeroModeWithMassIsASuspectEigenvalue(String options) {
        Run run = Run.of("eigen " + CHESSBOARD + " --count 3 --json " + options);
        assertThat(run.numbers("eigenvalues")).extracting(BigDecimal::signum).containsExactly(0, 0, 1);
        assertThat(run.json().get("suspect")).extracting(JsonNode::asInt).containsExactly(2);
    }

    /** Round-off gives the spurious zero a negative sign in these runs. */
    @ParameterizedTest
    @ValueSource(strings = {"square:voronoi:3 --backend library", "square:quad:3"})
    @Checks("E9")
    void theConstantPrecedesASpuriousZero(String mesh) {
        Run run = Run.of("eigen " + mesh + " -k 1 --boundary neumann --stiffness none --mass scalar --count 3 --json");
        assertThat(run.json().get("suspect")).extracting(JsonNode::asInt).containsExactly(2);
    }

    @Test
    @Checks("E9")
    void aSourceProblemNeedsARegularStiffness() {
        assertThat(Run.of("solve " + CHESSBOARD + " --tau 1 --source x-0.5").err())
                .contains("The stiffness matrix is singular");
        // Dirichlet values exclude the pattern, and the patch test holds to round-off.
        assertThat(Run.of("solve square:quad:4 -k 1 --stiffness none --source 0 --exact x+2*y --json")
                        .number("errorH1"))
                .isLessThan(new BigDecimal("1e-13"));
    }

    /** The values are the second implementation's, in double. */
    @ParameterizedTest
    @CsvSource({
        "voronoi12.json -k 2 --enlarge 1 --sigma mean, 19.90054207597316",
        "web2.json -k 3 --enlarge 2 --stiffness diagonal, 19.773066590093478",
        "web2.json -k 2 --enlarge 2 --preset paper-tables, 20.75508599725481"
    })
    @Checks("S7")
    void theWeightsDoNotDependOnTheEnlargement(String arguments, BigDecimal expected) {
        Run run = Run.of("eigen reference-data/golden/" + arguments + " --count 1 --json");
        assertAgree("λ1", run.numbers("eigenvalues"), List.of(expected), 1e-11);
    }

    /** Monomials of degree 11 cost this eigenvalue its last three digits, although those of degree k are harmless. */
    @Test
    @Checks("S7")
    void theRoundOffOfAnEnlargedGradientIsWarnedOf() {
        String eigen = "eigen reference-data/golden/not-star-shaped.json --stiffness none --enlarge 10 --count 1";
        assertThat(Run.of(eigen + " --working-basis monomial").err()).contains("Round-off");
        assertThat(Run.of(eigen).err()).doesNotContain("Round-off");
    }

    /** The second implementation takes ℓ = 2 on squares at even degrees. */
    @ParameterizedTest
    @CsvSource({
        "eigen square:quad:3, /enlargements/2, 9, enlargement 2 on 9 cells",
        "solve square:quad:3 --source 1, /enlargements/2, 9, enlargement 2 on 9 cells",
        "'study square:quad --sizes 2,3 -k 2', /series/0/enlargements/1/2, 9, 2 on 9 cells",
        "element square:quad:3 --cell 0, /enlargement, 2, enlargement 2",
        "conditioning square:quad:3 --cell 0 -k 2, /rows/0/enlargement, 2, enlargement"
    })
    @Checks("S8")
    void theOutputHasTheEnlargements(String command, String pointer, int expected, String text) {
        assertThat(Run.of(command + " --preset stabilization-free --json")
                        .json()
                        .at(pointer)
                        .asInt())
                .isEqualTo(expected);
        assertThat(Run.of(command + " --preset stabilization-free").out()).contains(text);
        assertThat(Run.of(command).out()).doesNotContain("enlargement");
    }

    /** Without the chessboard pattern and the constants, the local stiffness of a square has the eigenvalue 1 twice. */
    @Test
    @Checks("N3")
    void conditioningLeavesOutTheWholeKernel() {
        JsonNode row = Run.of("conditioning square:quad:1 -k 1 --stiffness none --json")
                .json()
                .at("/rows/0");
        assertThat(row.get("conditionStiffness").asDouble()).isEqualTo(1);
        assertThat(row.get("eigenvalueDigits").isNull()).isTrue();
    }

    /** Halving h divides the estimate by 2^(2k), but for terms of higher order, which are below a tenth here. */
    @Test
    @Checks("A2")
    void theEstimateWithoutStabilizationFallsLikeTheError() {
        assertAgree(
                "the ratio",
                List.of(estimate(8).divide(estimate(16), MathContext.DECIMAL64)),
                List.of(BigDecimal.valueOf(16)),
                0.1);
    }

    private static BigDecimal estimate(int n) {
        return Run.of("eigen square:quad:" + n + " --preset stabilization-free --count 1 --estimate --json")
                .number("estimate");
    }

    @Test
    @Checks("I1")
    void polyhedraTakeNoEnlargement() {
        assertThat(Run.of("eigen cube:hex:2 --preset stabilization-free").err())
                .contains("--enlarge auto is defined on polygons only");
    }
}
