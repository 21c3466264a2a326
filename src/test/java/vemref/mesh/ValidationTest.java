package vemref.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.mesh.geometry.Box;
import vemref.mesh.geometry.Vector3;

/** What is refused and what is not, at every size and position. */
@Checks("M3")
class ValidationTest {
    private static final String CUBE = "0,0,0 1,0,0 0,1,0 1,1,0 0,0,1 1,0,1 0,1,1 1,1,1";

    private static void everywhere(Supplier<Sketch> sketch, Consumer<Sketch> check) {
        check.accept(sketch.get());
        check.accept(sketch.get().turned());
        check.accept(sketch.get().placed("1e-120", "0"));
        check.accept(sketch.get().turned().placed("1e9", "0"));
        check.accept(sketch.get().turned().placed("1e-9", "1e9"));
    }

    private static void refused(Sketch sketch, String... parts) {
        assertThatThrownBy(sketch::build).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    private static void accepted(Sketch sketch) {
        assertThat(sketch.build().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0 1,0 0,1 1,1                     | 0,1,2,3           | Cell 0 (line 100) is self-intersecting
            0,0 4,0 0,1 1,3                     | 0,1,2,3           | is self-intersecting
            0,0 4,0 4,4 2,0 0,4                 | 0,1,2,3,4         | is self-intersecting
            0,0 2,0 1,0 1,1                     | 0,1,2,3           | is self-intersecting
            0,0 1,0 1,1 -1,0 -1,-1              | 0,1,2,0,3,4       | is self-intersecting
            0,9 -5,-7 8,3 -8,3 5,-7             | 0,1,2,3,4         | is self-intersecting
            0,0 0.1,0.3 0.3,0.9                 | 0,1,2             | is flat
            0,0 1,0                             | 0,1,0             | is flat
            0,0 1,0 1,0 0,1                     | 0,1,2,3           | edge of length 0: vertices 1, 2
            0,0 1,0 0,1                         | 0,1,2 2,1,0       | Cell 1 (line 101) repeats cell 0 (line 100)
            0,0 1,0 0,1 0,0 1,0 0,1             | 0,1,2 3,4,5       | overlaps
            0,0 1,0 0,1 1,1                     | 0,1,2 0,1,3       | same side of the edge with vertices 0, 1
            0,0 1,0 0,1 0,-1 1,1                | 0,1,2 0,1,3 0,1,4 | belongs to 3 cells
            0,0 9,0 0,9 1,1 2,1 1,2             | 0,1,2 3,4,5       | Cell 1 (line 101) overlaps cell 0
            0,0 9,0 0,9 2,1 1,2                 | 0,1,2 0,3,4       | overlaps
            0,0 9,0 0,9 1e-9,1e-9 2e-9,1e-9 1e-9,2e-9 | 0,1,2 3,4,5 | overlaps
            0,1 9,1 9,2 0,2 1,0 2,0 2,9 1,9     | 0,1,2,3 4,5,6,7   | crosses
            0,0 1,0 -1,2 -1,-2 2,1 -2,1         | 0,1,2 0,2,3 0,3,4 | overlaps
            """)
    void brokenPolygonsAreRefused(String points, String loops, String message) {
        everywhere(() -> Sketch.polygons(points, loops), sketch -> refused(sketch, message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0 1,0 0,1                         | ''      | no cells
            0,0 1,0 0,1                         | 0,1,7   | Cell 0 (line 100) has the vertex index 7, which is out of range
            0,0 1,0 0,1                         | 0,1,-2  | numbered 0 to 2
            0,0 1,0 0,1                         | 1,2,3   | evidently start at 1
            0,0,0 1,0,0 1,1,0.01 0,1,0          | 0,1,2,3 | not plane
            0,0,0 1,0,1 1,1,1 0,1,0             | 0,1,2,3 | tilted plane
            0,0 1e400,0 0,1e400                 | 0,1,2   | too large for double precision
            0,0 1e-400,0 0,1e-400               | 0,1,2   | too small for double precision
            0,0 1e-4000,0 1,0 0,1               | 0,1,2,3 | edge too short for double precision
            """)
    void badNumbersAreRefused(String points, String loops, String message) {
        refused(Sketch.polygons(points, loops), message);
    }

    @Test
    void messagesCountAsTheFileDoes() {
        MeshDraft draft = Sketch.polygons("5,5 0,0 1,0 2,0", "1,2,3").draft();
        draft.firstIndex(1);
        assertThatThrownBy(draft::build).hasMessageContainingAll("Cell 1 (line 100)", "vertices 2, 3, 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0 1,0 2,0 2,1 0,1                              | 0,1,2,3,4
            0,0 1e-30,0 1,0 1,1 1e-30,1 0,1                  | 0,1,2,3,4,5
            0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3                  | 0,1,2,3,4,5,6,7 6,5,4,3
            0,0 2,0 2,2 1,1e-40 0,2                          | 0,1,2,3,4
            0,0 1,0 1,1e-9 0,1e-9 1,2e-9 0,2e-9              | 0,1,2,3 3,2,4,5
            0,0 1,0 1,1e-13 0,1e-13 1,2e-13 0,2e-13          | 0,1,2,3 3,2,4,5
            0,0 1,0 0,1 1e-20,0 1e-20,-1e-20 0,-1e-20        | 0,3,1,2 0,3,4,5
            0,0 3,0 0,3 0.9,0.9 1.2,0.9 0.9,1.2              | 0,1,4,3 1,2,5,4 2,0,3,5
            """)
    void hardPolygonsAreAccepted(String points, String loops) {
        everywhere(() -> Sketch.polygons(points, loops), ValidationTest::accepted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0 1,0 1,1 0,1 2,1 2,2 1,2              | 0,1,2,3 2,4,5,6                   | two separate parts
            0,0 1,0 0,1 1,-0.01 0,-1                 | 0,1,2 0,3,4                       | two separate parts
            0,0 -2,0 -2,3 2,3 2,0 -1,1 1,1           | 0,5,2,1 5,6,3,2 0,4,3,6           | continuous problem. Unless
            """)
    void aVertexThatAloneJoinsCellsDrawsAWarning(String points, String loops, String words) {
        assertThat(Sketch.polygons(points, loops).draft().build().warnings())
                .singleElement()
                .asString()
                .contains("without a common edge", words);
    }

    /** The search for overlaps bounds such a cell by slabs, which must keep what lies in it and drop its neighbours. */
    @Test
    void aSlenderSlantedCellIsSearchedAlongItsOwnSides() {
        String slender = "0,0 0.01,0 1.01,1 1,1 ";
        assertThatThrownBy(Sketch.polygons(slender + "0.504,0.5 0.506,0.5 0.506,0.501", "0,1,2,3 4,5,6")
                        .draft()::build)
                .hasMessageContaining("runs through that cell");
        var slab = Box.slab(new Vector3(1, -1, 0).unit(), new Vector3(0, 0, 0), new Vector3(1.01, 1, 0));
        assertThat(slab)
                .accepts(Box.around(new Vector3(0.505, 0.5, 0)))
                .rejects(Box.around(new Vector3(0.52, 0.5, 0)), Box.around(new Vector3(0.49, 0.5, 0)));
    }

    @Test
    void aCellThatIsFlatButForRoundingDrawsAWarning() {
        assertThat(new Sketch(2)
                        .polygon("0,0 0.1,0.30000000000000004 1,3")
                        .build()
                        .warnings())
                .singleElement()
                .asString()
                .contains("nearly flat", "cell 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,2,3,1 4,5,7,6 0,1,5,4 2,6,7,3 0,4,6,2                 | Cell 0 (line 100) is an open polyhedron
            0,2,3,1 4,5,7,6 0,1,5,4 2,6,7,3 0,4,6,2 1,3,7,5 1,3,7,5 | belongs to 3 of its faces
            0,2,1,3 4,5,7,6 0,1,5,4 2,6,7,3 0,4,6,2 1,3,7,5         | self-intersecting
            0,1,2 0,1,3 0,2,3 1,2,3                                 | is flat
            0,1,2 0,1,4 0,2,4 1,2,4 7,6,5 7,6,3 7,5,3 6,5,3         | more than one closed surface
            0,1,2 0,2,3 0,3,4 0,4,5 0,5,1 1,2,4 2,3,5 3,4,1 4,5,2 5,1,3 | no inside and outside
            0,1 0,1,2 0,1,4 0,2,4 1,2,4                             | a face with 2 different vertices
            """)
    void brokenPolyhedraAreRefused(String faces, String message) {
        everywhere(() -> Sketch.polyhedra(CUBE, faces), sketch -> refused(sketch, message));
    }

    @Test
    void aDentThatComesOutAtTheOtherSideIsRefused() {
        String faces = "0,2,3,1 4,5,8 5,7,8 7,6,8 6,4,8 0,1,5,4 2,6,7,3 0,4,6,2 1,3,7,5";
        everywhere(() -> Sketch.polyhedra(CUBE + " 0.5,0.5,-0.1", faces), sketch -> refused(sketch, "passes through"));
        everywhere(() -> Sketch.polyhedra(CUBE + " 0.5,0.5,1e-12", faces), ValidationTest::accepted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,3 0,3 0,3  | 1,2 1,2 1,2
            0,1 0,1 0,1  | 0,1 0,1 0,1
            0,2 0,2 0,2  | 1.99,3 1.99,3 1.99,3
            0,20 1,2 0,1 | 1,2 0,20 0,1
            0,1 0,1 0,1  | 0.99,2 0,1 0,1
            """)
    void overlappingBoxesAreRefused(String first, String second) {
        everywhere(
                () -> new Sketch(3).box(first).box(second),
                sketch -> refused(sketch, "overlaps", "line 100", "line 101"));
    }

    @Test
    void aSurfaceThatWrapsItsCentreTwiceIsRefused() {
        String overPentagram = "0,9,0 -5,-7,0 8,3,0 -8,3,0 5,-7,0 0,0,5 0,0,-5";
        String faces = "0,1,5 1,2,5 2,3,5 3,4,5 4,0,5 0,1,6 1,2,6 2,3,6 3,4,6 4,0,6";
        everywhere(() -> Sketch.polyhedra(overPentagram, faces), sketch -> refused(sketch, "passes through"));
    }

    @Test
    void repeatedPolyhedraAreRefused() {
        refused(Sketch.polyhedra(CUBE, Sketch.BOX_FACES, Sketch.BOX_FACES), "repeats cell 0");
    }

    @Test
    void hardPolyhedraAreAccepted() {
        for (String base :
                List.of("0,0 1e-30,0 1,0 1,1 0,1", "0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3", "0,0 1,0 2,0 1,1e-9")) {
            everywhere(() -> new Sketch(3).prism(base, "1"), sketch -> {
                accepted(sketch);
                assertThat(sketch.build().bend()).isZero();
            });
        }
        everywhere(() -> new Sketch(3).box("0,1 0,1 0,1").box("1,2 1,2 0,1"), ValidationTest::accepted);
    }

    /** Lifting one corner of a unit square by ε puts each corner ε/4 off the mean plane, to first order. */
    @ParameterizedTest
    @CsvSource({"1.000000001, 1e-9", "1.0000000000000000000000000000000000000001, 1e-40"})
    void aSlightlyBentFaceIsKeptAndMeasured(String height, double lift) {
        everywhere(() -> Sketch.polyhedra(CUBE.replace("1,1,1", "1,1," + height), Sketch.BOX_FACES), sketch -> {
            Mesh mesh = sketch.build();
            assertThat(mesh.faceCount()).isEqualTo(6);
            assertThat(mesh.warnings()).isEmpty();
            // Rounding of 1e-16 against a lift of 1e-9.
            assertThat(mesh.bend()).isCloseTo(lift / 4 / Math.sqrt(2), withinPercentage(1e-3));
        });
    }

    @Test
    void aClearlyBentFaceIsSplitAlikeInBothCells() {
        String points = CUBE.replace("1,1,1", "1,1,1.25") + " 0,0,2 1,0,2 0,1,2.25 1,1,2";
        MeshDraft draft = Sketch.polyhedra(
                        points, Sketch.BOX_FACES, "5,4,6,7 8,9,11,10 4,5,9,8 6,10,11,7 4,8,10,6 5,7,11,9")
                .draft();
        draft.tagFacet("lid", new int[] {8, 9, 11, 10});
        Mesh mesh = draft.build();
        assertThat(mesh.faceCount()).isEqualTo(13);
        assertThat(Sketch.innerFacets(mesh)).isEqualTo(2);
        assertThat(mesh.bend()).isZero();
        assertThat(mesh.boundaryTags().get("lid")).hasSize(2);
        assertThat(mesh.warnings())
                .singleElement()
                .asString()
                .contains("2 faces are not plane", "split into triangles");
    }

    @Test
    void aCombOfThousandsOfVerticesIsChecked() {
        String teeth = String.join(
                " ",
                IntStream.rangeClosed(0, 3000)
                        .mapToObj(i -> i + "," + (i % 2 == 0 ? 1 : 500))
                        .toList());
        accepted(new Sketch(2).polygon(teeth + " 3000,0 0,0"));
        refused(new Sketch(2).polygon(teeth.replace(" 2000,1 ", " 2000,0 ") + " 3000,0 0,0"), "self-intersecting");
    }
}
