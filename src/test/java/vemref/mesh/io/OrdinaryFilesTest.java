package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;
import vemref.number.Rational;

/** Every way in which a sound mesh may be written gives that mesh, without a warning. */
@Checks("M4")
class OrdinaryFilesTest {
    @TempDir
    Path folder;

    static List<String> fixtures() {
        return Fixtures.all();
    }

    static Stream<String> textFixtures() {
        return Fixtures.all().stream().filter(fixture -> Fixtures.text(fixture).indexOf(0) < 0);
    }

    private static void assertGives(List<String> cells, Path file) {
        Mesh mesh = MeshFiles.read(file);
        assertThat(Fixtures.cells(mesh)).isEqualTo(cells);
        assertThat(mesh.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void everyFormatGivesTheMeshWhateverTheExtension(String fixture) {
        assertGives(Fixtures.cellsOf(fixture), Fixtures.FOLDER.resolve(fixture));
        if (!fixture.matches(".*(csv|ele|node)")) {
            assertGives(Fixtures.cellsOf(fixture), Fixtures.save(folder.resolve("wrong.OFF"), Fixtures.bytes(fixture)));
        }
    }

    @ParameterizedTest
    @MethodSource("textFixtures")
    void encodingsLineEndsAndBlanksDoNotMatter(String fixture) {
        String text = Fixtures.text(fixture);
        List<byte[]> forms = List.of(
                text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text.replace("\n", " \t\r\n")).getBytes(StandardCharsets.UTF_8),
                ("\n\n" + text.strip().replaceAll("(?<!\\\\)\n", "\n\n")).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16BE),
                text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE),
                ("\uFEFF" + text).getBytes(Charset.forName("UTF-32LE")));
        forms.forEach(form -> assertGives(Fixtures.cellsOf(fixture), Fixtures.replace(fixture, form, folder)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OFF 6 3 0|0 0 0|1.25 0 0|2 0 0|2 1 0|.75 1 0|0 1 0|4 0 1 4 5 255 0 0|3 1 2 3 .1 .2 .3 1|3 1 3 4 7",
                "OFF6 3 0|0 0 0|1.25D+00 0 0|2 0 0|2 1 0|7.5d-1 1 0|0 1 0|4 0 1 4 5|3 1 2 3|3 1 3 4|0 1|1 2",
                "# caf\u00e9|6 3|0 0 0# origin|1.25 0 0|2 0 0|2 1 0|0.075+001 1 0|0 1 0|4 0 1 4 5|3 1 2 3|3 1 3 4",
                "OFF|6 3 0|0 0|1.25 0|2 0|2 1|.75 1|0 1|4 0 1 4 5|3 1 2 3|3 1 3 4",
                "OFF 6 3 0 0 0 0 1.25 0 0 2 0 0 2 1 0 .75 1 0 0 1 0 4 0 1 4 5 3 1 2 3 3 1 3 4",
                "OFF|6 3 0|0 0 0 1.25 0 0|2 0 0 2 1 0|.75 1 0 0 1 0|4 0 1 4 5 9 9 9|3 1 2 3|3 1 3 4",
                "OFF|6 3 0|0 0 0|1.25 0 0|2 0 0|2 1 0|.75 1 0|0 1 0|4 0 1|4 5|3|1 2 3|3.0 1.0 3.0 4e0",
                "COFF|6 3 0|0 0 0 1 1 1|1.25 0 0 1 1 1 1|2 0 0 1|2 1 0 1|.75 1 0 1|0 1 0 1|4 0 1 4 5|3 1 2 3|3 1 3 4",
                "NnOFF|2|6 3 0|0 0 0 1|1.25 0 0 1|2 0 0 1|2 1 0 1|.75 1 0 1|0 1 0 1|4 0 1 4 5|3 1 2 3|3 1 3 4",
                "nOFF|2 6 3 0|0 0|1.25 0|2 0|2 1|.75 1|0 1|4 0 1 4 5|3 1 2 3|3 1 3 4",
                "4OFF|6 3 0|0 0 0 1|5 0 0 4|2 0 0 1|2 1 0 1|3 4 0 4|0 1 0 1|4 0 1 4 5|3 1 2 3|3 1 3 4",
                "off|7 3 0|0 0 5|1.25 0 5|2 0 5|2 1 5|.75 1 5|0 1 5|9 9 9|5 5 4 1 0 5|3 1 2 3|3 1 3 4",
                "mtllib a.mtl|v 0 0 0 1|v 1.25 0 0 1 0 0|v 2 0|v 2 1 0|f -3 -2 -1|v .75 1 0|v 0 1 0|g|s off|l 1 2"
                        + "|f 1/1 2/1 5/1 6/1 # quad|f 2 4\\|5"
            })
    void dialectsOfOffAndObj(String lines) {
        assertGives(Fixtures.PLATE, Fixtures.save(folder.resolve("plate.off"), lines.replace('|', '\n')));
    }

    @Test
    void commentsOfAnyLengthMayPrecedeAnOffFile() {
        String text = "# a comment\n".repeat(10_000) + Fixtures.text("plate/plate.off");
        assertGives(Fixtures.PLATE, Fixtures.save(folder.resolve("plate.off"), text));
    }

    @Test
    void aCoordinateMeansWhatIsWritten() {
        String tiny = "0.1000000000000000000000000000000000000001";
        for (String fixture :
                List.of("plate.json", "plate.off", "plate.obj", "gmsh41.msh", "polydata.vtk", "pieces.vtu")) {
            String text = Fixtures.text("plate/" + fixture).replace("0.75", tiny);
            Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve(fixture), text));
            assertThat(Fixtures.cells(mesh).get(0)).contains(Rational.parse(tiny) + " 1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate.json", "gmsh22.msh", "gmsh22-binary.msh", "gmsh41.msh"})
    void groupsBecomeRegionsAndTagsByNameAndNumber(String fixture) {
        Mesh mesh = Fixtures.read("plate/" + fixture);
        assertThat(MeshLists.regions(mesh)).containsExactlyInAnyOrder(4, 9, 9);
        assertThat(mesh.regionNames()).isEqualTo(Map.of("left", 4, "right side", 9));
        assertThat(Fixtures.tagged(mesh, "inlet")).containsExactly("0 0, 0 1");
        assertThat(Fixtures.tagged(mesh, "11")).containsExactly("0 0, 0 1");
    }

    @Test
    void cellArraysAndMarkersBecomeRegions() {
        for (String fixture : List.of("plate/polydata.vtk", "plate/pieces.vtu", "plate")) {
            assertThat(MeshLists.regions(Fixtures.read(fixture))).containsExactly(4, 9, 9);
        }
        assertThat(Fixtures.tagged(Fixtures.read("plate"), "11")).containsExactly("0 0, 0 1");
    }

    @Test
    void aCellRepeatedForSeveralGroupsIsOneCellOfThemAll() {
        String text = Fixtures.text("plate/gmsh22.msh")
                .replace(
                        "$Elements\n6\n",
                        "$Elements\n9\n7 3 2 1 1 10 20 50 60\n8 2 2 1 2 20 30 40\n9 2 2 1 2 20 40 50\n");
        Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve("groups.msh"), text));
        assertThat(MeshLists.regions(mesh)).containsExactly(4, 9, 9);
        assertThat(mesh.cellsOf("1", warning -> {})).containsExactly(0, 1, 2);
    }

    @Test
    void eachPieceNumbersItsOwnPoints() {
        String text = Fixtures.text("plate/pieces.vtu");
        String piece = text.substring(text.lastIndexOf("<Piece"), text.indexOf("</UnstructuredGrid>"));
        String moved = piece.replace(" 0 0\n", " 2 0\n").replace(" 1 0\n", " 3 0\n");
        Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve("two.vtu"), text.replace(piece, piece + moved)));
        assertThat(Fixtures.cells(mesh)).hasSize(6).containsAll(Fixtures.PLATE).contains("1.25 2, 2 2, 2 3");
    }

    /** Current JDKs count such characters against a limit of 100,000 for the whole document. */
    @Test
    void escapedCharactersAreNotLimited() {
        String text = Fixtures.text("plate/pieces.vtu")
                .replace("</VTKFile>", "<Note>" + "&lt;".repeat(200_000) + "</Note></VTKFile>");
        assertGives(Fixtures.PLATE, Fixtures.save(folder.resolve("long.vtu"), text));
    }

    @Test
    void aHexahedronWithRepeatedCornersIsTheSolidThatRemains() {
        String text = Fixtures.text("house/gmsh22.msh").replace("2 7 2 0 1 5 6 7 8 9", "2 5 2 0 1 5 6 7 8 9 9 9 9");
        assertGives(Fixtures.HOUSE, Fixtures.save(folder.resolve("collapsed.msh"), text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate/Cell0Ds.csv", "plate/Cell2Ds.csv"})
    void tablesSurviveASpreadsheet(String fixture) {
        String text = Fixtures.text(fixture);
        for (String form : List.of(
                "sep=;\n" + text.replace('.', ',').replace("\n", ";;;\n") + ";;;;\n",
                "My mesh\n" + text.replace(';', ',').replaceAll("[^,\n]+", "\"$0\""),
                text.replace(';', '\t'))) {
            assertGives(Fixtures.PLATE, Fixtures.replace(fixture, form.getBytes(StandardCharsets.UTF_8), folder));
        }
    }

    @Test
    void namesKeepTheirLettersInUtf8AndInWindows1252() {
        for (String charset : List.of("UTF-8", "windows-1252")) {
            byte[] bytes = Fixtures.text("plate/gmsh22.msh")
                    .replace("inlet", "entrée #1")
                    .getBytes(Charset.forName(charset));
            Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve("named.msh"), bytes));
            assertThat(mesh.boundaryTags()).containsKey("entrée #1");
        }
    }

    @Test
    void companionsAreFoundInAnyCaseAndGzipIsUnpacked() throws IOException {
        Fixtures.save(folder.resolve("HOUSE.NODE"), Fixtures.bytes("house/house.node"));
        assertGives(Fixtures.HOUSE, Fixtures.save(folder.resolve("HOUSE.ELE"), Fixtures.bytes("house/house.ele")));
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(Fixtures.bytes("plate/gmsh41.msh"));
        }
        assertGives(Fixtures.PLATE, Fixtures.save(folder.resolve("plate.msh.gz"), packed.toByteArray()));
    }
}
