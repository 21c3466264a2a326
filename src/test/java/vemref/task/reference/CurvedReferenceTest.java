package vemref.task.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.task.reference.Digits.assertRight;
import static vemref.task.reference.Digits.reference;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.base.Progress;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.generate.Domain;
import vemref.mesh.generate.MeshSpec;
import vemref.option.BoundaryKind;
import vemref.problem.assembly.Functions;
import vemref.problem.options.Settings;

/** {@code reference} on domains with curved sides. */
@Checks("R1")
class CurvedReferenceTest {
    private static final boolean THOROUGH = Boolean.getBoolean("vem.thorough");
    private static final String STADIUM = "\"-1,-1 1,-1 via 2,0 1,1 -1,1 via -2,0\"";

    /**
     * Squared zeros of Bessel functions, and a zero of a Mathieu function for the ellipse. The Robin value is the square of a
     * root of x J₁(x) = J₀(x).
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    disc                                         | 5.783185962946784521 14.68197064212389326
                    disc --boundary neumann                      | 0 3.389957716671888727 3.389957716671888727
                    disc --steklov all                           | 0 1.00000000000000 1.00000000000000 2.00000000000000
                    disc --robin "x^2+y^2=1"                     | 1.576992730808606725
                    sector                                       | 11.39474727857865055 18.27853826207737586
                    "2,0 curve(2*cos(2*pi*t),sin(2*pi*t))"       | 3.566726602929
                    """)
    void itGivesTheClassicalValues(String arguments, String values) {
        assertDigits(arguments, THOROUGH ? 12 : 4, values);
    }

    /**
     * Neumann on one radius gives J_(1/3), and a slit J_(1/2). The tensor stretches the disc into the ellipse. Equal jumps of K
     * and ρ along a diameter keep the disc's modes. The value for −1/r is from the power series of the radial equation,
     * and the potential r² has the mode (1 − r²) exp(−r²/2).
     */
    @ParameterizedTest
    @Tag("thorough")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    disc                                                      | 25 | 5.783185962946784521175995758
                    "0,0 1,0 via -1,0 0,-1" --neumann y=0                     | 12 | 8.425006929499198575
                    "0,0 1,0 via -1,0 1,0"                                    | 12 | 9.869604401089358619
                    "1,0 via 0.6,0.8 -0.28,0.96 via -1,0"                     | 12 | 5.783185962946784521
                    "1001,5 curve(1000+cos(pi*(t+t^2)),5-sin(pi*(t+t^2)))"    | 10 | 5.783185962946784521
                    disc --diffusion "0.25,0;0,1"                             | 12 | 3.566726602929
                    disc --diffusion "1+9*(x+3*y>0)" --density "1+9*(x+3*y>0)" | 10 | 5.783185962946784521 14.68197064212389326
                    annulus                                                   | 12 | 39.01328849900285964 40.87245337866376426
                    disc --potential "x^2+y^2"                                | 12 | 6.00000000000000
                    disc --potential "-1/sqrt(x^2+y^2)"                       | 8  | 1.953659185027170517
                    """)
    void conditionsAndCoefficientsHoldOnTheTrueGeometry(String arguments, int digits, String values) {
        assertDigits(arguments, digits, values);
    }

    private static void assertDigits(String arguments, int digits, String values) {
        List<BigDecimal> expected =
                Arrays.stream(values.split(" ")).map(BigDecimal::new).toList();
        assertRight(reference(arguments + " --count " + expected.size(), digits), expected);
    }

    /** Each mode is even or odd in x and in y, and so is one of a quarter with Neumann or Dirichlet conditions on the axes. */
    @Test
    void aStadiumHasTheModesOfItsQuarters() {
        int digits = THOROUGH ? 11 : 3;
        var quarters = new ArrayList<BigDecimal>();
        for (String axes : List.of("--neumann \"x=0 or y=0\"", "--neumann y=0", "--neumann x=0", "")) {
            quarters.addAll(reference("\"0,0 2,0 via 1.6,0.8 1,1 0,1\" --count 2 " + axes, digits + 1));
        }
        assertRight(
                reference(STADIUM + " --count 5", digits),
                quarters.stream().sorted().limit(5).toList());
    }

    /** The angle between the tangents gives π/angle, and a jump of curvature gives r² log r. */
    @ParameterizedTest
    @Checks("R2")
    @CsvSource(delimiter = '|', textBlock = """
                    1,0 via 0.6,0.8 -0.28,0.96 via -1,0          | ''
                    2,0 curve(2*cos(2*pi*t),sin(2*pi*t))         | ''
                    -1,-1 1,-1 via 2,0 1,1 -1,1 via -2,0         | 2 2 2 2
                    0,0 1,0 via -1,0 1,0                         | 0.5 4 4
                    0,-sqrt(3)/2 via 0.5,0 0,sqrt(3)/2 via -0.5,0 | 1.5 1.5
                    0,-sqrt(3)/2 via 1.5,0 0,sqrt(3)/2 via -1.5,0 | 0.75 0.75
                    """)
    void cornersTakeTheirExponentsFromTheTangents(String sides, String exponents) {
        Domain domain = Domain.polygon(sides, PointLists.DIGITS);
        var problem = new ContinuousProblem(domain.simplices(), domain.curves(), Settings.DEFAULT, 10);
        assertThat(problem.singularPoints.stream()
                        .mapToDouble(SingularPoint::exponent)
                        .sorted()
                        .toArray())
                .containsExactly(
                        Arrays.stream(exponents.split(" "))
                                .filter(text -> !text.isEmpty())
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-10));
    }

    /** The chord of this cap lies on the line x = 0.9, where the condition fails. Its arc has the length 2 arccos 0.9. */
    @Test
    void aConditionTakesAnArcAndNotItsChord() {
        ContinuousProblem cap = problem("disc", "neumann", "x>0.9");
        assertThat(cap.given
                        .boundary()
                        .facets(BoundaryKind.NEUMANN)
                        .mapToDouble(cap.curved.orElseThrow()::length)
                        .sum())
                .isCloseTo(2 * Math.acos(0.9), within(1e-14));
        assertThat(Run.of("reference disc --neumann x>1").err()).contains("holds on no part");
    }

    @Test
    @Tag("thorough")
    void theOutputGivesTheLengthOfThatArc() {
        JsonNode boundary = Run.of("reference disc --neumann x>0.9 --digits 1 --count 1 --json")
                .json()
                .get("boundary");
        assertThat(boundary.get("neumann").get("measure").textValue()).isEqualTo("0.902053623593");
    }

    /** This well lies between a chord and its arc. Its mode has decayed at the boundary, so the value is that of the radial problem. */
    @Test
    @Checks("R3")
    @Tag("thorough")
    void aWellOutsideTheStraightTrianglesIsNotMissed() {
        assertDigits("disc --potential \"-5e5*exp(-1e5*((x-0.89)^2+(y-0.37)^2))\"", 4, "-158111.003338");
    }

    /** The first pole lies on the circle. The second lies between an arc and its chord, and leaves no lowest eigenvalue. */
    @ParameterizedTest
    @Checks("R3")
    @Tag("thorough")
    @ValueSource(strings = {"-1/sqrt((x-0.6)^2+(y-0.8)^2)", "-1e-6/((x-0.995)^2+(y-0.07)^2)"})
    void aPoleThatNoVertexReachesGetsNoDigit(String potential) {
        Run run = Run.of("reference disc --count 1 --digits 3 --potential " + potential);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Only 0 of the 3 digits hold", "is unbounded");
    }

    /** The first mode is J₀(j r) / (√π J₁(j)). The first point lies between a chord and its arc. */
    @Test
    void valuesAndPicturesAreInTheTrueCoordinates() {
        Domain disc = Domain.named("disc");
        Settings settings = Settings.DEFAULT.with("at", "0.89,0.37").with("at", "0.3,0.4");
        int digits = THOROUGH ? 6 : 3;
        Reference result = Reference.of(disc.simplices(), disc.curves(), settings, digits, 1, 1e9, Progress.NONE);
        assertThat(result.values().stream()
                        .mapToDouble(row -> Math.abs(row.get(0).doubleValue()))
                        .toArray())
                .containsExactly(new double[] {0.0498980646, 0.7280539392}, within(Math.pow(10, 1 - digits)));

        Functions modes = result.modesInTrueCoordinates();
        Mesh mesh = modes.mesh();
        double[] values = modes.atVertices(0);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            assertThat(Math.abs(values[vertex]))
                    .isCloseTo(firstMode(mesh.points().rounded(vertex).length()), within(1e-4));
        }
        assertThat(mesh.boundaryFacets().mapToDouble(mesh::facetMeasure).sum()).isCloseTo(2 * Math.PI, within(2e-3));
        assertThat(Run.of("reference annulus --at 0.4,0.18").err()).contains("outside the domain.");
    }

    /** The Neumann mode of the eigenvalue 0 is 1/√π. The point misses the disc by 0.71 √2 − 1. */
    @Test
    void aPointJustOutsideIsMovedToTheCurve() {
        Run run = Run.of("reference disc --boundary neumann --at 0.71,0.71 --count 1 --digits 3");
        assertThat(run.out()).contains("0.564");
        assertThat(run.err()).contains("outside the domain, by 0.0041");
    }

    /** The first density is negative between the inner circle and its chords, and the second between the outer one and its chords. */
    @Test
    @Tag("thorough")
    void theSignOfTheDensityCountsInTheTrueDomain() {
        assertThat(problem("annulus", "density", "x^2+y^2-0.24").curved).isPresent();
        assertThatThrownBy(() -> problem("disc", "density", "1-2*exp(-1e6*((x-0.993)^2+(y-0.098)^2))"))
                .hasMessageContaining("is negative");
    }

    private static ContinuousProblem problem(String name, String option, String value) {
        Domain domain = Domain.named(name);
        return new ContinuousProblem(domain.simplices(), domain.curves(), Settings.DEFAULT.with(option, value), 3);
    }

    private static double firstMode(double r) {
        double sum = 0;
        double term = 1;
        for (int n = 1; n < 20; n++) {
            sum += term;
            term *= -5.783185962946785 * r * r / (4 * n * n);
        }
        return sum / (Math.sqrt(Math.PI) * 0.5191474972894669);
    }

    @Test
    void aSampledCurveIsNoticed() {
        assertThat(BoundaryCorners.of(MeshSpec.parse("annulus:delaunay:3").generate(1))
                        .noteOnCurve())
                .hasValueSatisfying(note -> assertThat(note).contains("those of the polygon", "via"));
        assertThat(Stream.of("hexagon:voronoi:9", "drum1:web:3", "slit:delaunay:4")
                        .map(spec -> BoundaryCorners.of(MeshSpec.parse(spec).generate(1))
                                .noteOnCurve()))
                .containsOnly(Optional.empty());
    }
}
