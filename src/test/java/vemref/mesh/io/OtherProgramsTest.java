package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.files.TextInput;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.MeshSpec;
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.regularity.Regularity;
import vemref.number.Rational;
import vemref.problem.boundary.BoundaryConditions;

/** Gmsh, TetGen, FreeFem, VTK, meshio and SciPy write what we read, and the last three read what we write. */
@Tag("peers")
@Checks("M4")
class OtherProgramsTest {
    @TempDir
    Path folder;

    private String run(String script, String argument) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors.txt");
        String path = Fixtures.FOLDER
                .resolve("peers")
                .resolve(script)
                .toAbsolutePath()
                .toString();
        Process process = new ProcessBuilder(script.endsWith(".py") ? "/usr/bin/python3" : "sh", path, argument)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(() -> TextInput.read(errors)).isZero();
        return output;
    }

    @TestFactory
    Stream<DynamicTest> theirFilesAreRead() throws IOException, InterruptedException {
        run("write.py", "");
        List<String> names = CompanionFiles.names(folder).stream()
                .filter(name -> name.matches("[23]-.*"))
                .toList();
        assertThat(names).hasSize(200);
        return names.stream().map(name -> dynamicTest(name, () -> check(name, MeshFiles.read(folder.resolve(name)))));
    }

    private static void check(String name, Mesh mesh) {
        long regions = Arrays.stream(MeshLists.regions(mesh)).distinct().count();
        // The boxes have whole corners, so only Gmsh's points on their sides can be off, by round-off.
        double measure = Math.rint(1e9 * Regularity.of(mesh).measure().doubleValue()) / 1e9;
        assertThat(name)
                .startsWith(mesh.dimension() + "-" + mesh.cellCount() + "-" + (int) measure + "-" + regions + "-");
        assertThat(measure % 1).isZero();
        // The script adds arrays of every type to VTK's files, and meshio keeps Gmsh's elementary entities.
        assertThat(mesh.warnings())
                .allMatch(warning -> warning.matches("These cell arrays .*\"(gmsh:geometrical|ids)\".*"));
        if (name.contains("gmsh-msh")) {
            assertThat(mesh.regionNames()).containsOnlyKeys("left", "right side");
            assertThat(Fixtures.tagged(mesh, "inlet")).isNotEmpty().allMatch(facet -> facet.matches("(0 [^,]*(, )?)+"));
        }
    }

    @TestFactory
    Stream<DynamicTest> regionsAndLabelsOfMeshersAreRead() throws IOException, InterruptedException {
        run("meshers.sh", "");
        List<String> names = CompanionFiles.names(folder).stream()
                .filter(name -> name.matches(".*\\.(ele|mesh|msh)"))
                .toList();
        assertThat(names).hasSize(10);
        return names.stream()
                .map(name -> dynamicTest(name, () -> {
                    Mesh mesh = MeshFiles.read(folder.resolve(name));
                    assertThat(mesh.dimension()).isEqualTo(name.contains("-2.") ? 2 : 3);
                    // The meshers round the points on the sides to 12 digits or more.
                    assertThat(Regularity.of(mesh).measure().doubleValue()).isCloseTo(2, within(1e-11));
                    assertThat(IntStream.range(0, mesh.cellCount()))
                            .allMatch(cell -> mesh.region(cell) == (meanX(mesh, cell) < 1 ? 4 : 9));
                    assertThat(mesh.boundaryTags().get("11"))
                            .isEqualTo(BoundaryConditions.facetsOf(mesh, "--neumann", "x=0", warning -> {}));
                    assertThat(mesh.warnings()).hasSize(name.contains("o2") ? 1 : 0);
                }));
    }

    private static double meanX(Mesh mesh, int cell) {
        return Arrays.stream(mesh.cellVertices().list(cell))
                .mapToDouble(vertex -> mesh.approximate(vertex, 0))
                .average()
                .orElseThrow();
    }

    /** Each cell's region is the number of its vertices, which the script compares. VTK's volumes have a sign. */
    @ParameterizedTest
    @CsvSource({
        "cases/text/house.json, hexahedron pyramid, 1.333333",
        "cube:tet:1, tetra, 1.000000",
        "wedge, wedge, 0.500000",
        "cube:voronoi:3, polyhedron, 1.000000"
    })
    void meshioKeepsEachSolidWithItsRegion(String source, String types, String volume)
            throws IOException, InterruptedException {
        Mesh shape = source.contains(":")
                ? MeshSpec.parse(source).generate(1)
                : source.contains("/") ? Fixtures.read(source) : wedge();
        var draft = new MeshDraft(3);
        IntStream.range(0, shape.vertexCount())
                .forEach(vertex -> draft.addVertex(shape.points().exact(vertex).toArray(Rational[]::new)));
        IntStream.range(0, shape.cellCount())
                .forEach(cell -> draft.addPolyhedron(
                        shape.topology().outwardFacets(cell),
                        shape.cellVertices().length(cell),
                        0));
        MeshFiles.write(draft.build(), folder.resolve("solids.vtu"));
        assertThat(run("read.py", "solids.vtu").lines())
                .contains("by size: " + types)
                .anyMatch(line -> line.endsWith(" " + volume));
    }

    private Mesh wedge() {
        return MeshFiles.read(
                Fixtures.save(
                        folder.resolve("wedge.mesh"),
                        "MeshVersionFormatted 2 Vertices 6 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 1 0 1 0 0 1 1 0 Prisms 1 1 2 3 4 5 6 0 End"));
    }

    @ParameterizedTest
    @CsvSource({
        "plate/plate.json, out.vtu, 6 3 22|6 3 22 2.000000",
        "plate/plate.json, out.mat, 6 3 22",
        "house/house.json, out.vtu, 9 2 2|9 2 2 1.250000",
        "house/house.json, out.mat, 9 2 2"
    })
    void ourFilesAreRead(String fixture, String name, String expected) throws IOException, InterruptedException {
        MeshFiles.write(Fixtures.read(fixture), folder.resolve(name));
        assertThat(run("read.py", name).lines()).containsExactly(expected.split("\\|"));
    }
}
