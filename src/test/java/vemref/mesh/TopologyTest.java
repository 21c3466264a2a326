package vemref.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vemref.Checks;
import vemref.mesh.regularity.Regularity;
import vemref.number.Rational;

/** Numbering and repairs. The expected lists follow from the rules in {@link Mesh}. */
@Checks("M3")
class TopologyTest {
    private static final String TETRAHEDRA = "0,0,0 1,0,0 0,1,0 0,0,1 1,1,1";

    @Test
    void edgesAreLexicographicAndFollowTheLoops() {
        Mesh mesh = Sketch.polygons("0,0 1,0 1,1 0,1", "2,0,1 0,2,3").draft().buildTrusted();
        assertThat(IntStream.range(0, mesh.edgeCount())
                        .mapToObj(e -> mesh.edgeVertex(e, 0) + "-" + mesh.edgeVertex(e, 1)))
                .containsExactly("0-1", "0-2", "0-3", "1-2", "2-3");
        assertThat(mesh.cellEdges().list(0)).containsExactly(1, 0, 3);
        assertThat(IntStream.range(0, 5).filter(edge -> !mesh.isBoundary(edge))).containsExactly(1);
        assertThat(mesh.faceCount()).isZero();
    }

    @Test
    void loopsAreTurnedAndTidiedButKeepTheirFirstVertex() {
        Mesh mesh = Sketch.polygons("0,0 1,0 1,1 0,1", "2,1,0,2 0,2,2,3").build();
        assertThat(mesh.cellVertices().list(0)).containsExactly(2, 0, 1);
        assertThat(mesh.cellVertices().list(1)).containsExactly(0, 2, 3);
        assertThat(mesh.warnings()).isEmpty();
        assertThat(new Sketch(2).polygon("0,0 1,0 0,1 0,0").build().vertexCount())
                .isEqualTo(3);
    }

    @Test
    void unusedVerticesGoAndTheLabelsStay() {
        MeshDraft draft = Sketch.polygons("9,9,9 0,0,0 1e999,0,0 1,0,0 1,1,0 0,1,0", "1,3,4 1,4,5")
                .draft();
        draft.tagFacet("bottom", new int[] {3, 1});
        draft.tagFacet("diagonal", new int[] {1, 4});
        draft.tagFacet("nowhere", new int[] {0, 2});
        draft.nameRegion(2, "upper");
        Mesh mesh = draft.build();
        assertThat(mesh.cellVertices().list(1)).containsExactly(0, 2, 3);
        assertThat(mesh.coordinate(1, 0)).isEqualTo(Rational.ONE);
        assertThat(mesh.boundaryTags()).containsOnlyKeys("bottom");
        assertThat(mesh.boundaryTags().get("bottom")).containsExactly(0);
        assertThat(mesh.regionNames()).containsEntry("upper", mesh.region(1));
    }

    @Test
    void aPlaneMeshMayLieInAnyCoordinatePlane() {
        Cell expected = new Sketch(2).polygon("0,0 2,0 0,1").build().cell(0);
        for (String points : List.of("0,0,7 2,0,7 0,1,7", "0,7,0 2,7,0 0,7,1", "7,0,0 7,2,0 7,0,1")) {
            Mesh mesh = new Sketch(2).polygon(points).build();
            assertThat(mesh.cell(0)).isEqualTo(expected);
            assertThat(mesh.bend()).isZero();
        }
        Mesh noisy = new Sketch(2).polygon("0,0,1e-17 2,0,0 0,1,0").build();
        assertThat(noisy.cell(0)).isEqualTo(expected);
        assertThat(noisy.bend()).isBetween(1e-18, 1e-17);
    }

    @Test
    void facesAreSharedAndTurnedOutward() {
        Mesh mesh = Sketch.polyhedra(TETRAHEDRA, "0,1,2 3,0,1 2,3,0 3,2,1", "2,3,1 1,2,4 2,3,4 1,3,4")
                .build();
        assertThat(List.of(mesh.edgeCount(), mesh.faceCount())).containsExactly(9, 7);
        assertThat(mesh.cellFacets().list(1)).containsExactly(3, 4, 5, 6);
        assertThat(mesh.facetVertices().list(3)).containsExactly(1, 2, 3);
        assertThat(mesh.faceEdges().list(3)).containsExactly(3, 6, 4);
        assertThat(mesh.cellEdges().list(1)).containsExactly(3, 4, 5, 6, 7, 8);
        assertThat(List.of(mesh.isOutward(0, 3), mesh.isOutward(1, 0))).containsExactly(true, false);
        assertThat(mesh.cell(0).faces())
                .containsExactly(List.of(0, 2, 1), List.of(0, 1, 3), List.of(0, 3, 2), List.of(1, 2, 3));
    }

    @Test
    void aPolyhedronWhoseCentroidIsOutsideIsTurnedOutward() {
        Mesh mesh = new Sketch(3).prism("0,0 9,0 9,9 8,9 8,1 1,1 1,9 0,9", "2").build();
        assertThat(Regularity.of(mesh).measure()).isEqualByComparingTo("50");
    }

    @Test
    void aPrismWrittenAsAHexahedronLosesItsCollapsedFace() {
        Mesh mesh = Sketch.polyhedra(
                        "0,0,0 1,0,0 0,1,0 0,0,1 1,0,1 0,1,1", "0,2,2,1 3,4,5,5 0,1,4,3 2,5,5,2 0,3,5,2 1,2,5,4")
                .build();
        assertThat(mesh.faceCount()).isEqualTo(5);
    }
}
