package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.problem.options.Settings;
import vemref.task.known.KnownEigenvalue;

/** Eigenvalues of the continuous problem. The tolerances here are discretization errors, not round-off. */
@Checks("E8")
class KnownSpectraTest {
    /** An order from two coarse meshes may fall short of its limit by this much. */
    private static final double ORDER_SLACK = 0.5;

    private static final double PI_SQUARED = Math.PI * Math.PI;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void squareHasItsEigenvaluesWithTheirMultiplicities(int k) {
        double[] exact = timesPiSquared(2, 5, 5, 8, 10, 10);
        List<BigDecimal> fine = converges("square:quad:%d -k " + k, 8, exact, 2 * k);
        // The mesh has the square's symmetry, so the pairs coincide to round-off.
        assertAgree(
                "the double eigenvalues", List.of(fine.get(1), fine.get(4)), List.of(fine.get(2), fine.get(5)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"1, 6", "2, 4", "3, 3", "4, 2"})
    void cubeHasItsEigenvaluesWithTheirMultiplicities(int k, int n) {
        // Scalar recipes with σ = 1 are pre-asymptotic on such coarse meshes, so one order less is asked for here; the
        // report measures the full order on finer ones.
        List<BigDecimal> fine = converges("cube:hex:%d -k " + k, n, timesPiSquared(3, 6, 6, 6, 9, 9, 9), 2 * k - 1);
        for (int first : List.of(1, 4)) {
            assertAgree(
                    "a triple eigenvalue", fine.subList(first, first + 2), fine.subList(first + 1, first + 3), 1e-12);
        }
    }

    @Test
    void mixedConditionsKeepTheOrder() {
        // cos((n − 1/2) π x) sin(m π y).
        converges("square:voronoi:%d -k 2 --neumann x=0", 8, timesPiSquared(1.25, 3.25, 4.25), 4);
        converges("cube:hex:%d -k 1 --neumann z=0 --neumann z=1", 4, timesPiSquared(2, 3), 2);
    }

    @Test
    void aTensorKeepsTheOrder() {
        // π² (2 n² + m² / 2).
        converges("square:web:%d -k 2 --diffusion 2,0;0,0.5", 6, timesPiSquared(2.5, 4, 6.5), 4);
    }

    @Test
    void aVaryingDiffusionKeepsTheOrder() {
        // −((1 + x)² u′)′ = μ u has μ = 1/4 + (n π / ln 2)², an Euler equation; the y direction adds π² m².
        double first = 0.25 + PI_SQUARED / Math.pow(Math.log(2), 2);
        double[] exact = {first + PI_SQUARED, first + 4 * PI_SQUARED};
        converges("square:voronoi:%d -k 2 --diffusion (1+x)^2,0;0,1", 8, exact, 4);
    }

    @Test
    void theThickLConvergesWithTheOrderOfItsEdge() {
        double[] exact = KnownEigenvalue.of("thick-l", Settings.DEFAULT, 5).stream()
                .mapToDouble(reference -> reference.value(20).doubleValue())
                .toArray();
        converges("thick-l:hex:%d -k 2", 2, exact, 4.0 / 3);
    }

    /**
     * No formula gives the discretization error at a singular corner. The tolerances are regression pins on it, in round
     * numbers; the values that they surround are published or independent.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lshape:graded:25    | -k 8 --boundary neumann                          | 6 | 1e-8",
                "lshape:graded:25    | -k 8                                             | 5 | 1e-7",
                "checkerboard:graded:20 | -k 8 --boundary neumann --diffusion 2=0.5     | 4 | 1e-8",
                "checkerboard:graded:40 | -k 8 --boundary neumann --diffusion 2=0.1     | 4 | 1e-7",
                "checkerboard:graded:90 | -k 6 --boundary neumann --diffusion 2=0.01    | 4 | 1e-5",
                "checkerboard:graded:12 | -k 6 --boundary neumann --diffusion 2=1e-8 --precision 30 | 3 | 1e-6",
                "slit:graded:30      | -k 8 --boundary neumann                          | 4 | 1e-7",
                "slit:graded:30      | -k 8                                             | 1 | 1e-7",
                "drum1:voronoi:6     | -k 3                                             | 5 | 3e-3",
                "drum2:voronoi:6     | -k 3                                             | 5 | 3e-3",
                "pentagon:voronoi:8  | -k 4                                             | 1 | 3e-6",
                "hexagon:delaunay:8  | -k 4                                             | 1 | 3e-6"
            })
    void namedDomainsApproachTheirReferenceValues(String mesh, String options, int count, double tolerance) {
        List<BigDecimal> known = KnownEigenvalue.of(mesh.split(":")[0], Settings.parse(options), count).stream()
                .map(reference -> reference.value(20))
                .toList();
        String arguments = mesh + " " + options + " --count " + count;
        assertAgree(arguments, Run.eigenvalues(arguments), known, tolerance);
    }

    /** Asserts that each error falls by the order from n to 2n cells a side, and returns the finer eigenvalues. */
    private static List<BigDecimal> converges(String template, int n, double[] exact, double order) {
        String arguments = template + " --count " + exact.length;
        List<BigDecimal> coarse = Run.eigenvalues(arguments.formatted(n));
        List<BigDecimal> fine = Run.eigenvalues(arguments.formatted(2 * n));
        for (int i = 0; i < exact.length; i++) {
            double ratio =
                    (coarse.get(i).doubleValue() - exact[i]) / (fine.get(i).doubleValue() - exact[i]);
            assertThat(Math.log(Math.abs(ratio)) / Math.log(2))
                    .as("the order of eigenvalue %d of %s", i + 1, arguments)
                    .isGreaterThan(order - ORDER_SLACK);
        }
        return fine;
    }

    private static double[] timesPiSquared(double... factors) {
        return Arrays.stream(factors).map(factor -> factor * PI_SQUARED).toArray();
    }
}
