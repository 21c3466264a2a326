package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import vemref.Checks;
import vemref.SharedFiles;
import vemref.files.TextInput;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;

/** Files that other projects wrote, against the figures that came with them. */
@Checks("M4")
class SharedMeshesTest {
    @TestFactory
    Stream<DynamicTest> everyFileHasItsDimensionCellsAndMeasure() throws IOException {
        return SharedFiles.tests(
                "meshes",
                folder -> TextInput.read(folder.resolve("EXPECTED.tsv"))
                        .lines()
                        .skip(1)
                        .map(line -> line.split("\t"))
                        .map(row -> dynamicTest(row[0], () -> check(MeshFiles.read(folder.resolve(row[0])), row))));
    }

    private static void check(Mesh mesh, String[] row) {
        assertThat(mesh.dimension()).isEqualTo(Integer.parseInt(row[1]));
        assertThat(mesh.cellCount()).isEqualTo(Integer.parseInt(row[2]));
        double measure = Double.parseDouble(row[3]);
        // The table has twelve digits.
        assertThat(Regularity.of(mesh).measure().doubleValue()).isCloseTo(measure, within(1e-11 * measure));
        // Two VTK files number their cells in an array of their own.
        assertThat(mesh.warnings())
                .allMatch(warning -> warning.matches("These cell arrays .*\"(id_cell_2D|cell_id)\".*"));
    }
}
