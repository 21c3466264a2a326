package vemref.task.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vemref.task.picture.KnownFunctions.generated;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;

@Checks("I2")
class SubdivisionTest {
    @ParameterizedTest
    @CsvSource({"lshape:web:2, 3", "lshape:graded:50, 2", "lshape:quad:1, 1", "thick-l:tet:1, 2", "thick-l:voronoi:2, 2"
    })
    void positiveSimplicesFillTheDomain(String name, int degree) {
        assertFills(generated(name), degree, 3);
    }

    @Test
    void aPolyhedronThatIsNotConvexIsCutFromAVertexThatSeesItWhole() {
        assertFills(KnownFunctions.prism(0, 0, 6, 0, 6, 1, 1, 1, 1, 6, 0, 6), 2, 11);
    }

    @Test
    void aPolyhedronThatIsNotStarShapedStaysWhole() {
        var fine = new Subdivision(new KnownFunctions(KnownFunctions.horseshoe(), 2, List.of(p -> p[0])));
        assertThat(fine.subcells())
                .singleElement()
                .satisfies(part -> assertThat(part.faces()).hasNumberOfRows(10));
        assertThat(fine.values(0)).hasSize(16);
    }

    @Test
    void theSimplicesOfOneCellShareTheirPoints() {
        var fine = new Subdivision(new KnownFunctions(generated("cube:hex:1"), 3, List.of()));
        assertThat(fine.subcells()).hasSize(6 * 6 * 6 * 6);
        assertThat(fine.points()).hasSize(7 * 7 * 7);
    }

    private static void assertFills(Mesh mesh, int degree, double measure) {
        var fine = new Subdivision(new KnownFunctions(mesh, degree, List.of(p -> 1, p -> p[0] * p[1])));
        double[] sizes = fine.subcells().stream()
                .mapToDouble(part -> size(Arrays.stream(part.simplex())
                        .mapToObj(fine.points()::get)
                        .toList()))
                .toArray();
        assertThat(Arrays.stream(sizes).min().orElseThrow()).isPositive();
        // Some ten thousand terms, each with the round-off of coordinates near 1.
        assertThat(Arrays.stream(sizes).sum()).isCloseTo(measure, within(1e-11));
        assertThat(fine.values(1))
                .isEqualTo(
                        fine.points().stream().mapToDouble(p -> p.x() * p.y()).toArray());
    }

    private static double size(List<Vector3> corners) {
        Vector3 area = corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0)));
        return corners.size() == 3 ? area.z() / 2 : area.dot(corners.get(3).minus(corners.get(0))) / 6;
    }
}
