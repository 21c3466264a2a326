package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
import vemref.mesh.io.common.CompanionFiles;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.regularity.Regularity;

/** Gmsh, VTK, meshio and SciPy write what we read, and read what we write. */
@Tag("peers")
@Checks("M4")
class OtherProgramsTest {
    @TempDir
    Path folder;

    private String python(String script, String argument) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors.txt");
        String path = Fixtures.FOLDER
                .resolve("peers")
                .resolve(script)
                .toAbsolutePath()
                .toString();
        Process process = new ProcessBuilder("/usr/bin/python3", path, argument)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(() -> TextInput.read(errors)).isZero();
        return output;
    }

    @TestFactory
    Stream<DynamicTest> theirFilesAreRead() throws IOException, InterruptedException {
        python("write.py", "");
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
        assertThat(mesh.warnings()).isEmpty();
        if (name.contains("gmsh-msh")) {
            assertThat(mesh.regionNames()).containsOnlyKeys("left", "right side");
            assertThat(Fixtures.tagged(mesh, "inlet")).isNotEmpty().allMatch(facet -> facet.matches("(0 [^,]*(, )?)+"));
        }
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
        assertThat(python("read.py", name).lines()).containsExactly(expected.split("\\|"));
    }
}
