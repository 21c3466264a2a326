package vemref.task.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static vemref.task.picture.KnownFunctions.generated;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.files.InputBytes;
import vemref.files.MatParser;
import vemref.files.MatValue;
import vemref.mesh.Mesh;
import vemref.mesh.io.MeshFiles;
import vemref.output.Drawings;
import vemref.output.Page;
import vemref.task.picture.KnownFunctions;

@Checks("I2")
class FunctionFilesTest {
    private static final String LONG_VALUE = "9.6397238440219410527";

    /** Each reader prints the measure of the cells, and how far the second function is from x·y. */
    private static final Map<String, String> READERS = Map.of(
            "vtk", """
            import vtk
            from vtk.util.numpy_support import vtk_to_numpy
            reader = vtk.vtkXMLUnstructuredGridReader(); reader.SetFileName(file); reader.Update()
            grid = reader.GetOutput()
            sizes = vtk.vtkCellSizeFilter(); sizes.SetInputData(grid); sizes.Update()
            measure = sum(vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray(a)).sum() for a in ("Area", "Volume"))
            p, u = vtk_to_numpy(grid.GetPoints().GetData()), vtk_to_numpy(grid.GetPointData().GetArray("mode_2"))
            """,
            "meshio", """
            import meshio
            grid = meshio.read(file)
            p, u = grid.points, grid.point_data["mode_2"]
            measure = size(p, grid.cells[0].data)
            """,
            "scipy", """
            import scipy.io
            m = scipy.io.loadmat(file)
            p, u = m["points"], m["values"][:, 1]
            measure = size(p, m["simplices"].astype(int) - 1)
            """);

    @TempDir
    Path folder;

    @Test
    void aMatFileHoldsTheMeshTheValuesAndEveryDigit() {
        Path file = written(generated("lshape:quad:1"), "modes.MAT");
        Map<String, MatValue> variables = MatParser.variables(InputBytes.read(file));
        assertThat(variables.get("eigenvalueDigits"))
                .isEqualTo(new MatValue.Cells(List.of(new MatValue.Text("0"), new MatValue.Text(LONG_VALUE))));
        var nodes = (MatValue.Numbers) variables.get("node");
        var values = (MatValue.Numbers) variables.get("vertexValues");
        assertThat(values.rows()).isEqualTo(8);
        for (int i = 0; i < values.rows(); i++) {
            assertThat(values.get(i, 1)).isEqualTo(nodes.get(i, 0) * nodes.get(i, 1));
        }
        assertThat(MeshFiles.read(file).cellCount()).isEqualTo(3);
    }

    @Test
    void picturesNameEachModeAndLoadNothing() throws IOException {
        Mesh mesh = generated("lshape:quad:1");
        assertThat(Drawings.texts(Files.readString(written(mesh, "modes.svg"))))
                .contains("mode 1: λ = 0", "mode 2: λ = 9.6397238");
        assertThat(Files.readString(written(mesh, "modes.html")))
                .contains("<figcaption>mode 2: λ = 9.6397238</figcaption>", "a&lt;b")
                .doesNotContainPattern("(src|href)=\"(?!data:|#)|<script|url\\(");
    }

    @Test
    void anUnknownExtensionIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> written(generated("square:quad:1"), "modes.png"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("modes.png", ".html", ".vtu", ".mat");
        assertThat(folder).isEmptyDirectory();
    }

    @Tag("peers")
    @ParameterizedTest
    @CsvSource({
        "vtk, u.vtu, lshape:web:2", "vtk, u.vtu, thick-l:prism:2", "meshio, u.vtu, lshape:web:2",
        "meshio, u.vtu, thick-l:prism:2", "scipy, u.mat, lshape:web:2", "scipy, u.mat, thick-l:prism:2"
    })
    void otherReadersFindTheDomainAndTheFunction(String reader, String name, String mesh) throws Exception {
        String script = """
                import math, sys, numpy
                file = sys.argv[1]
                def size(p, cells):
                    d = cells.shape[1] - 1
                    return numpy.linalg.det((p[cells[:, 1:]] - p[cells[:, :1]])[:, :, :d]).sum() / math.factorial(d)
                """ + READERS.get(reader) + "print(measure, abs(u - p[:, 0] * p[:, 1]).max())";
        Process python = new ProcessBuilder(
                        "/usr/bin/python3",
                        "-c",
                        script,
                        written(generated(mesh), name).toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assertThat(python.waitFor()).as(printed).isZero();
        String[] words = printed.split(" ", -1);
        // A sum of some ten thousand sizes in double.
        assertThat(Double.parseDouble(words[0])).isCloseTo(3, within(1e-11));
        assertThat(Double.parseDouble(words[1])).isZero();
    }

    private Path written(Mesh mesh, String name) {
        Path file = folder.resolve(name);
        var files = new FunctionFiles(
                new KnownFunctions(mesh, 2, List.of(p -> 1, p -> p[0] * p[1])),
                "a<b",
                List.of("mode 1", "mode 2"),
                List.of(BigDecimal.ZERO, new BigDecimal(LONG_VALUE)),
                Optional.empty());
        files.formats().page(() -> files.drawnOn(new Page("a<b"))).write(file);
        return file;
    }
}
