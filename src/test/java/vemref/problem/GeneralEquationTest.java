package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.Agreement.assertAgree;
import static vemref.Agreement.decimals;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import vemref.Checks;
import vemref.Run;
import vemref.option.Option;
import vemref.option.SpaceKind;

/** The general equation through the command line. */
class GeneralEquationTest {
    private static final String SQUARE = "--domain '-1,-1 1,-1 1,1 -1,1' --family voronoi -n 2";

    /**
     * Closed forms by separation of variables: nπ tanh nπ; a tanh a with tan a tanh a = 1; 2a² with a tan(a/2) = 1. The
     * modes are entire and at most one wave lies on the domain, so (h π / k)^2k bounds the error by 1e-8 for k = 6.
     */
    @ParameterizedTest
    @EnumSource(SpaceKind.class)
    @Checks("E8")
    void closedFormsAreReached(SpaceKind space) {
        String method = " -k 6 --space " + Option.text(space);
        agree(
                "square:voronoi:4 --boundary neumann --steklov y=1 --count 2" + method,
                "0 " + Math.PI * Math.tanh(Math.PI),
                1e-8);
        agree(SQUARE + " --steklov all --count 4" + method, "0 0.688252742336267 0.688252742336267 1", 1e-8);
        agree("square:voronoi:3 --robin all --count 1" + method, "3.41410595110184", 1e-8);
    }

    /** It is V = x² + y² on (−5, 5)², scaled. The walls move the third level by about 25² e⁻²⁵ < 1e-7, and k = 12 by less than 1e-6. */
    @Test
    @Checks("E8")
    void theHarmonicOscillatorHasItsLevels() {
        agree(SQUARE + " -k 12 --preset high-order --potential 625*(x^2+y^2) --density 25", "2 4 4 6 6 6", 1e-6);
    }

    @ParameterizedTest
    @Checks("C4")
    @CsvSource(
            delimiter = '|',
            value = {
                "square:web:2 -k 3 --space mixed --potential 3 --robin x=1 --alpha 1+y --neumann y=0 | -4+3*(x^2+y^2) | x^2+y^2",
                "cube:prism:2 --space nonconforming --potential -30 --robin all --alpha -1 | -4-30*(x^2+y^2) | x^2+y^2",
                "square:voronoi:2 --space nonconforming -k 3 --boundary neumann | -6*x | x^3+y",
                "square:voronoi:2 --density 2 | -2 | x^2+y^2",
                "square:quad:2 --steklov x=1 --neumann y=0 | y | x*y",
                // The data are valid only inside the cells, or jump at their boundary.
                "lshape:quad:2 --diffusion 5.5+4.5*sign(x) --neumann x=0 | 0 | min(x,x/10)",
                "square:quad:4 --diffusion x --neumann x=0 | 4*x | 1-x^2",
                "square:quad:2 --neumann x=0 --robin y=0 --alpha 1+5*(y>0) | 0 | abs(x)+y*(x>0)"
            })
    void polynomialSolutionsAreReproduced(String problem, String source, String exact) {
        Run run = Run.of("solve " + problem + " --source " + source + " --exact " + exact + " --json");
        // Solutions of size 1, of which the local matrices take up to four digits.
        assertThat(run.number("errorL2").doubleValue()).isLessThan(1e-11);
        assertThat(run.number("errorH1").doubleValue()).isLessThan(1e-11);
    }

    /** r^(1/2) cos(θ/2) has opposite signs on the two sides of the slit. Its error in H¹ falls like h^(1/2). */
    @Test
    @Checks("C3")
    void eachSideOfASlitHasItsOwnData() {
        String data = " --source 0 --exact (x^2+y^2)^(1/4)*cos((atan2(-y,-x)+pi)/2) --json";
        double coarse = Run.of("solve slit:quad:4" + data).number("errorH1").doubleValue();
        double fine = Run.of("solve slit:quad:8" + data).number("errorH1").doubleValue();
        assertThat(coarse / fine).isCloseTo(Math.sqrt(2), withinPercentage(2));
    }

    @Test
    @Checks("G4")
    void theMixedFluxIsAnOutput() {
        JsonNode result = Run.of(
                        "solve square:voronoi:2 -k 2 --space mixed --diffusion 2,1;1,3 --source -2 --exact x*y --at 0.3,0.1 --json")
                .json();
        // K∇U = (2y + x, y + 3x).
        assertThat(result.at("/fluxes/0/0/0").asDouble()).isCloseTo(0.5, within(1e-12));
        assertThat(result.at("/fluxes/0/0/1").asDouble()).isCloseTo(1.0, within(1e-12));
        assertThat(result.get("errorFlux").asDouble()).isLessThan(1e-12);
        assertThat(result.get("normFlux").asDouble()).isCloseTo(Math.sqrt(7.5), within(1e-12));
    }

    /** The normalized modes are 2 sin(nπx) sin(mπy). In a double eigenvalue the sum of the squares does not depend on the basis. */
    @Test
    @Checks("E4")
    void valuesAtPointsAreThoseOfTheNormalizedModes() {
        String command = "eigen square:quad:3 -k 8 --at 1/4,1/3 --at 1,0.5 --json";
        JsonNode values = Run.of(command + " --count 3").json().get("values");
        assertThat(values.at("/0/0").asDouble()).isCloseTo(Math.sqrt(1.5), within(1e-5));
        assertThat(Math.pow(values.at("/0/1").asDouble(), 2)
                        + Math.pow(values.at("/0/2").asDouble(), 2))
                .isCloseTo(4.5, within(1e-4));
        assertThat(values.at("/1/0").asDouble()).isCloseTo(0, within(1e-5));
        // Neither a count that cuts the double eigenvalue nor another precision changes the basis.
        assertThat(Run.of(command + " --count 2 --digits 10")
                        .json()
                        .at("/values/0/1")
                        .asDouble())
                .isCloseTo(values.at("/0/1").asDouble(), within(1e-8));
    }

    @Test
    @Checks("I1")
    void theProblemThatWasUnderstoodIsShown() {
        String command = "eigen checkerboard:quad:2 --neumann x=1 --robin 'y=1 and x>0' --potential 2=5 --count 1";
        JsonNode result = Run.of(command + " --json").json();
        assertThat(result.get("boundary").toString().replace('"', '\''))
                .isEqualTo(
                        "{'dirichlet':{'facets':10,'measure':'5'},'neumann':{'facets':4,'measure':'2'},'robin':{'facets':2,'measure':'1'}}");
        assertThat(result.has("references")).isFalse();
        assertThat(Run.of(command).out())
                .contains("2D", "robin on 2 edges of length 1", "potential 5 in region 2: 8 cells of area 2");
        assertThat(Run.of("eigen thick-l:hex:1 --density 1=2 --count 1").out()).contains("3D", "3 cells of volume 3");
    }

    @ParameterizedTest
    @Checks("G2")
    @CsvSource(
            delimiter = '|',
            value = {
                "--steklov all | 1", "--boundary neumann --potential 0*x | 1", "--robin all --alpha 0 | 1",
                "--robin all --alpha 1e-3 | 0", "--boundary neumann --potential 2=1 | 0", "--steklov x=1 | 0"
            })
    void theConstantIsAnExactZeroOnlyWhereEveryTermAnnihilatesIt(String options, long zeros) {
        assertThat(Run.eigenvalues("checkerboard:quad:1 --count 2 " + options).stream()
                        .filter(value -> value.signum() == 0)
                        .count())
                .isEqualTo(zeros);
    }

    /** On two triangles at k = 8 the default gives 75.4, 79.7 and 93.6 for 8π² and twice 10π², with no share above 0.37. */
    @Test
    @Checks("C9")
    void aSpuriousModeThatMixesWithTrueOnesIsNamedWithARemedyThatWorks() {
        Run run = Run.of("eigen square:tri:1 -k 8 --json");
        assertThat(run.json().get("suspect")).isEmpty();
        assertThat(run.json().get("suspectSpan")).hasToString("[4,5,6]");
        assertThat(run.err()).contains("--preset high-order");
        assertThat(Run.of("eigen square:tri:1 -k 8 --at 0.5,0.2 --count 5 --json")
                        .json()
                        .get("suspectSpan"))
                .hasToString("[4,5]");
        Run remedied = Run.of("eigen square:tri:1 -k 8 --preset high-order --json");
        assertThat(remedied.err()).isEmpty();
        assertThat(remedied.numbers("errors")).allMatch(error -> error.doubleValue() < 1e-3);
    }

    @ParameterizedTest
    @Checks("I1")
    @CsvSource(
            delimiter = '|',
            value = {
                "square:quad:2 --density 0 | 2 | B is zero",
                "square:quad:2 -k 1 --steklov 'y=0 and x<0.5' | 2 | B is zero",
                "square:quad:2 --density -1 | 2 | is negative",
                "square:quad:2 --density x-0.01 | 2 | is negative at",
                "square:quad:2 --diffusion x-0.001 | 2 | not positive definite",
                "square:quad:2 --alpha 2 | 2 | --robin WHERE",
                "square:quad:2 --robin x=0 --alpha x=1=2 | 2 | selects none of its edges",
                "square:quad:2 --potential 1 --potential 2 | 2 | the second value that is given for the same cells",
                "square:quad:2 --space mixed --diffusion 1+x | 2 | constant on each cell",
                "square:quad:2 --space mixed --sigma mean | 2 | must be a number under --space mixed",
                "square:quad:2 --stiffness hp --sigma mean | 2 | must be a number under --stiffness hp",
                "square:quad:2 --space nonconforming --stiffness hp | 2 | only the conforming space",
                "cube:hex:2 --stiffness tangential | 2 | polygons only",
                "square:quad:2 --at 2,2 | 2 | outside the mesh",
                "square:quad:2 --at 0,0,0 | 2 | 2 coordinates",
                "square:quad:2 --space mixed --tau 2 | 0 | --tau 2 has no effect under --space mixed",
                "square:quad:2 --space nonconforming --edge-dofs lobatto | 0 | no effect",
                "square:quad:2 --stiffness diagonal --sigma 1 | 0 | no effect under --stiffness diagonal",
                "square:quad:4 --space mixed --robin all --alpha -100 | 0 | boundary layer",
                "square:quad:8 --space mixed --robin all --alpha -30 | 0 | boundary layer",
                "square:quad:3 -k 4 --robin all --alpha -18 | 0 | boundary layer"
            })
    void whatHasNoMeaningIsRefusedOrQuestioned(String arguments, int status, String message) {
        Run run = Run.of("eigen " + arguments + " --count 1");
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(status);
    }

    private static void agree(String arguments, String expected, double tolerance) {
        assertAgree(arguments, Run.eigenvalues(arguments), decimals(expected), tolerance);
    }
}
