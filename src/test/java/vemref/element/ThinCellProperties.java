package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.arbitrary.Cells;
import vemref.arbitrary.DrawnCell;
import vemref.mesh.Cell;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.BasisKind;
import vemref.option.Option;
import vemref.option.SpaceKind;

/** The orthonormal basis in double against the monomial one in extended precision, which does not go through {@link ThinCell}. */
@Checks("N3")
class ThinCellProperties {
    @Provide
    Arbitrary<DrawnCell> polygons() {
        return Cells.polygons()
                .filter(drawn -> drawn.kind() != DrawnCell.Kind.THIN && drawn.kind() != DrawnCell.Kind.MANY_SIDED);
    }

    @Provide
    Arbitrary<DrawnCell> polyhedra() {
        return Cells.polyhedra().filter(drawn -> drawn.kind() == DrawnCell.Kind.CONVEX);
    }

    @Test
    void theThinHexagonKeepsElevenDigits() {
        assertThat(error(Cell.polygon("1,0 2,1e-6 1,2e-6 0,2e-6 -1,1e-6 0,0"), Method.of(3)))
                .isLessThan(1e-11);
    }

    @Property(tries = 15)
    void aPolygonThatIsThinAlongAnAxisKeepsElevenDigits(
            @ForAll("polygons") DrawnCell drawn,
            @ForAll @IntRange(min = 1, max = 8) int decades,
            @ForAll @IntRange(max = 1) int axis,
            @ForAll @IntRange(min = 1, max = 4) int k,
            @ForAll SpaceKind space) {
        Method method = Method.of(k).with(Option.SPACE, space == SpaceKind.MIXED ? SpaceKind.CONFORMING : space);
        assertThat(error(flattened(drawn.cell(), axis, decades), method)).isLessThan(1e-11);
    }

    /** The rounding of a slanted cell's vertices, or of a slanted face's, changes its width by the aspect ratio times ε. */
    @Property(tries = 8)
    void aSlantedCellLosesItsAspectRatioAndNotItsSquare(
            @ForAll("polygons") DrawnCell polygon,
            @ForAll("polyhedra") DrawnCell polyhedron,
            @ForAll @IntRange(min = 1, max = 8) int decades,
            @ForAll @IntRange(max = 2) int axis) {
        Cell flat = flattened(polygon.cell(), 1, decades);
        var slanted = new Cell(
                flat.vertices().stream()
                        .map(x -> List.of(x.get(0), x.get(0).plus(x.get(1))))
                        .toList(),
                List.of());
        double allowed = 1e-12 * Math.pow(10, decades);
        assertThat(error(slanted, Method.of(3))).isLessThan(allowed);
        assertThat(error(flattened(polyhedron.cell(), axis, decades), Method.of(2)))
                .isLessThan(allowed);
    }

    @Test
    void aSlantedCellWhoseGramMatrixIsSingularInDoubleStillHasItsElement() {
        Cell sliver = Cell.polygon("1,1 -0.5,-0.49999999134 -0.5,-0.50000000866");
        assertThat(error(sliver, Method.of(3))).isLessThan(1e-12 * 1e8);
    }

    private static Cell flattened(Cell cell, int axis, int decades) {
        Rational factor = Rational.parse("1e-" + decades);
        return new Cell(
                cell.vertices().stream()
                        .map(x -> IntStream.range(0, x.size())
                                .mapToObj(a -> a == axis ? x.get(a).times(factor) : x.get(a))
                                .toList())
                        .toList(),
                cell.faces());
    }

    /** The greatest relative error of the projectors, as maps of degrees of freedom, and of the two matrices. */
    private static double error(Cell cell, Method method) {
        // The monomials lose the aspect ratio squared for each degree.
        List<Matrix<Double>> exact = matrices(
                Arithmetics.apfloat(30 + 18 * method.degree()),
                cell,
                method.with(Option.WORKING_BASIS, BasisKind.MONOMIAL));
        List<Matrix<Double>> rounded = matrices(Arithmetics.doubles(), cell, method);
        return IntStream.range(0, exact.size())
                .mapToDouble(i ->
                        rounded.get(i).minus(exact.get(i)).norm() / exact.get(i).norm())
                .max()
                .orElseThrow();
    }

    private static <T> List<Matrix<Double>> matrices(Arithmetic<T> ar, Cell cell, Method method) {
        Element<T> element = new ElementFactory<>(ar, method).on(cell);
        Space<T> space = element.space();
        return Stream.of(
                        space.D().times(space.piNabla()),
                        space.D().times(space.piZero()),
                        element.stiffness().matrix(),
                        element.mass().matrix())
                .map(Arithmetics.doubles()::convert)
                .toList();
    }
}
