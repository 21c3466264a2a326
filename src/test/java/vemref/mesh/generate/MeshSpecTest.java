package vemref.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.LatticeDomain;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

@Checks("M1")
class MeshSpecTest {
    private static Mesh mesh(String spec) {
        return MeshSpec.parse(spec).generate(MeshSpec.DEFAULT_SEED);
    }

    @Test
    void tellsSpecificationsFromFiles() {
        assertThat(List.of("thick-l:hex:2", "square:quad", "sqare:tri:x")).allMatch(MeshSpec::looksLikeOne);
        assertThat(List.of("mesh.off", "C:\\meshes\\a.off", "./square:quad:8")).noneMatch(MeshSpec::looksLikeOne);
        assertThat(MeshSpec.parse("lshape:voronoi:16"))
                .isEqualTo(new MeshSpec(Domain.named("lshape"), Family.VORONOI, 16))
                .hasToString("lshape:voronoi:16");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    square:quad                | DOMAIN:FAMILY:N
                    ball:quad:4                | square, lshape
                    disc:quad:4                | These do: delaunay, voronoi.
                    square:quads:4             | quad, tri
                    cube:quad:4                | These do: voronoi, hex, tet, prism.
                    drum1:quad:4               | These do: tri, delaunay, voronoi, web, graded.
                    0,0 1,0 0,1:quad:4         | These do: delaunay, voronoi, graded.
                    0,0 3,0 3,1 1,1 1,2 0,2:tri:4 | The next N for which this holds is 6.
                    0,0 pi,0 pi,1 1,1 1,2 0,2:tri:4 | Use the family voronoi
                    0,0 3,0 3,3 0,3; 1,1 2,1:quad:3 | The next N for which this holds is 6.
                    0,0 2,0 2,1 0,1:quad:1.5   | whole number
                    square:quad:0              | 1 or more
                    square:quad:1.5            | whole number
                    square:quad:99999999999    | N is too large
                    square:quad:1e400          | N is too large
                    cube:voronoi:2000000000    | the limit is
                    lshape:graded:401          | at most 400 layers
                    """)
    void refusesWithAReason(String spec, String reason) {
        assertThatThrownBy(() -> mesh(spec)).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    /** Counted from the families' definitions. */
    @ParameterizedTest
    @CsvSource({
        "square:quad:3, 9, 12",
        "slit:tri:2, 32, 20",
        "square:web:2, 8, 16",
        "lshape:graded:2, 21, 18",
        "slit:graded:3, 40, 24",
        "thick-l:hex:2, 24, 56",
        "cube:tet:2, 48, 48"
    })
    void hasItsCellsAndBoundaryFacets(String spec, int cells, int boundary) {
        Mesh mesh = mesh(spec);
        assertThat(mesh.cellCount()).isEqualTo(cells);
        assertThat(IntStream.range(0, mesh.facetCount()).filter(mesh::isBoundary))
                .hasSize(boundary);
    }

    /** Counted on paper. Both banks of a slit are boundary. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0,0 pi,0 pi,pi 0,pi:crisscross:8                        | 256 | 32
                    0,0 pi,0 pi,1 pi/3,1 pi/3,3 0,3:tri:3                   | 10  | 12
                    0,0 0,3 3,3 3,0; 1,1 2,1 2,2 1,2:quad:3                 | 8   | 16
                    0,0 4,0 4,4 0,4; 2,1 2,3:quad:4                         | 16  | 20
                    0,0 4,0 4,4 0,4; 1,2 3,2:quad:4                         | 16  | 20
                    0,0 1,0 1,1 2,1 2,2 2,1 1,1 1,0 3,0 3,3 0,3:quad:3      | 9   | 18
                    0,0 3,0 3,3 2,3 2,2 1,2 1,1 1,2 2,2 2,3 0,3:quad:3      | 9   | 18
                    0,0 3,0 3,1 1,1 1,2 0,2:quad:auto                       | 216 | 72
                    """)
    void aPolygonAlongTheAxesIsCutByTheGridOfItsBox(String spec, int cells, int boundary) {
        hasItsCellsAndBoundaryFacets(spec, cells, boundary);
        assertThat(Exact.measure(MeshSpec.parse(spec).draft(1).build()))
                .isEqualTo(Exact.measure(MeshSpec.parse(spec).domain().simplices()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"quad", "tri", "crisscross"})
    void aTypedPolygonHasTheCellsOfTheNamedOne(String family) {
        assertThat(Exact.cells(mesh("-1,-1 0,-1 0,0 1,0 1,1 -1,1:" + family + ":4")))
                .isEqualTo(Exact.cells(mesh("lshape:" + family + ":2")));
    }

    @Test
    void trianglesAreCutFromLowerLeftToUpperRight() {
        assertThat(Exact.cells(mesh("square:tri:1")))
                .allSatisfy(cell -> assertThat(cell.vertices())
                        .contains(List.of(Rational.ZERO, Rational.ZERO), List.of(Rational.ONE, Rational.ONE)));
    }

    @Test
    void theDeepestGradedMeshIsExact() {
        Mesh mesh = mesh("square:graded:400");
        assertThat(Exact.measure(mesh)).isEqualTo(Rational.ONE);
        assertThat(Exact.cells(mesh))
                .anyMatch(cell -> Exact.area(cell.vertices()).equals(Rational.ONE.scalb(-800)));
    }

    @Test
    void voronoiHasNSquaredCellsAndNoTwoAlike() {
        assertThat(Exact.cells(mesh("square:voronoi:16")).stream().map(cell -> Exact.area(cell.vertices())))
                .hasSize(256)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"square:voronoi:4", "square:delaunay:4", "square:web:2", "cube:prism:3", "cube:voronoi:2"})
    void anotherSeedGivesAnotherMesh(String spec) {
        assertThat(Exact.cells(MeshSpec.parse(spec).generate(2))).isNotEqualTo(Exact.cells(mesh(spec)));
    }

    /** Area² is (25 + 10√5)/16 and 27/4. Corners that are off by 5e-121 change these forms by less than 1e-115. */
    @Test
    void regularPolygonsAreRightToTheirLastPlaces() {
        Rational pentagon = Exact.measure(mesh("pentagon:delaunay:1"));
        Rational tenRootFive = pentagon.times(pentagon).scalb(4).minus(Rational.of(25));
        Rational hexagon = Exact.measure(mesh("hexagon:voronoi:1"));
        assertThat(List.of(
                        tenRootFive.times(tenRootFive).minus(Rational.of(500)),
                        hexagon.times(hexagon).minus(Rational.of(27, 4))))
                .allSatisfy(defect -> assertThat(defect.abs()).isLessThan(Rational.parse("1e-115")));
    }

    /** Seeds at the centres of cubes tie eightfold at every vertex. */
    @Test
    void tiesInSpaceGiveCleanCells() {
        var seeds = new ArrayList<Vector3>();
        for (int i = 0; i < 27; i++) {
            seeds.add(new Vector3(512 + 1024 * (i % 3), 512 + 1024 * (i / 3 % 3), 512 + 1024 * (i / 9)));
        }
        Mesh mesh = new SolidVoronoi(3, seeds).draft(LatticeDomain.SQUARE).build();
        assertThat(List.of(mesh.vertexCount(), mesh.edgeCount(), mesh.faceCount()))
                .containsExactly(64, 144, 108);
    }
}
