package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.Agreement.assertAgree;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Agreement;
import vemref.Checks;
import vemref.Run;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.problem.assembly.Functions;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.known.ReferenceData;

/** Small runs of what the golden spectra leave aside: shares, round-off, loads, signs and the sharing of matrices. */
@Checks("E7")
class DiagnosticsTest {
    /** One row of reference-data/golden/general.tsv for each kind of term. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 4, 8, 20, 26, 28})
    void bothBackEndsGiveASecondImplementationsValues(int index) throws IOException {
        List<String> row = ReferenceData.parse(Files.readString(Path.of("reference-data/golden/general.tsv")))
                .get(index);
        for (String backend : List.of("tuned", "library")) {
            String arguments = "reference-data/golden/" + row.get(0) + " " + row.get(1) + " --backend " + backend;
            assertAgree(arguments, Run.eigenvalues(arguments), Agreement.decimals(row.get(2)), 1e-11);
        }
    }

    /** Similar cells of three sizes share an element, but a potential grows faster with the size than the diffusion. */
    @Test
    @Checks("G2")
    void cellsShareTheirMatricesOnlyWhereTheTermsAllowIt() {
        String graded = "lshape:graded:3 --count 1";
        assertThat(first(graded + " --potential 7")).isCloseTo(first(graded) + 7, within(1e-11));
        // The square's mirror image has the same spectrum, but its first cell has another potential.
        assertThat(first("square:quad:3 --potential 9*x"))
                .isCloseTo(first("square:quad:3 --potential 9-9*x"), within(1e-11));
    }

    /** The second eigenvalue of the square is double, so a list of one cuts it, from whichever side it is approached. */
    @Test
    @Checks("E4")
    void aValueAtAPointDoesNotDependOnWhereTheListCutsARepeatedEigenvalue() {
        String command = "eigen square:quad:4 --at 0.3,0.1 --json ";
        JsonNode whole = Run.of(command + "--count 3").json().at("/values/0");
        for (String options :
                List.of("--count 1 --near 48", "--count 1 --near 51", "--count 1 --near 51 --precision 30")) {
            JsonNode cut = Run.of(command + options).json();
            int index = cut.at("/positions/0").asInt() - 1;
            // An eigenvector has half the working digits.
            assertThat(cut.at("/values/0/0").asDouble())
                    .isCloseTo(whole.get(index).asDouble(), within(1e-7));
        }
    }

    private static double first(String arguments) {
        return Run.eigenvalues(arguments).get(0).doubleValue();
    }

    /** An eigenvalue is A / B at its mode, so the stabilizations' shares are ∂ log λ / ∂ log σ and −∂ log λ / ∂ log τ. */
    @Test
    @Checks("C9")
    void sharesAreTheSlopesOfTheEigenvalue() {
        String mesh = "lshape:graded:2 -k 1 --boundary neumann --count 2 ";
        JsonNode result = Run.of("eigen " + mesh + "--sigma 2 --tau 0.5 --json").json();
        ToDoubleFunction<String> slope = options -> 1e6
                * Math.log(Run.eigenvalues(mesh + options).get(1).doubleValue()
                        / result.at("/eigenvalues/1").asDouble());
        // Shares are printed to three digits.
        assertThat(result.at("/energyShares/1").asDouble())
                .isCloseTo(slope.applyAsDouble("--sigma 2.000002 --tau 0.5"), withinPercentage(1));
        assertThat(result.at("/massShares/1").asDouble())
                .isCloseTo(-slope.applyAsDouble("--sigma 2 --tau 0.5000005"), withinPercentage(1));
    }

    @ParameterizedTest
    @Checks("I1")
    @CsvSource(
            delimiter = '|',
            value = {
                "eigen square:quad:2 --potential -19.7 --count 1 --tau 1e3 | Lower --tau",
                "eigen square:quad:2 --space mixed --sigma 1e3 --count 1 | Lower --sigma",
                "eigen cube:hex:4 -k 1 | Refine the mesh.",
                "eigen square:quad:2 -k 4 --sigma 1e-3 | Use --preset high-order",
                "eigen square:voronoi:4 -k 1 --space nonconforming --sigma 1e-3 | A larger --sigma",
                "eigen square:quad:2 -k 1 | the problem has 1 unknown.",
                "eigen square:quad:2 -k 1 --steklov y=1 | the rank of the unstabilized mass matrix",
                "eigen square:quad:4 --potential -19.7466775 --count 1 | trust about 2 of them",
                "eigen square:quad:1 -k 10 --basis monomial --count 1 | Round-off has probably reached",
                "eigen square:quad:2 --diffusion 1+x --consistency elliptic --count 1 | not consistent",
                "eigen reference-data/golden/not-star-shaped.json --count 1 | 1 cell is not star-shaped (",
                "solve square:quad:2 --source 1 --boundary neumann | 100% of the load",
                "solve square:quad:2 --source 1 --density 2 | the right-hand side is rho F.",
                "solve square:quad:2 --source 1 --steklov x=0 | F on the Steklov boundary",
                "solve square:quad:2 --source 1 --load stabilized --mass none | leave unstabilized",
                "solve square:quad:2 --source 1 --exact log(x+y) | no finite value",
                "eigen square:quad:2 --diffusion 1,1;0,1 | not symmetric",
                "eigen square:quad:2 --diffusion 1,0,0;0,1,0 | 2 rows of 2",
                "eigen square:quad:2 -k 1 --diffusion 1+x --consistency elliptic --count 1 | ",
                "eigen square:quad:4 --robin all --alpha -20 --count 1 --diffusion 10 | ",
                "solve square:quad:2 --source x-1/2 --boundary neumann --load stabilized | "
            })
    void eachWarningHasItsCause(String command, String message) {
        String printed = Run.of(command).err();
        assertThat(message == null ? printed.isEmpty() : printed.contains(message))
                .as(printed)
                .isTrue();
    }

    /** ∫ (x² + y)² = 13/15 and ∫ 4x² + 1 = 7/3 on the unit square. */
    @ParameterizedTest
    @Checks("C4")
    @ValueSource(
            strings = {
                "",
                "--load stabilized",
                "--boundary neumann",
                "--backend library --neumann x=1",
                "--robin y=1 --diffusion 1,0;0,1"
            })
    void normsAreThoseOfTheSolution(String options) {
        Run run = Run.of("solve square:tri:4 --source -2 --exact x^2+y --at 0.3,0.4 --json " + options);
        assertThat(run.number("normL2").doubleValue()).isCloseTo(Math.sqrt(13 / 15.0), within(1e-12));
        assertThat(run.number("normH1").doubleValue()).isCloseTo(Math.sqrt(7 / 3.0), within(1e-12));
        assertThat(run.json().at("/values/0/0").asDouble()).isCloseTo(0.49, within(1e-12));
    }

    /** The first mode of the square is 2 sin πx sin πy, with the flux 2π cos πx sin πy along x. */
    @ParameterizedTest
    @Checks("E4")
    @EnumSource(SpaceKind.class)
    void picturesGetTheModeAndItsFlux(SpaceKind space) {
        Mesh mesh = MeshSpec.parse("square:quad:2").generate(1);
        Problem problem = Settings.parse("-k 6").with(Option.SPACE, space).problem(mesh);
        Functions mode =
                Precision.DOUBLE.run(new Eigenproblem(problem, 1)).result().functions();
        double[] atVertices = mode.atVertices(0);
        // Degree 5 leaves (π/4)⁶ / 6! of each factor.
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            double exact = 2
                    * Math.sin(Math.PI * mesh.approximate(vertex, 0))
                    * Math.sin(Math.PI * mesh.approximate(vertex, 1));
            assertThat(atVertices[vertex]).isCloseTo(exact, within(1e-2));
        }
        double[] point = {0.25, 1 / 6.0};
        assertThat(mode.at(0, point)[0][0]).isCloseTo(Math.sqrt(0.5), within(1e-2));
        assertThat(mode.flux()).hasSize(space == SpaceKind.MIXED ? 2 : 0);
        mode.flux().stream()
                .limit(1)
                .forEach(flux -> assertThat(flux.at(0, point)[0][0]).isCloseTo(Math.PI * Math.sqrt(0.5), within(1e-2)));
    }
}
