package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.mesh.Cell;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Parameter;

/** Any simplices would integrate polynomials. These are few, and keep a rule's points inside the cell, where data are. */
@Checks("P0")
class CellRuleTest {
    private static final int[][] SQUARE = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    @Test
    void hangingNodesAddNoTriangle() {
        int[][] loop = {{0, 0}, {1, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 1}};
        assertThat(volumes(new Cell(points(loop), List.of())).rows()).isEqualTo(2);
    }

    @Test
    void aConvexCellIsCutFromItsFirstVertex() {
        // Three faces of a cube lie opposite a corner, and each is two triangles.
        assertThat(volumes(prism(SQUARE, 0)).rows()).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void aStarShapedCellHasNoNegativeSimplex(int start) {
        // Only the inner corner of the L, and its opposite, see all of it. No vertex sees all of the star, but their
        // average does.
        int[][] ell = {{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 4}, {0, 4}};
        int[][] star = {{9, 0}, {1, 1}, {0, 9}, {-1, 1}, {-9, 0}, {-1, -1}, {0, -9}, {1, -1}};
        for (int[][] outline : List.of(ell, star)) {
            Matrix<Double> volumes = volumes(prism(outline, start));
            // A cone over a face that lies in one plane with the apex is flat, to round-off.
            assertThat(volumes.abs().minus(volumes).maxAbs()).isLessThan(1e-13);
        }
    }

    /**
     * An inner corner of the U has one wall behind it, 3 long, 1 high and 3 away, whose cone has the volume 3. Every other
     * apex cancels more.
     */
    @ParameterizedTest
    @ValueSource(ints = {0, -6})
    void aCellThatIsNotStarShapedCancelsTheLeastVolume(int exponent) {
        Cell u = prism(new int[][] {{0, 0}, {5, 0}, {5, 4}, {4, 4}, {4, 1}, {1, 1}, {1, 4}, {0, 4}}, 0);
        List<List<Rational>> scaled = u.vertices().stream()
                .map(vertex -> vertex.stream().map(x -> x.scalb(exponent)).toList())
                .toList();
        Matrix<Double> volumes = volumes(new Cell(scaled, u.faces()));
        double negative = Math.scalb(volumes.abs().minus(volumes).sum() / 2, -3 * exponent);
        assertThat(Math.abs(negative - 3)).as("to round-off").isLessThan(1e-13);
    }

    @Test
    void momentsOfDataUseTheRuleAskedFor() {
        var ar = Arithmetics.doubles();
        Space<Double> space = new ElementFactory<>(ar, Method.of(2))
                .on(new Cell(points(SQUARE), List.of()))
                .space();
        Matrix<Double> dofs = space.interpolate(x -> ar.matrix(x.rows(), 1, (i, j) -> Math.pow(x.get(i, 0), 12)), 12);
        // The mean of x¹² over the unit square, to round-off; the element's own rule of degree 4 misses it by a
        // percent.
        assertThat(Math.abs(13 * dofs.get(8, 0) - 1)).isLessThan(1e-13);
    }

    /** On the unit square, ∫ x · 1 · 1 = 1/2, to round-off. */
    @Test
    void productsTakeACoefficient() {
        Element<Double> element =
                new ElementFactory<>(Arithmetics.doubles(), Method.of(1)).on(new Cell(points(SQUARE), List.of()));
        var rule = element.space().polytope().rule(3);
        assertThat(Math.abs(element.products(rule, rule.points().column(0)).sum() - 0.5))
                .isLessThan(1e-14);
    }

    @Test
    @Checks("S1")
    void aVariantOfAnElementIsTheElementOfThatMethod() {
        Cell cell = new Cell(points(SQUARE), List.of());
        Method method = Method.of(2);
        Space<Double> space =
                new ElementFactory<>(Arithmetics.doubles(), method).on(cell).space();
        Element<Double> direct =
                new ElementFactory<>(Arithmetics.doubles(), method.with(Option.SIGMA, Parameter.of("3"))).on(cell);
        Element<Double> variant = new Element<>(method.with(Choices.NONE.withText(Option.SIGMA, "3")), space);
        assertThat(variant.stiffness()
                        .matrix()
                        .minus(direct.stiffness().matrix())
                        .maxAbs())
                .isZero();
    }

    @Test
    void anElementThatCannotFitIsRefusedBeforeItIsBuilt() {
        // 47,905 polynomials at 8 · 65³ points and 80,673 degrees of freedom, six times over, at 100 bytes a number.
        var elements = new ElementFactory<>(Arithmetics.apfloat(200), Method.of(64));
        assertThatThrownBy(() -> elements.on(prism(SQUARE, 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("6.71e+04 GB");
    }

    /** The rule of degree 1 has one point in each simplex, with its measure as the weight. */
    private static Matrix<Double> volumes(Cell cell) {
        return new ElementFactory<>(Arithmetics.doubles(), Method.of(1))
                .on(cell)
                .space()
                .polytope()
                .rule(1)
                .weights();
    }

    private static Cell prism(int[][] outline, int start) {
        int n = outline.length;
        var loop = new ArrayList<>(points(outline));
        Collections.rotate(loop, start);
        var vertices = new ArrayList<List<Rational>>();
        for (Rational z : List.of(Rational.ZERO, Rational.ONE)) {
            loop.forEach(point -> vertices.add(List.of(point.get(0), point.get(1), z)));
        }
        var faces = new ArrayList<List<Integer>>();
        faces.add(IntStream.range(0, n).mapToObj(i -> n - 1 - i).toList());
        faces.add(IntStream.range(n, 2 * n).boxed().toList());
        IntStream.range(0, n).forEach(i -> faces.add(List.of(i, (i + 1) % n, n + (i + 1) % n, n + i)));
        return new Cell(vertices, faces);
    }

    private static List<List<Rational>> points(int[][] points) {
        return List.of(points).stream()
                .map(point -> List.of(Rational.of(point[0]), Rational.of(point[1])))
                .toList();
    }
}
