package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.files.MatFile;
import vemref.files.MatValue;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;

/** The plate of {@link Fixtures} in four triangles, in the formats that have no polygons. */
@Checks("M4")
class FiniteElementFilesTest {
    private static final List<String> TRIANGLES =
            List.of("0 0, 0 1, 0.75 1", "0 0, 0.75 1, 1.25 0", "0.75 1, 1.25 0, 2 1", "1.25 0, 2 0, 2 1");

    @TempDir
    Path folder;

    private static void assertPlate(Mesh mesh) {
        assertThat(Fixtures.cells(mesh)).isEqualTo(TRIANGLES);
        assertThat(MeshLists.regions(mesh)).containsExactly(4, 4, 9, 9);
        assertThat(mesh.boundaryTags()).containsOnlyKeys("11");
        assertThat(Fixtures.tagged(mesh, "11")).containsExactly("0 0, 0 1");
        assertThatThrownBy(() -> mesh.groups().facets("13", warning -> {})).hasMessageContaining("inner interface");
        assertThat(mesh.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate.1.node", "plate.1.ele", "plate.1.poly", "plate.msh", "plate.mesh"})
    void cellsRegionsAndLabelsAreRead(String name) {
        Mesh mesh = Fixtures.read("fem/" + name);
        assertPlate(mesh);
        assertThat(mesh.groups().whyNoTag("7")).contains("holds points");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate.msh", "plate.mesh"})
    void theContentTellsTheFormat(String name) {
        assertPlate(MeshFiles.read(Fixtures.save(folder.resolve("plate"), Fixtures.bytes("fem/" + name))));
    }

    @Test
    void triangleMayCountFromZeroAndGiveItsEdges() {
        Fixtures.save(folder.resolve("z.node"), "6 2 0 0\n0 0 0\n1 1.25 0\n2 2 0\n3 2 1\n4 .75 1\n5 0 1\n");
        Fixtures.save(folder.resolve("z.ele"), "4 3 1\n0 0 1 4 4\n1 0 4 5 4\n2 1 2 3 9\n3 1 3 4 9\n");
        assertPlate(MeshFiles.read(Fixtures.save(folder.resolve("z.edge"), "3 1\n0 5 0 11\n1 1 4 13\n2 0 4 0\n")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plate.1.node | 3 2 0         | 4 2 0           | line 5: vertex 4 is listed where vertex 3 is expected
            plate.1.ele  | 1 5 6 4.0     | 1 5 6           | line 3: the line has fewer values
            plate.1.ele  | 4 3 1         | 3 3 1           | line 5: more follows
            plate.1.ele  | 2 3 4 9       | 2 3 7 9         | Cell 3 (line 4) has the vertex index 7
            plate.msh    | 6 4 2         | 6 4 1           | line 13: more follows
            plate.msh    | 6 4 2         | 6 4 3           | truncated
            plate.mesh   | Corners 2 1 6 | TrianglesP2 1 6 | higher order
            plate.mesh   | 2 4 5 9       | 2 4 5 9 1       | is the count before it right?
            """)
    void aFaultIsNamed(String name, String sound, String broken, String message) {
        for (String other : List.of("plate.1.node", "plate.1.ele")) {
            Fixtures.save(folder.resolve(other), Fixtures.bytes("fem/" + other));
        }
        Path file =
                Fixtures.save(folder.resolve(name), Fixtures.text("fem/" + name).replace(sound, broken));
        assertThatThrownBy(() -> MeshFiles.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            a.msh   | (0 "Grid")/(2 2)/(10 (0 1 4 0 2))     | ANSYS Fluent     | meshio convert -i ansys
            a.cdb   | /COM,ANSYS RELEASE                    | ANSYS Mechanical | mapdl_archive
            a.xml   | <?xml version="1.0"?><Xdmf></Xdmf>    | XDMF             | meshio convert
            a.txt   | *Heading/ plate/*NODE/1, 0, 0, 0      | Abaqus           | meshio convert
            a       | solid plate/facet normal 0 0 1        | STL              | meshio convert
            a.STL   | a binary header                       | STL              | meshio convert
            a.ply   | ply/format ascii 1.0/element vertex 3 | PLY              | meshio convert
            a.bdf   | $ A comment/GRID    1                 | Nastran          | gmsh -0
            a.mesh  | MFEM mesh v1.0/dimension/2            | MFEM             | PrintVTK
            a.geo   | Point(1) = {0, 0, 0};                 | Gmsh script      | gmsh -3
            a.poly  | 3 2 0 0/1 0 0/2 1 0/3 0 1/0 0/0       | a geometry       | triangle -pqA
            """)
    void aKnownFormatIsNamedWithACommand(String name, String lines, String format, String command) {
        Path file = Fixtures.save(folder.resolve(name), lines.replaceAll("(?<![<]|^)/", "\n"));
        assertThatThrownBy(() -> MeshFiles.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(format, command);
    }

    /** Names and matrices in turn, each matrix with semicolons between its rows. */
    private Mesh mat(String... namesAndMatrices) {
        Map<String, MatValue> variables = new LinkedHashMap<>();
        for (int i = 0; i < namesAndMatrices.length; i += 2) {
            double[][] rows = Arrays.stream(namesAndMatrices[i + 1].split(";"))
                    .map(row -> Arrays.stream(row.strip().split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
            variables.put(namesAndMatrices[i], MatValue.matrix(rows.length, rows[0].length, (r, c) -> rows[r][c]));
        }
        MatFile.write(folder.resolve("pet.mat"), variables);
        return MeshFiles.read(folder.resolve("pet.mat"));
    }

    @Test
    void thePdeToolboxHasSubdomainsAndSegments() {
        assertPlate(mat(
                "p", "0 1.25 2 2 .75 0; 0 0 0 1 1 1",
                "e", "6 2; 1 5; 0 0; 1 1; 11 13; 4 4; 0 9",
                "t", "1 1 2 2; 2 5 3 4; 5 6 4 5; 4 4 9 9"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 0; 1 0; 1 1; 0 1                   | 1 2 3; 1 3 4           | 2 | 1 1 |
            0 1 1 0; 0 0 1 1                     | 1 1; 2 3; 3 4          | 2 | 1 1 |
            0 1 1 0; 0 0 1 1                     | 1 1; 2 3; 3 4; 4 2     | 2 | 4 2 |
            0 0; 1 0; 1 1; 0 1                   | 1 2 3 4; 1 3 4 2       | 2 | 4 2 | subdomain of a triangle
            0 0; 1 0; 2 0; 2 1; 1 1; 0 1         | 1 2 5 6; 2 3 4 5       | 2 | 1 1 |
            0 1 2 2 1 0; 0 0 0 1 1 1             | 1 2; 2 3; 5 4; 6 5     | 2 | 1 1 | corner of a quadrilateral
            0 0 0; 1 0 0; 0 1 0; 0 0 1; 1 1 1    | 1 2 3 4; 2 3 4 5       | 3 | 1 1 |
            0 1 0 0 1; 0 0 1 0 1; 0 0 0 1 1      | 1 2; 2 3; 3 4; 4 5; 7 8 | 3 | 7 8 |
            """)
    void pAndTComeInRowsOrColumns(String p, String t, int dimension, String regions, String guess) {
        Mesh mesh = mat("p", p, "t", t);
        assertThat(mesh.dimension()).isEqualTo(dimension);
        assertThat(Arrays.toString(MeshLists.regions(mesh))).isEqualTo("[" + regions.replace(" ", ", ") + "]");
        assertThat(mesh.warnings()).hasSize(guess == null ? 0 : 1).allMatch(warning -> warning.contains(guess));
    }
}
