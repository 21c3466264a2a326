package vemref.problem.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vemref.problem.Problems.problem;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.Sketch;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;
import vemref.problem.Problem;
import vemref.problem.Problems;
import vemref.problem.global.GlobalPencil;
import vemref.problem.options.Settings;

/** Which cells share their element and their matrices, and what is summed over them. */
@Checks("G2")
class SharingTest {
    private static final Arithmetic<Double> DOUBLES = Arithmetics.doubles();

    /** A side of Robin facets has one class, and each further class comes from a region or from a position. */
    @ParameterizedTest
    @CsvSource({
        "square:quad:3, -k 1, 1",
        "square:tri:3, -k 1, 2",
        "square:tri:50, -k 1, 2",
        "cube:hex:2, -k 1, 1",
        "square:quad:3, -k 1 --robin x=0, 2",
        "square:quad:3, -k 1 --density 1+x, 9",
        "checkerboard:quad:2, -k 1 --diffusion 2=3, 2"
    })
    void cellsAreInOneClassJustIfTheirMatricesAreEqual(String mesh, String options, int count) {
        Problem problem = problem(mesh, options);
        assertThat(Discretization.of(DOUBLES, problem).representatives()).hasSize(count);
    }

    @Test
    void similarCellsShareTheirShapeAcrossPowersOfTwo() {
        Mesh mesh = new Sketch(2)
                .box("0,1 0,1")
                .box("2,6 0,4")
                .box("7,10 0,3")
                .box("11,11.25 0,0.25")
                .build();
        var shapes = new CongruentCells(Settings.DEFAULT.problem(mesh), new int[] {0, 1, 2, 3});
        assertThat(IntStream.range(0, 4).map(shapes.classes()::of)).containsExactly(0, 0, 1, 0);
        assertThat(IntStream.range(0, 4).map(shapes::exponent)).containsExactly(0, 2, 1, -2);
        assertThat(Discretization.of(DOUBLES, Settings.DEFAULT.problem(mesh))
                        .representatives()
                        .count())
                .isEqualTo(2);
        assertThat(Discretization.of(DOUBLES, Settings.parse("--potential 1").problem(mesh))
                        .representatives()
                        .count())
                .isEqualTo(4);
    }

    @Test
    void anElementIsKeptOnlyIfSeveralCellsHaveIt() {
        for (int cells = 3; cells <= 4; cells++) {
            Mesh squares = Problems.separateSquares(cells);
            Discretization<Double> discretization = Discretization.of(DOUBLES, Settings.DEFAULT.problem(squares));
            assertThat(discretization.cell(0).placed().element()
                            == discretization.cell(1).placed().element())
                    .isEqualTo(cells == 4);
        }
    }

    /** The sums over the cells are the assembled matrices' products, and the noise is some ε of |x|ᵀ|A||x|. */
    @ParameterizedTest
    @CsvSource({
        "lshape:graded:2, --potential -3 --tau 2",
        "square:quad:12, -k 1 --robin all --tau 1",
        "square:voronoi:3, --density 1+x"
    })
    void energiesAreThoseOfTheAssembledMatrices(String mesh, String options) {
        Discretization<Double> discretization =
                Discretization.of(DOUBLES, problem(mesh, options + " --boundary neumann"));
        Matrix<Double> x = DOUBLES.matrix(discretization.numbering().total(), 2, (i, j) -> Math.sin(i * (j + 1.0)));
        Matrix<Double> Y = DOUBLES.matrix(2, 2, (i, j) -> i - 2.0 * j + 0.5);
        Energies<Double> energies = discretization.energies(x).between(Y);
        GlobalPencil<Double> pencil = discretization.pencil();
        Matrix<Double> y = x.times(Y);
        Matrix<Double> stiffness = y.transposeTimes(pencil.stiffness().times(y));
        Matrix<Double> mass = y.transposeTimes(pencil.mass().times(y));
        // Sums of a few hundred terms of both signs.
        assertThat(energies.stiffness().minus(stiffness).maxAbs()).isLessThan(1e-12 * stiffness.maxAbs());
        assertThat(energies.mass().minus(mass).maxAbs()).isLessThan(1e-12 * mass.maxAbs());
        assertThat(energies.noise().get(0, 0) / stiffness.get(0, 0)).isBetween(Math.ulp(1.0), 1e-12);
    }

    /** The library back end shares nothing and keeps the order of the cells, so it shows any fault in sharing or stacking. */
    @ParameterizedTest
    @CsvSource({
        "lshape:graded:3, -k 2 --potential -3 --robin all --tau 2",
        "checkerboard:quad:17, -k 1 --diffusion 2=3 --density 1=5 --steklov x<=-1",
        "square:tri:2, -k 2 --space nonconforming",
        "square:voronoi:8, -k 1 --sigma 0.1",
        "cube:hex:2, -k 1 --robin x=0"
    })
    void theTunedAssemblyAgreesWithThePlainOne(String mesh, String options) {
        Problem problem = problem(mesh, options);
        List<Matrix<Double>> tuned = sums(Discretization.of(DOUBLES, problem));
        List<Matrix<Double>> plain = sums(Discretization.of(Arithmetics.libraryDoubles(), problem));
        for (int i = 0; i < plain.size(); i++) {
            // Sums of a few thousand terms of both signs, in another order.
            assertThat(tuned.get(i).minus(DOUBLES.convert(plain.get(i))).maxAbs())
                    .isLessThanOrEqualTo(1e-11 * plain.get(i).maxAbs());
        }
    }

    private static List<Matrix<Double>> sums(Discretization<Double> discretization) {
        Matrix<Double> x = discretization
                .arithmetic()
                .matrix(discretization.numbering().total(), 2, (i, j) -> Math.sin(i * (j + 1.0)));
        Matrix<Double> unknowns = x.rows(0, discretization.numbering().unknowns());
        Energies<Double> energies = discretization.energies(x);
        GlobalPencil<Double> pencil = discretization.pencil();
        return List.of(
                pencil.stiffness().times(unknowns),
                pencil.mass().times(unknowns),
                pencil.balancedMass().get().times(unknowns),
                energies.diffusion(),
                energies.lowerOrder(),
                energies.stiffnessStabilization(),
                energies.unitStabilization(),
                energies.mass(),
                energies.massStabilization());
    }

    /** At k = 1 the space of a simplex is P₁, on which the projectors are the identity. */
    @ParameterizedTest
    @CsvSource({
        "square:tri:3, conforming, false",
        "square:tri:3, nonconforming, false",
        "cube:tet:3, conforming, false",
        "square:quad:3, conforming, true"
    })
    void aSimplexKeepsNoStabilization(String mesh, String space, boolean kept) {
        LocalMatrices<Double> local = Discretization.of(DOUBLES, problem(mesh, "-k 1 --tau 1 --space " + space))
                .local(0);
        assertThat(List.of(FormPart.STIFFNESS_STABILIZATION, FormPart.MASS_STABILIZATION))
                .allMatch(part -> local.parts().containsKey(part) == kept);
    }

    /** The pieces touch nowhere, and the last has a Dirichlet side. */
    @Test
    void eachFloatingPartHasItsConstant() {
        Mesh mesh = new Sketch(2)
                .box("0,1 0,1")
                .box("2,3 0,1")
                .box("1,1.5 0,1")
                .box("4,5 0,1")
                .weld("0");
        Discretization<Double> discretization = Discretization.of(
                DOUBLES, Settings.parse("-k 1 --neumann x<4.9").problem(mesh));
        assertThat(IntStream.range(0, 4).map(discretization.parts()::of).map(part -> Math.max(part, -1)))
                .containsExactly(0, 1, 0, -1);
        Matrix<Double> constants = discretization.constants();
        assertThat(List.of(constants.column(0).sum(), constants.column(1).sum()))
                .usingElementComparator(Comparator.comparingLong(Math::round))
                .containsExactly(6.0, 4.0);
        assertThatThrownBy(() -> Discretization.of(
                        DOUBLES,
                        Settings.parse("-k 1 --neumann x<4.9 --density (x>1.7)").problem(mesh)))
                .hasMessageContaining("zero on a connected part");
    }
}
