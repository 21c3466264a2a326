package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.arbitrary.DrawnCell;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.generate.MeshSpec;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.number.dense.Decompositions;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.problem.options.Settings;

/** The paper's constants in α_* a(v, v) ≤ a_h(v, v) ≤ α^* a(v, v), against the true virtual functions. */
@Checks("S6")
class StabilityTest {
    private record Constants(double lower, double upper) {}

    /**
     * The theory gives no numbers, only that there are some for each k and γ. These bounds are regression pins: about a
     * factor of two around what regular cells give for k = 1, 2, 3.
     */
    private static final List<Constants> BOUNDS =
            List.of(new Constants(0.3, 4), new Constants(0.02, 4), new Constants(0.005, 4));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void constantsAreBoundedOnRegularCellsOfEveryMeshSize(int k) {
        for (String spec : List.of("square:tri:2", "square:voronoi:3", "square:voronoi:9", "square:voronoi:27")) {
            Mesh mesh = MeshSpec.parse(spec).generate(1);
            IntStream.of(0, mesh.cellCount() / 2).mapToObj(mesh::cell).forEach(cell -> {
                Constants found = constants(Method.of(k), cell, 2);
                // Consistency puts 1 between the two; the slack is round-off in a solve with a few hundred nodes.
                assertThat(found.lower).as(spec).isBetween(BOUNDS.get(k - 1).lower, 1 + 1e-8);
                assertThat(found.upper).as(spec).isBetween(1 - 1e-8, BOUNDS.get(k - 1).upper);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "paper-text", "paper-tables"})
    void constantsDoNotDependOnTheCellsSize(String preset) {
        Method method = Settings.parse("-k 3 --preset " + preset).method();
        Constants large = constants(method, square(1), 2);
        Constants small = constants(method, square(1000), 2);
        // Round-off, through a stiffness matrix of condition 1e6 with monomial moments.
        assertThat(small.lower).isCloseTo(large.lower, withinPercentage(1e-4));
        assertThat(small.upper).isCloseTo(large.upper, withinPercentage(1e-4));
    }

    @Test
    void theTriangulationIsFineEnough() {
        Cell cell = MeshSpec.parse("square:voronoi:3").generate(1).cell(4);
        Constants coarse = constants(Method.of(3), cell, 2);
        Constants fine = constants(Method.of(3), cell, 4);
        // The bounds above leave a factor of two.
        assertThat(coarse.lower).isCloseTo(fine.lower, withinPercentage(10));
        assertThat(coarse.upper).isCloseTo(fine.upper, withinPercentage(10));
    }

    @Test
    void bilinearFunctionsOnTheSquareGiveTheConstantOfTheHourglassMode() {
        // With k = 1 the space is Q1. Its mode (1, −1, 1, −1) has the energy 8/3, and the stabilization gives it 4 σ.
        assertThat(constants(Method.of(1), square(1), 2).upper).isCloseTo(1.5, withinPercentage(1e-8));
        Method weak = Method.of(1).with(Option.SIGMA, Parameter.of("0.001"));
        assertThat(constants(weak, square(1), 2).lower).isCloseTo(0.0015, withinPercentage(1e-6));
    }

    private static Cell square(int perUnit) {
        Cell unit = MeshSpec.parse("square:quad:1").generate(1).cell(0);
        return DrawnCell.map(unit, x -> x.dividedBy(Rational.of(perUnit)));
    }

    /** The extreme ratios a_h / a. Both forms ignore constants, so the first vertex's value is held at zero. */
    private static Constants constants(Method method, Cell cell, int level) {
        Matrix<Double> exact = new VirtualFunctions(method, cell, level).energies();
        Matrix<Double> discrete = new ElementFactory<>(Arithmetics.doubles(), method)
                .on(cell)
                .stiffness()
                .matrix();
        int n = exact.rows();
        List<Double> ratios = Decompositions.generalizedEigen(discrete.block(1, n, 1, n), exact.block(1, n, 1, n))
                .values();
        return new Constants(ratios.get(0), ratios.get(n - 2));
    }
}
