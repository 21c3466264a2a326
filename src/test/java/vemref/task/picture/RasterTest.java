package vemref.task.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vemref.task.picture.KnownFunctions.generated;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;

@Checks("I2")
class RasterTest {
    private static final Raster SQUARE = new Raster(new Box(new Vector3(-1, -1, 0), new Vector3(1, 1, 0)), 100, 100);

    /** With 20 pixels across, centres fall on the sides of squares and triangles; z = 0.5 is a plane of faces. */
    @ParameterizedTest
    @CsvSource({
        "lshape:quad:4, 0",
        "lshape:tri:4, 0",
        "lshape:web:3, 0",
        "lshape:voronoi:3, 0",
        "lshape:graded:60, 0",
        "thick-l:tet:2, 0.5",
        "thick-l:hex:2, 0.5",
        "thick-l:prism:2, 0.2",
        "thick-l:voronoi:2, 0.4"
    })
    void eachPixelOfTheDomainBelongsToOneCell(String name, double z) {
        Mesh mesh = generated(name);
        var raster = new Raster(
                Box.tightlyAround(IntStream.range(0, mesh.vertexCount()).mapToObj(mesh.points()::rounded)), 20, 20);
        var slice = new Slice(mesh, z);
        int[] claimed = IntStream.range(0, mesh.cellCount())
                .flatMap(cell -> IntStream.of(raster.inside(slice.around(cell))))
                .sorted()
                .toArray();
        int[] inTheL = IntStream.range(0, raster.size())
                .filter(pixel ->
                        raster.centre(pixel).x() < 0 || raster.centre(pixel).y() > 0)
                .toArray();
        assertThat(claimed).isEqualTo(inTheL);
        assertThat(raster.inside(slice.outline())).isEqualTo(inTheL);
        assertThat(Segment.join(slice.outline())).allMatch(loop -> loop.get(0).equals(loop.get(loop.size() - 1)));
    }

    @Test
    void theSliceOfACellThatIsNotConvexLeavesItsHollowEmpty() {
        Mesh mesh = KnownFunctions.horseshoe();
        var functions = new KnownFunctions(mesh, 1, List.of(p -> p[2]));
        double none = Double.NaN;
        assertThat(new Raster(
                                Box.tightlyAround(
                                        IntStream.range(0, mesh.vertexCount()).mapToObj(mesh.points()::rounded)),
                                3,
                                3)
                        .sample(functions, new Slice(mesh, 0.25))
                        .get(0))
                .isEqualTo(new double[] {0.25, none, 0.25, 0.25, none, 0.25, 0.25, 0.25, 0.25});
    }

    @Test
    void theNodalLineOfAParaboloidIsItsCircle() {
        List<Segment> lines = NodalLines.of(SQUARE, sampled(p -> p.dot(p) - 0.25), 0.1);
        assertThat(Segment.join(lines)).hasSize(1);
        // Linear interpolation over a step of 0.02 misses r² by at most 0.02²/4, and so r = 1/2 by as much.
        assertThat(lines).allSatisfy(line -> assertThat(line.from().length()).isCloseTo(0.5, within(1.01e-4)));
    }

    @Test
    void aDipThatStaysUnderTheFloorHasNoNodalLine() {
        assertThat(NodalLines.of(SQUARE, sampled(p -> p.dot(p) - 0.09), 0.1)).isEmpty();
    }

    @Test
    void sliversBetweenTwoDomainsLeaveOneUnbrokenLine() {
        // Zeros at x = 0 and ±0.1, with |u| below 0.0004 between them.
        List<Segment> lines = NodalLines.of(SQUARE, sampled(p -> p.x() * (p.x() * p.x() - 0.01)), 0.1);
        assertThat(Segment.join(lines))
                .singleElement()
                .satisfies(line -> assertThat(line).hasSize(SQUARE.rows()));
    }

    private static double[] sampled(ToDoubleFunction<Vector3> function) {
        return IntStream.range(0, SQUARE.size())
                .mapToObj(SQUARE::centre)
                .mapToDouble(function)
                .toArray();
    }
}
