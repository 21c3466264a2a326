package vemref.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import vemref.Checks;
import vemref.base.InputException;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Triangulation;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.regularity.Regularity;
import vemref.number.Rational;

/** Verdicts on polygons from a small grid, where touching and collinear cases abound, against those of JTS. */
@Checks("M3")
class GeometryProperties {
    private static final int GRID = 5;

    @Provide
    Arbitrary<List<Integer>> loops() {
        return Arbitraries.integers()
                .between(0, GRID * GRID - 1)
                .list()
                .uniqueElements()
                .ofMinSize(3)
                .ofMaxSize(7);
    }

    @Provide
    Arbitrary<List<Integer>> simpleLoops() {
        return loops().filter(loop -> polygon(loop, 0).isValid());
    }

    private static Polygon polygon(List<Integer> loop, int shift) {
        return new GeometryFactory()
                .createPolygon(IntStream.rangeClosed(0, loop.size())
                        .map(i -> loop.get(i % loop.size()))
                        .mapToObj(node -> new Coordinate(node % GRID + shift, Math.floorDiv(node, GRID)))
                        .toArray(Coordinate[]::new));
    }

    private static String text(List<Integer> loop, int shift) {
        return String.join(
                " ",
                loop.stream()
                        .map(node -> (node % GRID + shift) + "," + node / GRID)
                        .toList());
    }

    private static String verdict(Sketch sketch) {
        try {
            return sketch.build().warnings().isEmpty() ? "clean" : "slit";
        } catch (InputException e) {
            return "refused";
        }
    }

    @Property(tries = 150)
    void aLoopIsAcceptedJustIfItIsSimple(@ForAll("loops") List<Integer> loop) {
        String expected = polygon(loop, 0).isValid() ? "clean" : "refused";
        assertThat(verdict(new Sketch(2).polygon(text(loop, 0)).turned())).isEqualTo(expected);
        assertThat(verdict(new Sketch(3).prism(text(loop, 0), "1").turned())).isEqualTo(expected);
        Statistics.collect(expected);
        Statistics.coverage(covered ->
                List.of("clean", "refused").forEach(kind -> covered.check(kind).count(n -> n > 20)));
    }

    @Provide
    Arbitrary<Integer> shifts() {
        return Arbitraries.of(1, 2, 3);
    }

    @Property(tries = 250)
    void twoCellsOverlapOrTouchJustIfTheyDo(
            @ForAll("simpleLoops") List<Integer> first,
            @ForAll("simpleLoops") List<Integer> second,
            @ForAll("shifts") int shift) {
        var relation = polygon(first, 0).relate(polygon(second, shift));
        String expected = relation.matches("2********") ? "refused" : relation.matches("****1****") ? "slit" : "clean";
        Sketch plane = new Sketch(2)
                .polygon(text(first, 0))
                .polygon(text(second, shift))
                .turned();
        assertThat(verdict(plane)).isEqualTo(expected);
        assertThat(verdict(new Sketch(3)
                        .prism(text(first, 0), "1")
                        .prism(text(second, shift), "1")
                        .turned()))
                .isEqualTo(expected);
        if (expected.equals("slit")) {
            // Welding closes the slit. The cells may still touch at a point apart from it.
            var common = polygon(first, 0).intersection(polygon(second, shift));
            boolean pinched = IntStream.range(0, common.getNumGeometries())
                    .anyMatch(i -> common.getGeometryN(i).getDimension() == 0);
            assertThat(plane.weld("0").warnings())
                    .allMatch(warning -> pinched && warning.startsWith("Cells touch without"));
        }
        Statistics.collect(expected);
        Statistics.coverage(covered -> List.of("clean", "slit", "refused")
                .forEach(kind -> covered.check(kind).count(n -> n > 0)));
    }

    @Provide
    Arbitrary<String> oddCoordinates() {
        return Arbitraries.of(
                "0", "1", "2", "0.5", "-1", "1e-9", "1e-17", "1e-140", "1e-320", "1e-4000", "1e140", "1e4000");
    }

    @Property(tries = 200)
    void damagedCoordinatesGiveAMeshOrARefusal(
            @ForAll @IntRange(min = 2, max = 3) int dimension,
            @ForAll @Size(min = 1, max = 4) List<@From("oddCoordinates") String> values,
            @ForAll Random random) {
        String rest = " 0,1".repeat(dimension - 1);
        var points = new ArrayList<Rational[]>();
        Sketch sketch = new Sketch(dimension)
                .box("0,1" + rest)
                .box("-1,0" + rest)
                .moved(point -> {
                    points.add(point);
                    return point;
                });
        values.forEach(
                value -> points.get(random.nextInt(points.size()))[random.nextInt(dimension)] = Rational.parse(value));
        try {
            Mesh mesh = random.nextBoolean() ? sketch.build() : sketch.weld(values.get(0));
            var regularity = Regularity.of(mesh);
            assertThat(regularity.gamma()).isBetween(0.0, 0.5);
            assertThat(regularity.measure()).isPositive();
            assertThat(Regularity.notStarShaped(mesh).length > 0)
                    .isEqualTo(regularity.least(Regularity.Ratio.STAR) == 0);
        } catch (InputException refusal) {
            assertThat(refusal).message().doesNotContain("NaN", "Infinity");
        }
    }

    @Property(tries = 150)
    void trianglesArePositiveAndFillThePolygon(@ForAll("simpleLoops") List<Integer> loop) {
        Mesh mesh = new Sketch(2).polygon(text(loop, 0)).turned().build();
        int[] vertices = mesh.cellVertices().list(0);
        Points points = mesh.points();
        int[][] triangles = Triangulation.of(
                vertices, Arrays.stream(vertices).mapToObj(points::rounded).toArray(Vector3[]::new));
        assertThat(triangles).hasDimensions(loop.size() - 2, 3);
        long halves = 0;
        for (int[] t : triangles) {
            // Twice the area of a triangle on the grid is a whole number.
            long doubled = Math.round(points.rounded(t[0]).turn(points.rounded(t[1]), points.rounded(t[2])));
            assertThat(doubled).isPositive();
            halves += doubled;
        }
        assertThat(halves / 2.0).isEqualTo(polygon(loop, 0).getArea());
    }
}
