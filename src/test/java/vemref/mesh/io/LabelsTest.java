package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.mesh.Mesh;

/** Regions and boundary tags that a file holds are read, or a warning says that they were not. */
@Checks("M5")
class LabelsTest {
    private static final Path CASES = Fixtures.FOLDER.resolve("cases");

    /** The rectangle [0, 2] × [0, 1] as four triangles, with a vertex in the middle of each long side. */
    private static final String NODES = "6 2 0 0\n1 0 0\n2 2 0\n3 2 1\n4 0 1\n5 1 0\n6 1 1\n";

    private static final String TRIANGLES = "4 3 0\n1 1 5 6\n2 1 6 4\n3 5 2 3\n4 5 3 6\n";

    private static final String VTK = """
            # vtk DataFile Version 4.2
            square
            ASCII
            DATASET UNSTRUCTURED_GRID
            POINTS 4 double
            0 0 0 1 0 0 1 1 0 0 1 0
            CELLS 2 8
            3 0 1 2
            3 0 2 3
            CELL_TYPES 2
            5 5
            CELL_DATA 2
            """;

    @TempDir
    Path folder;

    /** The values are regression pins. The two files with two regions hold the same mesh. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vtk/freefem-labels.vtu --diffusion 1=10         | 19.1323752793 |
            vtk/freefem-labels.vtu --neumann 3              | 4.93579841744 |
            triangle/real-attributes.ele --diffusion 1.5=10 | 19.1323752793 |
            triangle/stale.1.ele --neumann 14               | 10.4936143483 | stale.1.edge lists edges
            """)
    void theProblemThatIsMeantIsSolved(String arguments, double eigenvalue, String warning) {
        Run run = Run.of("eigen " + CASES + "/" + arguments + " --count 1 --json");
        assertThat(run.numbers("eigenvalues").get(0).doubleValue()).isCloseTo(eigenvalue, within(1e-10));
        assertThat(run.err()).matches(warning == null ? "" : "(?s).*" + warning + ".*");
    }

    @Test
    void aRealAttributeTakesNoNumberThatAUserCouldMean() {
        Run run = Run.of("eigen " + CASES + "/triangle/real-attributes.ele --diffusion 1=10");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("'1.5'", "'2.25'");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ", ", " , ", ";"})
    void commasSeparateFields(String separator) {
        Fixtures.save(folder.resolve("m.node"), NODES.replace(" ", separator));
        Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve("m.ele"), TRIANGLES.replace(" ", separator)));
        assertThat(Fixtures.cells(mesh)).hasSize(4).contains("0 0, 1 0, 1 1");
    }

    @Test
    void aDecimalCommaIsNotTakenForASeparator() {
        Fixtures.save(folder.resolve("m.node"), NODES.replace("5 1 0", "5 1,5 0"));
        assertThatThrownBy(() -> MeshFiles.read(Fixtures.save(folder.resolve("m.ele"), TRIANGLES)))
                .hasMessageContainingAll("line 6", "1,5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 2 0 0\n2 1\n1 1 2 7\n2 3 4 8\n0\n",
                "4 2 0 0\n0 0 1\n1 2 1\n2 2 0\n3 0 0\n2 1\n0 2 3 7\n1 0 1 8\n0\n"
            })
    void aSegmentTagsAllTheEdgesAlongIt(String poly) {
        Mesh mesh = rectangleWith("poly", poly);
        assertThat(Fixtures.tagged(mesh, "7")).containsExactlyInAnyOrder("0 0, 1 0", "1 0, 2 0");
        assertThat(Fixtures.tagged(mesh, "8")).containsExactlyInAnyOrder("0 1, 1 1", "1 1, 2 1");
        assertThat(mesh.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            edge | 2 1/1 1 5 7/2 2 4 8
            edge | 2 1/1 1 5 7/2 2 40 8
            poly | 0 2 0 0/2 1/1 1 5 7/2 2 4 8
            poly | 2 2 0 0/1 0 0/2 3 0/1 1/1 1 2 7
            """)
    void markersOfAnotherMeshAreLeftOutWithAWarning(String extension, String lines) {
        Mesh mesh = rectangleWith(extension, lines.replace('/', '\n'));
        assertThat(mesh.boundaryTags()).isEmpty();
        assertThat(mesh.warnings()).singleElement().asString().contains("m." + extension, "another mesh");
    }

    @Test
    void whereTwoFilesDisagreeThePolyFileIsTaken() {
        Fixtures.save(folder.resolve("m.edge"), "1 1\n1 1 4 3\n");
        Mesh mesh = rectangleWith("poly", "0 2 0 0\n1 1\n1 4 1 9\n");
        assertThat(mesh.boundaryTags()).containsOnlyKeys("9");
        assertThat(mesh.warnings()).singleElement().asString().contains("m.edge", "differ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SCALARS cell_scalars int 1/LOOKUP_TABLE default/4 9 | 9 |
            SCALARS Label int 1/LOOKUP_TABLE default/4 9        | 9 |
            SCALARS zone int 1/LOOKUP_TABLE default/4 9         | 1 | "zone"
            SCALARS zone double 1/LOOKUP_TABLE default/4 9      | 1 | "zone"
            SCALARS u double 1/LOOKUP_TABLE default/0.5 nan     | 1 |
            FIELD f 2/v 1 2 variant/13 text/6 5/region 1 2 int/4 9 | 9 |
            """)
    void aCellArrayOfWholeNumbersIsReadOrNamed(String lines, int region, String named) {
        Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve("m.vtk"), VTK + lines.replace('/', '\n') + "\n"));
        assertThat(mesh.region(1)).isEqualTo(region);
        assertThat(String.join("", mesh.warnings())).matches(named == null ? "" : ".*left out: " + named + ".*");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SCALARS region int/4 9/SCALARS Region int/7 8 | "Region", and the first was left out
            SCALARS region int 2/4 9 5 6                  | "region" is not one whole number
            FIELD f 1/material 1 2 string/steel/air       | "material" is not one whole number
            """)
    void aRegionArrayThatCannotBeUsedIsNamed(String lines, String warning) {
        Mesh mesh = MeshFiles.read(Fixtures.save(folder.resolve("m.vtk"), VTK + lines.replace('/', '\n') + "\n"));
        assertThat(mesh.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"Array, Int32", "DataArray, IdType"})
    void everyKindOfIntegerArrayInXmlIsNamed(String element, String type) {
        String array = "<%s type='%s' Name='zone' format='ascii'>1 2 3 4</%1$s>".formatted(element, type);
        String text =
                Fixtures.text("plate/pieces.vtu").replace("</Cells>", "</Cells><CellData>" + array + "</CellData>");
        assertThat(MeshFiles.read(Fixtures.save(folder.resolve("m.vtu"), text)).warnings())
                .anyMatch(warning -> warning.contains("left out: \"zone\""));
    }

    @Test
    void edgesOfAnotherMeshAreNoticedEvenIfTheMarkedOnesFit() {
        Mesh mesh = rectangleWith("edge", "2 1\n1 1 4 3\n2 4 5 0\n");
        assertThat(mesh.boundaryTags()).containsOnlyKeys("3");
        assertThat(mesh.warnings()).singleElement().asString().contains("m.edge", "another mesh", "were taken");
    }

    @Test
    void periodicSidesDrawAWarning() {
        String text = Fixtures.text("cases/gmsh/save-topology-22.msh") + "$Periodic\n1\n1 2 4\n1\n2 1\n$EndPeriodic\n";
        assertThat(MeshFiles.read(Fixtures.save(folder.resolve("m.msh"), text)).warnings())
                .singleElement()
                .asString()
                .contains("periodic", "not identified");
    }

    private Mesh rectangleWith(String extension, String text) {
        Fixtures.save(folder.resolve("m.node"), NODES);
        Fixtures.save(folder.resolve("m." + extension), text);
        return MeshFiles.read(Fixtures.save(folder.resolve("m.ele"), TRIANGLES));
    }
}
