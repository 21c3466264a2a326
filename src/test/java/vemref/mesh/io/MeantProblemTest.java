package vemref.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vemref.Checks;
import vemref.Run;
import vemref.files.TextInput;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;

/**
 * Files from Gmsh, VTK and Octave on which another problem than the one that is meant lies close at hand. Each expected
 * eigenvalue is a regression pin, taken from an equivalent input that leaves no doubt.
 */
@Checks("M5")
class MeantProblemTest {
    private static final Path CASES = Fixtures.FOLDER.resolve("cases");

    @TempDir
    Path folder;

    private static Run run(String arguments) {
        return Run.of(Pattern.compile("\\b(gmsh|vtk|mat|text)/")
                        .matcher(arguments)
                        .replaceFirst(Matcher.quoteReplacement(CASES + "/") + "$0")
                + " --json");
    }

    private static void assertWarns(Run run, String words) {
        if (words == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err().lines())
                    .first()
                    .asString()
                    .startsWith("warning: ")
                    .contains(words);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gmsh/half-disc.msh --neumann y>0                          | 3.4149467038 |
            gmsh/half-disc.msh --neumann "x^2+y^2=1 and y>0"          | 3.4149467038 |
            gmsh/ring.msh --neumann x^2+y^2<1                         | 12.763188016 |
            vtk/float32-rectangle.vtp --neumann "x=0 or x=0.3"        | 246.86646827 |
            vtk/two-pieces.vtu --weld 0 --neumann 5                   | 12.341654442 |
            gmsh/numeric-names.msh --neumann 2                        | 12.341654442 | The one with the number 2 is taken
            gmsh/numeric-names.msh --neumann name:2                   | 12.341654442 |
            gmsh/nested-groups.msh --diffusion all=10                 | 123.40909404 |
            gmsh/nested-groups.msh --diffusion 1=10                   | 123.40909404 |
            gmsh/nested-groups.msh --diffusion Insert=1+9*(x<=2)-9    | 12.340909404 |
            gmsh/numeric-regions.msh --diffusion 1=10 --diffusion name:1=1 | 19.094562912 | The one with the number 1 is taken
            mat/quads-z-noise.mat                                     | 19.746677500 |
            mat/octave-char-column.mat                                | 20.714285714 |
            """)
    void theFirstEigenvalueIsThatOfTheProblemMeant(String arguments, double expected, String warning) {
        Run run = run("eigen " + arguments + " --count 1");
        // The expected values have 11 digits.
        assertThat(run.numbers("eigenvalues").get(0).doubleValue()).isCloseTo(expected, within(1e-10 * expected));
        assertWarns(run, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text/yz-plane.off               | 32 | x is the file's y, and y is the file's z
            text/pinched.json               | 32 | two separate parts
            gmsh/no-volume.msh              | 14 | declares a volume
            gmsh/ghost-partition.msh        | 27 | 1 of the mesh's 2 partitions
            mat/two-meshes.mat              | 1  | coarse.node with coarse.elem; left out: fine.node with fine.elem
            gmsh/save-topology-22.msh       | 52 |
            vtk/lagrange-order1.vtu         | 2  |
            vtk/hash-array.vtk              | 52 | left out: "#ite
            text/octave-jsonencode-tag.json | 2  |
            """)
    void whatIsGuessedOrLeftOutIsSaid(String file, int cells, String warning) {
        Run run = run("mesh " + file);
        assertThat(run.json().get("cells").intValue()).isEqualTo(cells);
        assertWarns(run, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mat/quads-surface.mat                         | not plane
            gmsh/save-all-22.msh --neumann left           | 'left', but no element has it
            gmsh/save-all-22.msh --diffusion plate=2      | -save_all
            gmsh/save-topology-22.msh --neumann interface | inner interface
            gmsh/save-topology-22.msh --neumann pt        | holds points
            gmsh/save-topology-22.msh --robin "left part" | a region of cells
            gmsh/save-topology-22.msh --density out=2     | a group of facets
            """)
    void whatCannotBeUsedIsExplained(String arguments, String cause) {
        Run run = run("eigen " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void regionsAndTagsAreFoundUnderTheirOtherSpellings() {
        assertThat(MeshLists.regions(Fixtures.read("cases/mat/regions-plural.mat")))
                .containsExactly(1, 2, 2);
        assertThat(Fixtures.tagged(Fixtures.read("cases/text/octave-jsonencode-tag.json"), "inlet"))
                .containsExactly("0 0, 0 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "vtu", "mat"})
    void namesAndNumbersStayApartInOurOwnFiles(String extension) {
        Path file = folder.resolve("copy." + extension);
        MeshFiles.write(Fixtures.read("cases/gmsh/numeric-names.msh"), file);
        Mesh copy = MeshFiles.read(file);
        assertThat(Fixtures.tagged(copy, "name:2")).allMatch(edge -> edge.matches("1 \\S+, 1 \\S+"));
        assertThat(Fixtures.tagged(copy, "2")).allMatch(edge -> edge.matches("\\S+ 0, \\S+ 0"));
    }

    @Test
    void groupsThatOutliveTheirCellsAreLeftOut() {
        Path file = folder.resolve("plate.vtu");
        MeshFiles.write(Fixtures.read("plate/plate.json"), file);
        String changed = TextInput.read(file)
                .replaceFirst(
                        "<DataArray Name=\"connectivity\"[^<]*",
                        "<DataArray Name=\"connectivity\" type=\"Int32\">0 1 4 5 1 3 4 1 2 3");
        Mesh mesh = MeshFiles.read(Fixtures.save(file, changed));
        assertThat(mesh.boundaryTags()).isEmpty();
        assertThat(mesh.warnings()).singleElement().asString().contains("cells have changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate/plate.off", "house/house.ovm", "fem/plate.mesh"})
    void aSecondMeshIsMentioned(String fixture) {
        Path file = Fixtures.save(folder.resolve("two"), Fixtures.text(fixture).repeat(2));
        assertThat(MeshFiles.read(file).warnings()).singleElement().asString().contains("A second mesh");
    }

    @Test
    void oneOfSeveralPartitionsIsMentioned() {
        String gmsh = Fixtures.text("plate/gmsh22.msh").replace("5 2 2 9 2 ", "5 2 5 9 2 2 1 -2 ");
        String vtk = Fixtures.text("plate/pieces.vtu").replace("<Piece NumberOfPoints=\"0\" NumberOfCells=\"0\"/>", "");
        assertThat(List.of(gmsh, vtk))
                .allSatisfy(text -> assertThat(MeshFiles.read(Fixtures.save(folder.resolve("part"), text))
                                .warnings())
                        .singleElement()
                        .asString()
                        .contains("Ghost cells are left out"));
    }

    @Test
    void aSurfaceWithoutAPhysicalGroupIsMissed() {
        String text = Fixtures.text("cases/gmsh/nested-groups.msh")
                .replace("6 7 2 0\n", "6 7 3 0\n")
                .replace("$EndEntities", "3 2 0 0 3 1 0 0 1 3\n$EndEntities");
        assertThat(MeshFiles.read(Fixtures.save(folder.resolve("three.msh"), text))
                        .warnings())
                .singleElement()
                .asString()
                .contains("declares the surface 3 without any cells");
    }
}
