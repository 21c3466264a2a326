package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vemref.problem.Problems.problem;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.element.Method;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.Sketch;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.problem.assembly.Discretization;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.problem.source.SolutionOperator;
import vemref.problem.source.SourceProblem;

/** Single features of a problem, on the smallest meshes that show them. */
@Checks("I1")
class SmallProblemsTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();

    private static SourceProblem source(String mesh, String options, String source, String exact) {
        return new SourceProblem(
                problem(mesh, options),
                Formula.parse(source),
                Optional.ofNullable(exact).map(Formula::parse),
                false);
    }

    /** A linear U is reproduced. Its gradient is small beside its size over the domain's width, which therefore counts. */
    @Test
    @Checks("C3")
    void errorsCountFromTheSizeOfTheSolution() {
        SourceProblem task = source("square:quad:1", "-k 1 --space nonconforming", "0", "30+x");
        SourceProblem.SolvedSource result = Precision.DOUBLE.run(task).result();
        double l2 = Math.sqrt(30 * 31 + 1 / 3.0);
        assertThat(task.figures(result).stream()
                        .mapToDouble(figure -> figure.value().doubleValue())
                        .toArray())
                .containsExactly(new double[] {l2, 1, 0, 0, 0, 0}, within(1e-12));
        assertThat(task.figures(result))
                .allSatisfy(figure -> assertThat(figure.size().doubleValue()).isCloseTo(l2, within(1e-12)));
        // The checkerboard is twice as wide.
        SourceProblem.SolvedSource wide = Precision.DOUBLE
                .run(source("checkerboard:quad:1", "-k 1 --boundary neumann", "0", "3"))
                .result();
        assertThat(List.of(wide.sizes().l2().doubleValue(), wide.sizes().h1().doubleValue(), 1.0 * wide.unknowns()))
                .extracting(Math::rint)
                .containsExactly(6.0, 3.0, 9.0);
        assertThat(wide.roundOff()).isBetween(Math.ulp(1.0), 1e-13);
    }

    /** The loads of x − 1/4 at the square's vertices are 1/48 twice and 5/48 twice; those of x − 2/5 are −1/60 and 4/60. */
    @ParameterizedTest
    @CsvSource({
        "x-1/4, 1, true",
        "x-2/5, 0.6, true",
        "0, 0, false",
        "x-1/2+1e-5*exp(x), 1.031e-4, false",
        "x-1/2+1e-5, 6e-5, true"
    })
    void aLoadOutOfBalanceIsMeasuredAndReported(String source, double imbalance, boolean warned) {
        SourceProblem task = source("square:quad:1", "-k 1 --boundary neumann", source, null);
        SourceProblem.SolvedSource result = Precision.DOUBLE.run(task).result();
        assertThat(result.imbalance()).isCloseTo(imbalance, withinPercentage(0.1));
        assertThat(task.warnings(result, Precision.DOUBLE)).hasSize(warned ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e90", "1e-90"})
    void aSolutionWhoseSquaresAreUnsafeIsRefused(String source) {
        assertThatThrownBy(() -> Precision.DOUBLE.run(source("square:quad:1", "", source, null)))
                .hasMessageContaining("so large or so small");
    }

    /** The one unknown of four squares has A = 3 and ∫ Π⁰φ = 1/4. */
    @Test
    @Checks("C5")
    void theSolutionOperatorSolvesForEachColumn() {
        Matrix<Double> dofs = SolutionOperator.apply(
                Discretization.of(DOUBLES, problem("square:quad:2", "-k 1")),
                points -> DOUBLES.matrix(points.rows(), 2, (i, j) -> j + 1.0));
        assertThat(new double[] {dofs.get(0, 0), dofs.get(0, 1)})
                .containsExactly(new double[] {1 / 12.0, 1 / 6.0}, within(1e-15));
    }

    /** Where the data jump, a vertex takes the mean of its sides, and so does a point between cells. */
    @Test
    void valuesOnBordersAreMeans() {
        SourceProblem.SolvedSource result = Precision.DOUBLE
                .run(source("square:quad:2", "-k 1", "0", "4*(x>1/2)"))
                .result();
        assertThat(result.solution().atVertices(0))
                .containsExactly(new double[] {0, 2, 4, 0, 2, 4, 0, 2, 4}, within(1e-14));
        assertThat(List.of(result.solution().count(), result.solution().degree()))
                .containsExactly(1, 1);
        JsonNode values = Run.of(
                        "solve checkerboard:quad:1 -k 1 --source 0 --exact x+2*y --at 0,0.5 --at 1,1 --at -1,-0.5 --json")
                .json()
                .get("values");
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(i -> values.get(i).get(0).asDouble())
                        .toArray())
                .containsExactly(new double[] {1, 3, -2}, within(1e-14));
    }

    /**
     * A constant potential shifts the spectrum. Here it cancels a whole row of A, since one unknown is by itself the mode of
     * the eigenvalue 70, and the solver must not take its scale from that row.
     */
    @ParameterizedTest
    @ValueSource(strings = {"", "--precision 40", "--backend library", "--backend library --precision 40"})
    @Checks("G2")
    void aPotentialThatCancelsARowLosesNoEigenvalue(String options) {
        String problem = "square:tri:1 --space nonconforming " + options;
        double[] shifted = Run.eigenvalues(problem).stream()
                .mapToDouble(value -> value.doubleValue() - 70)
                .toArray();
        assertThat(Run.eigenvalues(problem + " --potential -70").stream()
                        .mapToDouble(BigDecimal::doubleValue)
                        .toArray())
                .hasSize(4)
                .containsExactly(shifted, within(1e-11));
    }

    @Test
    void aRefinedProblemKeepsItsData() {
        Problem coarse = problem("square:quad:1", "--robin all --alpha x=0=5 --density 2");
        Mesh fine = MeshSpec.parse("square:quad:2").generate(1);
        int left = coarse.mesh()
                .boundaryFacets()
                .filter(facet -> coarse.equation().alpha().in(facet).toString().equals("5"))
                .findFirst()
                .orElseThrow();
        Problem refined = coarse.refined(fine, cell -> 0, facet -> left).with(Method.of(1));
        assertThat(IntStream.range(0, fine.facetCount())
                        .mapToObj(facet -> fine.isBoundary(facet) + " "
                                + refined.equation().alpha().in(facet)))
                .containsOnly("true 5", "false 1");
        assertThat(refined.terms(0)).hasSize(4);
    }

    @Test
    void theMassIsDefiniteOnlyWithAStabilizationAndADensity() {
        assertThat(Stream.of("--tau 1", "", "--tau 1 --density 2=0")
                        .map(options -> problem("checkerboard:quad:1", options).hasDefiniteMass()))
                .containsExactly(true, false, false);
    }

    @ParameterizedTest
    @CsvSource({"2, '2 cells are not star-shaped (0, 1, counted'", "5, '3, 4, counted'", "6, '3, 4, ..., counted'"})
    void theFirstCellsThatAreNotStarShapedAreNamed(int cells, String text) {
        var sketch = new Sketch(2);
        for (int i = 0; i < 4 * cells; i += 4) {
            sketch.polygon("0,%1$d 3,%1$d 3,%3$d 2,%3$d 2,%2$d 1,%2$d 1,%3$d 0,%3$d".formatted(i, i + 1, i + 3));
        }
        assertThat(Settings.DEFAULT.problem(sketch.build()).warnings(Optional.empty()))
                .singleElement()
                .asString()
                .contains(text);
    }

    @ParameterizedTest
    @CsvSource({"double, 3000", "apfloat, 400"})
    void theLibraryBackEndHasItsLimits(String type, int most) {
        Arithmetic<?> ar = type.equals("double") ? Arithmetics.libraryDoubles() : Arithmetics.libraryApfloat(30);
        GlobalMatrix.requireSize(ar, most);
        GlobalMatrix.requireSize(DOUBLES, most + 1);
        assertThatThrownBy(() -> GlobalMatrix.requireSize(ar, most + 1))
                .hasMessageContaining("takes " + most + " in " + type);
    }

    /** Nine inner vertices, with twelve pairs along the axes and eight along the diagonals. */
    @Test
    @Checks("E7")
    void bothBackEndsAssembleTheSameEntries() {
        var listings = new ArrayList<Map<List<Integer>, Long>>();
        for (Arithmetic<Double> ar : List.of(DOUBLES, Arithmetics.libraryDoubles())) {
            GlobalMatrix<Double> A = Discretization.of(ar, problem("square:quad:4", "-k 1"))
                    .pencil()
                    .stiffness();
            var entries = new LinkedHashMap<List<Integer>, Long>();
            A.forEachLower((row, column, value) -> entries.put(List.of(row, column), Math.round(1e9 * value)));
            assertThat(List.of(A.lowerEntries(), (long) entries.size(), (long) A.size()))
                    .containsExactly(29L, 29L, 9L);
            assertThat(A.arithmetic()).isEqualTo(ar);
            assertThat(A.times(A.solve(ar.ones(9, 1), true)).sum()).isCloseTo(9, within(1e-12));
            listings.add(entries);
        }
        assertThat(listings.get(1)).containsExactlyEntriesOf(listings.get(0));
    }
}
