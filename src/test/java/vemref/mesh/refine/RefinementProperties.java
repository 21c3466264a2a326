package vemref.mesh.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import vemref.Checks;
import vemref.arbitrary.Cells;
import vemref.arbitrary.DrawnCell;
import vemref.arbitrary.Meshes;
import vemref.arbitrary.Meshes.DrawnMesh;
import vemref.mesh.Cell;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.regularity.Regularity;
import vemref.mesh.regularity.Regularity.Ratio;
import vemref.number.Rational;

@Checks("A1")
class RefinementProperties {
    @Provide
    Arbitrary<DrawnCell> polygons() {
        return Cells.polygons();
    }

    @Provide
    Arbitrary<DrawnMesh> meshes() {
        return Meshes.small().filter(drawn -> !drawn.spec().matches("(cube|thick-l):.*"));
    }

    @Property(tries = 25)
    void theChildrenOfAnyPolygonTileItAndAreStarShaped(@ForAll("polygons") DrawnCell drawn, @ForAll long seed) {
        Mesh mesh = checked(meshOf(drawn.cell()), cell -> true);
        assertThat(mesh.cellCount()).isGreaterThanOrEqualTo(4);
        var random = new Random(seed);
        for (int step = 0; step < 2; step++) {
            assertThat(Regularity.notStarShaped(mesh)).isEmpty();
            mesh = checked(mesh, cell -> random.nextInt(4) == 0);
        }
    }

    @Property(tries = 5)
    void regularityAndCoordinatesHoldOverThirtyStepsTowardsAVertex(
            @ForAll("meshes") DrawnMesh drawn, @ForAll long seed) {
        Mesh first = drawn.mesh();
        var random = new Random(seed);
        int target = random.nextInt(first.vertexCount());
        int steps = 30;
        Regularity start = Regularity.of(first);
        Mesh mesh = first;
        for (int step = 1; step <= steps; step++) {
            Mesh current = mesh;
            mesh = refined(mesh, cell -> holds(current, cell, target) || random.nextInt(current.cellCount()) < 2)
                    .mesh();
            if (step % 10 == 0) {
                Regularity now = Regularity.of(mesh);
                // A first cut may halve a shape's ratio twice. A decay by 5% a step would lose more than that.
                assertThat(now.least(Ratio.STAR)).isGreaterThan(start.least(Ratio.STAR) / 4);
                assertThat(now.least(Ratio.EDGE))
                        .isGreaterThanOrEqualTo(Math.min(start.least(Ratio.EDGE), CellBisection.LEAST_NEW_EDGE) * 0.75);
            }
        }
        Mesh last = checked(mesh, cell -> false);
        // Each step halves the cells at the vertex, about; a chord between midpoints may be halved in the same step.
        assertThat(IntStream.range(0, last.cellCount())
                        .filter(cell -> holds(last, cell, target))
                        .mapToDouble(cell -> area(last, cell).doubleValue()))
                .allMatch(area -> area < Math.pow(3, -steps));
        BigInteger allowed = denominator(first).shiftLeft(2 * steps);
        assertThat(allowed.mod(denominator(last))).isZero();
    }

    @Example
    void squaresAreQuarteredAndForceLargerNeighboursOnly() {
        Mesh mesh = MeshSpec.parse("square:quad:1").generate(1);
        for (int step = 1; step <= 60; step++) {
            Mesh current = mesh;
            mesh = refined(mesh, cell -> holds(current, cell, 0)).mesh();
        }
        assertThat(mesh.cellCount()).isEqualTo(1 + 3 * 60);
        assertThat(denominator(mesh)).isEqualTo(BigInteger.ONE.shiftLeft(60));
    }

    @Example
    void aSlitStaysOpenAndEachSideKeepsItsTag() {
        var draft = new MeshDraft(2);
        Cell.polygon("0,0 1,0 1,1 -1,1 -1,0 -1,-1 1,-1 1,0")
                .vertices()
                .forEach(vertex -> draft.addVertex(vertex.toArray(Rational[]::new)));
        draft.addPolygon(new int[] {0, 1, 2, 3, 4}, 7, 0);
        draft.addPolygon(new int[] {4, 5, 6, 7, 0}, 8, 0);
        draft.nameRegion(7, "upper");
        draft.tagFacet("top", new int[] {0, 1});
        draft.tagFacet("bottom", new int[] {7, 0});
        Mesh mesh = draft.build();
        for (int step = 0; step < 4; step++) {
            Mesh current = mesh;
            mesh = checked(mesh, cell -> current.region(cell) == 7 && holds(current, cell, 0));
        }
        Mesh last = mesh;
        assertThat(last.cellsOf("upper", warning -> {})).hasSizeGreaterThan(4);
        assertThat(last.boundaryTags().get("top"))
                .hasSizeGreaterThan(3)
                .doesNotContain(last.boundaryTags().get("bottom"));
        last.boundaryTags()
                .forEach((tag, edges) -> assertThat(Arrays.stream(edges)
                                .mapToDouble(last::facetMeasure)
                                .sum())
                        .isEqualTo(1));
    }

    /** Refines, and checks that the result is a valid mesh whose cells and edges tile their parents exactly. */
    private static Mesh checked(Mesh coarse, IntPredicate marks) {
        Refinement refinement = refined(coarse, marks);
        Mesh fine = refinement.mesh();
        assertThat(Meshes.changed(fine, UnaryOperator.identity(), 0).warnings()).hasSameSizeAs(coarse.warnings());
        var left = new Rational[coarse.cellCount()];
        Arrays.setAll(left, cell -> area(coarse, cell));
        for (int cell = 0; cell < fine.cellCount(); cell++) {
            int parent = refinement.parentCell(cell);
            assertThat(area(fine, cell).signum()).isOne();
            assertThat(fine.region(cell)).isEqualTo(coarse.region(parent));
            left[parent] = left[parent].minus(area(fine, cell));
        }
        assertThat(left).containsOnly(Rational.ZERO);
        assertThat(coarse.boundaryFacets().flatMap(edge -> Arrays.stream(refinement.children(edge))))
                .containsExactlyInAnyOrderElementsOf(
                        fine.boundaryFacets().boxed().toList());
        return fine;
    }

    private static Refinement refined(Mesh mesh, IntPredicate marks) {
        var marked = new BitSet();
        IntStream.range(0, mesh.cellCount()).filter(marks).forEach(marked::set);
        return new Refinement(mesh, marked);
    }

    private static Mesh meshOf(Cell cell) {
        var draft = new MeshDraft(2);
        cell.vertices().forEach(vertex -> draft.addVertex(vertex.toArray(Rational[]::new)));
        draft.addPolygon(IntStream.range(0, cell.vertices().size()).toArray(), 1, 0);
        return draft.build();
    }

    private static boolean holds(Mesh mesh, int cell, int vertex) {
        return Arrays.stream(mesh.cellVertices().list(cell)).anyMatch(v -> v == vertex);
    }

    private static Rational area(Mesh mesh, int cell) {
        return ExactVector.normal(mesh.points().vectors(mesh.cellVertices().list(cell)))
                .z();
    }

    /** The least common denominator of the coordinates. */
    private static BigInteger denominator(Mesh mesh) {
        return IntStream.range(0, 2 * mesh.vertexCount())
                .mapToObj(i -> mesh.coordinate(i / 2, i % 2).denominator())
                .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
    }
}
