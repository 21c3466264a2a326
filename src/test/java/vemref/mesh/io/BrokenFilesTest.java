package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import vemref.Checks;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.MatFile;
import vemref.files.MatValue;

/** A broken file is refused, and the message names the file, the place and the fault. */
@Checks("M4")
class BrokenFilesTest {
    @TempDir
    Path folder;

    private static void assertRefused(Path file, String... parts) {
        assertThatThrownBy(() -> MeshFiles.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file.toString())
                .hasMessageNotContaining(file + ": " + file)
                .satisfies(e -> List.of(parts).forEach(part -> assertThat(e).hasMessageContaining(part)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            plate/plate.json     | 0.75              | NaN                 | line 2   | NaN
            plate/plate.json     | 0.75              | 1e999999            | line 2   | exponent
            plate/plate.json     | [2, 1]            | [2, 1, 0]           | line 2   | vertex 3 has 3
            plate/plate.json     | [1, 2, 3]         | [1, 2.5, 3]         | line 5   | 2.5
            plate/plate.json     | [1, 2, 3]         | [[1, 2, 3]]         | line 5   | first cell
            plate/plate.json     | [1, 2, 3],        | [1, 2, 3]           | line 6   | not valid JSON
            plate/plate.json     | [4, 9, 9]         | [4, 9]              | 2 regions | 3 cells
            plate/plate.json     | "regions"         | "Regions"           | line 8   | unknown
            plate/plate.json     | "regions"         | "cells"             | line 8   | Duplicate
            plate/plate.json     | "regions"         | "version": 2, "r"   | line 8   | version 2
            plate/plate.off      | 6 3 8             | 2000000000 3 8      | line 3   | 2000000000 vertices
            plate/plate.off      | 6 3 8             | 6 -3 8              | line 3   | -3
            plate/plate.off      | 6 3 8             | 6 2 8               | line 12  | more follows
            plate/plate.off      | 6 3 8             | 6 4 8               | line 12  | file ends
            plate/plate.off      | 0.75 1 0          | 0.75 1              | line 8   | 2 values
            plate/plate.off      | 0.75              | 0,75                | line 8   | 0,75
            plate/plate.off      | 0.75              | nan                 | line 8   | nan
            plate/plate.off      | 3 1 2 3           | 3 1 2 6             | line 11  | 6
            plate/plate.obj      | f -5              | f 0                 | line 14  | counts from 1
            plate/plate.obj      | f -5              | f -7                | line 14  | -7
            plate/plate.obj      | f -5              | -5                  | line 14  | statement
            plate/plate.obj      | f -5              | surf 0              | line 14  | curved
            plate/gmsh22.msh     | 5 2 2 9           | 5 9 2 9             | line 25  | higher order
            plate/gmsh22.msh     | 20 30 40          | 20 31 40            | line 25  | node 31
            plate/gmsh22.msh     | 30 2 0 0          | 20 2 0 0            | line 14  | twice
            plate/gmsh41.msh     | 4.1 0             | 4 0                 | line 2   | msh41
            plate/gmsh41.msh     | 2 6 10 60         | 2 2000000000 10 60  | line 17  | 2000000000 nodes
            plate/gmsh41.msh     | 3 4 1 4           | 3 5 1 4             | line 41  | 1 fewer
            plate/polydata.vtk   | POLYDATA          | STRUCTURED_POINTS   | line 4   | UNSTRUCTURED_GRID
            plate/polydata.vtk   | 4 0 1 4 5         | 4 0 1 4 6           | line 15  | vertex 6
            house/grid.vtk       | 42                | 24                  | line 17  | higher order
            house/grid.vtk       | 42                | 10                  | line 17  | needs 4
            plate/pieces.vtu     | 0.75              | inf                 | line 11  | inf
            plate/pieces.vtu     | Points="6"        | Points="2000000000" | line 5   | hold 6
            plate/pieces.vtu     | 4 7 10 13         | 4 7 6 13            | offsets  | list 2
            plate/pieces.vtu     | 8 5 7 5           | 8 22 7 5            | Cell 1   | higher order
            plate/pieces.vtu     | </Cells>          | </Cell>             | line 18  | not well-formed
            plate/pieces.vtu     | <VTKFile          | <!DOCTYPE a [<!ENTITY b SYSTEM "c">]><VTKFile | DOCTYPE | safety
            plate/plate.typ2     | 3 2 3 4           | 3 2 3 x             | line 12  | "x"
            plate/Cell0Ds.csv    | 1.25;0            | ;0                  | line 3   | empty
            plate/Cell0Ds.csv    | X;Y               | Y;X                 | line 1   | must begin
            plate/Cell0Ds.csv    | 1.25              | #DIV/0!             | line 3   | DIV/0!
            plate/Cell0Ds.csv    | 0.75;1;0          | 0.75;1              | line 6   | row ends
            plate/Cell2Ds.csv    | 3;1;2;3;3         | 3;1;2;7;3           | line 4   | vertex 7
            house/fvca6.msh      | 5 6 7 8 9 10      | 5 6 7 8 9 11        | line 27  | face 11
            house/house.ele      | 2 0               | 2 4 0               | line 3   | fewer values
            house/house.node     | 1.75              | Infinity            | line 11  | Infinity
            house/house.ovm      | 5 10 13           | 5 20 13             | line 46  | half-face 20
            """)
    void aFaultIsNamedWithItsPlace(String fixture, String sound, String broken, String place, String fault) {
        String text = Fixtures.text(fixture);
        assertThat(text).contains(sound);
        Path file = Fixtures.replace(fixture, new byte[0], folder);
        assertRefused(Fixtures.save(file, text.replace(sound, broken)), place, fault);
    }

    /** OBJ and CSV announce no counts, so what is left of them may be a sound file. */
    static Stream<String> counted() {
        return Fixtures.all().stream().filter(fixture -> !fixture.matches(".*(obj|csv)"));
    }

    @ParameterizedTest
    @MethodSource("counted")
    void halfAFileIsRefused(String fixture) {
        byte[] bytes = Fixtures.bytes(fixture);
        assertRefused(Fixtures.replace(fixture, Arrays.copyOf(bytes, bytes.length / 2), folder));
    }

    @Test
    void aTableThatLostItsLastRowIsDoubted() {
        Path file = Fixtures.replace("house/Cell3Ds.csv", new byte[0], folder);
        Fixtures.save(file, Fixtures.text("house/Cell3Ds.csv").replaceFirst("\n1;.*", ""));
        assertThat(MeshFiles.read(file).warnings()).singleElement().asString().contains("face 6", "truncated");
    }

    @Test
    void whatIsNoMeshIsRefused() {
        assertRefused(folder.resolve("absent.off"), "no such file");
        assertRefused(folder, "folder");
        assertRefused(Fixtures.save(folder.resolve("empty.off"), " \n"), "empty");
        assertRefused(Fixtures.save(folder.resolve("notes.txt"), "Dear reader"), "These are read");
        assertRefused(Fixtures.save(folder.resolve("alone.ele"), Fixtures.bytes("house/house.ele")), "alone.node");
        Path variables = folder.resolve("other.mat");
        MatFile.write(variables, Map.of("K", MatValue.Numbers.column(1)));
        assertRefused(variables, "\"K\"", "node and elem");
    }

    @Test
    void hdf5IsRefusedWithTheWayOut() {
        byte[] bytes = Fixtures.bytes("plate/mvem.mat");
        bytes[125] = 2;
        assertRefused(Fixtures.save(folder.resolve("new.mat"), bytes), "7.3", "-v7");
    }

    @Test
    void nestingIsLimited() {
        int depth = 2 * Limits.NESTING;
        assertRefused(Fixtures.save(folder.resolve("deep.json"), "{\"a\": " + "[".repeat(depth)), "nesting");
        assertRefused(Fixtures.save(folder.resolve("deep.vtu"), "<VTKFile>".repeat(depth)), "nesting");
        MatValue value = MatValue.Numbers.column(1);
        for (int i = 0; i < depth; i++) {
            value = new MatValue.Cells(List.of(value));
        }
        MatFile.write(folder.resolve("deep.mat"), Map.of("elem", value));
        assertRefused(folder.resolve("deep.mat"), "nesting");
    }

    @Test
    void aBlockCannotClaimGigabytes() {
        ByteBuffer block = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        block.putInt(1).putInt(2_000_000_000).putInt(0).putInt(8);
        String text = Fixtures.text("house/zlib.vtu")
                .replaceFirst(
                        "(Name=\"Points\"[^>]*>)[^<]*",
                        "$1" + Base64.getEncoder().encodeToString(block.array()));
        assertRefused(Fixtures.save(folder.resolve("bomb.vtu"), text), "cannot hold the 2000000000");
    }

    @Test
    void polyhedraAndUnknownExtensionsAreNotWritten() {
        var house = Fixtures.read("house/house.json");
        assertThatThrownBy(() -> MeshFiles.write(house, folder.resolve("house.off")))
                .hasMessageContaining("not polyhedra");
        assertThatThrownBy(() -> MeshFiles.write(house, folder.resolve("house.stl")))
                .hasMessageContaining(".vtu");
        assertThat(folder).isEmptyDirectory();
    }
}
