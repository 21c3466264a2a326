package vemref.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.mesh.regularity.Regularity;
import vemref.number.Rational;

/** Slits draw a warning and stay open, until the tolerance that the warning suggests closes them. */
@Checks("M3")
class WeldTest {
    private static Sketch boxes(String list) {
        String[] boxes = list.split(" *; *", -1);
        var sketch = new Sketch(boxes[0].split(" ", -1).length);
        Arrays.stream(boxes).forEach(sketch::box);
        return sketch;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,1 0,1; 1,2 0,1                                                     | is doubled | 6  | 1
            0,1 0,1; 1.000000001,2 0,1                                           | within     | 6  | 1
            0,1 0,1; 0.999999999,2 0,1                                           | within     | 6  | 1
            0,1 0,1; 1,2 1e-9,1                                                  | within     | 6  | 1
            0,1 0,1; 1,2 0,0.5; 1,2 0.5,1                                        | T-junction | 8  | 3
            0,1 0,1; 1.000000001,2 0,0.3; 1.000000001,2 0.3,0.6; 1.000000001,2 0.6,1 | T-junction | 10 | 5
            0,2 0,1; 1,3 1,2                                                     | T-junction | 8  | 1
            0,1 0,1 0,1; 1,2 0,1 0,1                                             | is doubled | 12 | 1
            0,1 0,1 0,1; 0.999999999,2 0,1 0,1                                   | within     | 12 | 1
            0,2 0,2 0,2; 2,3 0,1 0,1; 2,3 1,2 0,1; 2,3 0,1 1,2; 2,3 1,2 1,2      | T-junction | 22 | 8
            0,2 0,2 0,2; 2.000000001,3 0,1 0,2; 2.000000001,3 1,2 0,2            | T-junction | 16 | 3
            0,2 0,2 0,2; 2,3 0,1 0,1                                             | T-junction | 15 | 1
            0,3 0,1 0,1; 1,2 0,1 1,2                                             | T-junction | 16 | 1
            """)
    void aSlitIsReportedAndCanBeWelded(String boxes, String cause, int vertices, int innerFacets) {
        for (Sketch sketch : Arrays.asList(
                boxes(boxes),
                boxes(boxes).turned().placed("1e-9", "1e9"),
                boxes(boxes).turned().placed("1e-100", "0"))) {
            Mesh open = sketch.build();
            assertThat(Sketch.innerFacets(open)).isZero();
            assertThat(open.warnings())
                    .singleElement()
                    .asString()
                    .contains("slit", cause, "cell 0 (line 100)", "--weld TOL");
            Mesh welded = sketch.weld(open.warnings().get(0).replaceAll(".*try --weld (.*)\\.", "$1"));
            assertThat(welded.warnings()).isEmpty();
            assertThat(welded.vertexCount()).isEqualTo(vertices);
            assertThat(Sketch.innerFacets(welded)).isEqualTo(innerFacets);
        }
    }

    @Test
    void aHangingNodeIsNamedAndInsertedInTheCoarseCell() {
        Sketch sketch = Sketch.polygons("0,0 3,1 0,3 1,1/3 1,-2", "0,1,2 0,4,3 3,4,1");
        assertThat(sketch.build().warnings().get(0)).contains("3 boundary edges", "vertex 3 at (1, 0.3333333333)");
        assertThat(sketch.weld("0").cellVertices().list(0)).containsExactly(0, 3, 1, 2);
    }

    @Test
    void theToleranceIsADistance() {
        Sketch sketch = boxes("0,1 0,1; 1.000001,2 0,1");
        assertThat(sketch.weld("1e-6").warnings()).isEmpty();
        assertThat(sketch.weld("9e-7").warnings()).singleElement().asString().contains("did not close");
        assertThatThrownBy(() -> sketch.weld("-1")).hasMessageContaining("0 or more");
    }

    @Test
    void cellsSmallerThanTheToleranceSurvive() {
        Mesh mesh = boxes("0,1e-12 0,1e-12; 1e-12,2e-12 0,1e-12").weld("1e-9");
        assertThat(mesh.vertexCount()).isEqualTo(6);
        assertThat(Regularity.of(mesh).measure()).isEqualByComparingTo("2e-24");
    }

    @Test
    void aQuadrilateralAgainstTwoTrianglesIsWelded() {
        Sketch sketch =
                boxes("0,1 0,1 0,1").add("0,0,1 1,0,1 1,1,1 0,1,1 0,0,2", "0,1,2 0,2,3 0,1,4 1,2,4 2,3,4 3,0,4");
        assertThat(sketch.build().warnings()).hasSize(1);
        assertThat(Sketch.innerFacets(sketch.weld("0"))).isEqualTo(2);
    }

    @Test
    void aHangingNodeThatOneFaceOfACellLeavesOutIsInserted() {
        Sketch sketch = Sketch.polyhedra("0,0,0 2,0,0 0,1,0 0,0,1 1,0,0", "0,4,1,2 0,1,3 0,2,3 1,2,3");
        assertThatThrownBy(sketch::build).hasMessageContainingAll("open polyhedron", "--weld");
        assertThat(sketch.weld("0").edgeCount()).isEqualTo(7);
    }

    @Test
    void facesThatDoNotNestStayASlit() {
        assertThat(boxes("0,2 0,2 0,1; 1,3 1,3 1,2").weld("1e-9").warnings())
                .singleElement()
                .asString()
                .contains("did not close");
        assertThat(boxes("0,3 0,3 0,1; 1,2 1,2 1,2").weld("1e-9").warnings())
                .singleElement()
                .asString()
                .contains("did not close");
    }

    @Test
    void whatRemainsOfATaggedFacetKeepsItsTag() {
        MeshDraft plane = boxes("0,3 0,1; 1,2 1,2").draft();
        plane.tagFacet("top", new int[] {2, 3});
        assertThat(plane.build(Rational.ZERO).boundaryTags().get("top")).hasSize(2);
        MeshDraft solid = boxes("0,2 0,2 0,1; 0,1 0,1 1,2").draft();
        solid.tagFacet("top", new int[] {4, 5, 7, 6});
        assertThat(solid.build(Rational.ZERO).boundaryTags().get("top")).hasSize(1);
    }
}
