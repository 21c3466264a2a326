package vemref.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vemref.Checks;
import vemref.arbitrary.Meshes;
import vemref.arbitrary.Meshes.DrawnMesh;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.problem.source.Solution;
import vemref.problem.source.SourceProblem;

/** What the terms do to a spectrum, by the mathematics alone. */
@PropertyDefaults(tries = 15)
@Checks("G2")
class GeneralEquationProperties {
    /** The local matrices take five digits up to k = 2, on slivers of 3D Voronoi cells, and a shift one more. */
    private static final double ROUND_OFF = 1e-10;

    record Case(DrawnMesh drawn, SpaceKind space, int k) {
        Problem on(Mesh mesh, String options) {
            return Settings.parse(options)
                    .with(Option.SPACE, space)
                    .with(Option.K, k)
                    .problem(mesh);
        }

        List<BigDecimal> eigenvalues(Mesh mesh, String options) {
            return Precision.DOUBLE
                    .run(new Eigenproblem(on(mesh, options), 3))
                    .result()
                    .values();
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Combinators.combine(Meshes.small(), Arbitraries.of(SpaceKind.class), Arbitraries.of(1, 2))
                .as(Case::new);
    }

    @Property
    void aConstantPotentialShiftsAndAConstantDensityDivides(
            @ForAll("cases") Case example, @ForAll @IntRange(min = -99, max = 99) int V) {
        Mesh mesh = example.drawn.mesh();
        List<BigDecimal> plain = example.eigenvalues(mesh, "--boundary neumann");
        assertThat(plain.get(0)).isZero();
        List<BigDecimal> shifted = example.eigenvalues(mesh, "--boundary neumann --density 4 --potential " + V + ".5");
        for (int i = 0; i < plain.size(); i++) {
            double expected = plain.get(i).doubleValue() + Double.parseDouble(V + ".5");
            assertThat(4 * shifted.get(i).doubleValue())
                    .isCloseTo(expected, within(ROUND_OFF * (100 + Math.abs(expected))));
        }
    }

    @Property
    void eachTermScalesWithTheDomain(@ForAll("cases") Case example) {
        Mesh mesh = example.drawn.mesh();
        Mesh larger = Meshes.changed(
                mesh, x -> Arrays.stream(x).map(Rational.of(3)::times).toArray(Rational[]::new), 0);
        assertAgree(
                "λ / 9",
                example.eigenvalues(larger, "--robin all --alpha (x/3-2)/3 --potential y/27 --density 1/9"),
                example.eigenvalues(mesh, "--robin all --alpha x-2 --potential y"),
                ROUND_OFF);
        assertAgree(
                "Steklov's λ / 3",
                example.eigenvalues(larger, "--steklov all --diffusion 3 --consistency elliptic"),
                example.eigenvalues(mesh, "--steklov all"),
                ROUND_OFF);
    }

    /** A formula that names a coordinate is computed cell by cell, and a number once for each class of similar cells. */
    @Property
    void sharingChangesNothing(@ForAll("cases") Case example) {
        Mesh mesh = example.drawn.mesh();
        String options = "--robin all --alpha 2# --potential -3# --density 5# --diffusion 7#";
        assertAgree(
                options,
                example.eigenvalues(mesh, options.replace("#", "")),
                example.eigenvalues(mesh, options.replace("#", "+0*x")),
                ROUND_OFF);
    }

    /** The rows of A u on a cell's facets are ∫_f τ·n. With the source 1 they sum to minus the cell's measure. */
    @Property
    @Checks("G4")
    void theMixedFluxIsBalancedInEachCellAndContinuous(@ForAll("cases") Case drawn) {
        Problem problem = new Case(drawn.drawn, SpaceKind.MIXED, drawn.k).on(drawn.drawn.mesh(), "--diffusion 3");
        Mesh mesh = problem.mesh();
        var task = new SourceProblem(problem, Formula.parse("1"), Optional.empty(), false);
        Solution<Double> solution =
                Solution.of(Arithmetics.doubles(), task, task.rule().degree());
        double[] jumps = new double[mesh.facetCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Discretization<Double> discretization = solution.discretization();
            Matrix<Double> w = discretization
                    .local(cell)
                    .stiffness()
                    .times(solution.dofs().selectRows(discretization.numbering().of(cell)));
            double outflow = 0;
            double measure = 0;
            for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
                double flux = w.get(discretization.cell(cell).facetDofs(i)[0], 0);
                outflow += flux;
                jumps[mesh.cellFacets().get(cell, i)] += flux;
                ExactVector[] corners = mesh.points().vectors(mesh.topology().outwardFacet(cell, i));
                measure += ExactVector.normal(corners).dot(corners[0]).doubleValue() / mesh.dimension();
            }
            assertThat(outflow).isCloseTo(-measure, within(ROUND_OFF));
        }
        IntStream.range(0, jumps.length)
                .filter(facet -> !mesh.isBoundary(facet))
                .forEach(facet -> assertThat(jumps[facet]).isCloseTo(0, within(ROUND_OFF)));
    }
}
