package vemref.task.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vemref.Checks;
import vemref.Run;

@Checks("O2")
class ExportCommandTest {
    @TempDir
    private Path folder;

    /** P1 on this mesh is the five-point stencil, and a vertex's mass is h²/2 = 1/18. */
    @Test
    void writesTheFivePointStencilWithTheDigitsAskedFor() throws IOException {
        assertThat(export("square:tri:3 -k 1 --digits 35")
                        .json()
                        .get("unknowns")
                        .asInt())
                .isEqualTo(4);
        assertThat(lines("A.mtx"))
                .startsWith("%%MatrixMarket matrix coordinate real symmetric")
                .contains("4 4 9", "1 1 4." + "0".repeat(34), "2 1 -1." + "0".repeat(34), "4 1 0");
        assertThat(lines("B.mtx")).contains("1 1 0.0" + "5".repeat(34) + "6");
        assertThat(lines("unknowns.tsv")).hasSize(5).element(1).isEqualTo("1\tvertex-value\t5\t0\t5");
    }

    @Test
    void thePetscFileHoldsTheSameMatrixInSortedRows() throws IOException {
        int size = export("lshape:voronoi:2 -k 3").json().get("unknowns").asInt();
        double[][] expected = new double[size][size];
        for (String line : lines("B.mtx").stream().skip(3).toList()) {
            String[] words = line.split(" ");
            int row = Integer.parseInt(words[0]) - 1;
            int column = Integer.parseInt(words[1]) - 1;
            assertThat(row).isGreaterThanOrEqualTo(column);
            expected[row][column] = Double.parseDouble(words[2]);
            expected[column][row] = expected[row][column];
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("B.petsc")));
        assertThat(List.of(bytes.getInt(), bytes.getInt(), bytes.getInt())).containsExactly(1211216, size, size);
        int entries = bytes.getInt();
        int[] lengths = new int[size];
        var integers = bytes.asIntBuffer().get(lengths);
        var values = bytes.position(16 + 4 * (size + entries)).asDoubleBuffer();
        double[][] actual = new double[size][size];
        for (int row = 0; row < size; row++) {
            int[] columns = new int[lengths[row]];
            integers.get(columns);
            assertThat(columns).isSorted().doesNotHaveDuplicates();
            for (int column : columns) {
                actual[row][column] = values.get();
            }
        }
        assertThat(values.hasRemaining()).isFalse();
        assertThat(actual).isDeepEqualTo(expected);
    }

    @Test
    void refusesAnEmptyProblemAndAFileInPlaceOfTheFolder() throws IOException {
        assertThat(export("square:quad:1 -k 1").err()).contains("no unknowns");
        Path file = Files.writeString(folder.resolve("file"), "mine");
        assertThat(Run.of("export square:quad:2 --out " + file).status()).isEqualTo(2);
        assertThat(file).hasContent("mine");
    }

    private Run export(String arguments) {
        return Run.of("export " + arguments + " --json --out " + folder);
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }
}
