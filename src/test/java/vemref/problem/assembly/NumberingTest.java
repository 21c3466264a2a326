package vemref.problem.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.problem.Problems.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.element.Dof;
import vemref.mesh.Mesh;
import vemref.problem.Problem;
import vemref.sparse.ordering.SparsityPattern;

/** The global numbering, held against the meaning of each cell's own degrees of freedom. */
@Checks("E7")
class NumberingTest {
    /** The counts are those of the inner vertices, edges, faces and cells, times the degrees of freedom of each. */
    @ParameterizedTest
    @CsvSource({
        "square:quad:3, -k 3, 55, 91",
        "square:quad:2, -k 4 --neumann x=0, 44, 69",
        "square:tri:2, -k 3 --edge-dofs moments, 41, 65",
        "square:quad:2, -k 2 --space nonconforming, 12, 28",
        "cube:hex:2, -k 2, 27, 125",
        "cube:hex:2, -k 3, 81, 275"
    })
    void eachUnknownIsWhatItsCellsTakeItFor(String name, String options, int unknowns, int total) {
        Problem problem = problem(name, options);
        Mesh mesh = problem.mesh();
        var numbering = new Numbering(problem);
        assertThat(List.of(numbering.unknowns(), numbering.total())).containsExactly(unknowns, total);
        List<Numbering.Unknown> described = numbering.describe();
        assertThat(described).hasSize(unknowns).doesNotHaveDuplicates();

        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            List<Dof> local = Dof.of(mesh.cell(cell), problem.method());
            int[] indices = numbering.of(cell);
            int[] vertices = mesh.cellVertices().list(cell);
            assertThat(indices).hasSize(local.size()).doesNotHaveDuplicates();
            assertThat(numbering.unknownsOf(cell))
                    .isEqualTo(Arrays.stream(indices)
                            .map(index -> index < unknowns ? index : -1)
                            .toArray());
            for (int i = 0; i < indices.length; i++) {
                if (indices[i] < unknowns) {
                    Dof own = local.get(i);
                    Numbering.Unknown global = described.get(indices[i]);
                    List<Integer> corners = own.vertices().stream()
                            .map(vertex -> vertices[vertex])
                            .toList();
                    boolean turned = own.kind() == Dof.Kind.EDGE_VALUE && corners.get(0) > corners.get(1);
                    assertThat(global.dof().kind()).isEqualTo(own.kind());
                    assertThat(global.dof().vertices()).containsExactlyInAnyOrderElementsOf(corners);
                    assertThat(global.dof().index())
                            .isEqualTo(turned ? problem.method().degree() - 2 - own.index() : own.index());
                    assertThat(own.kind() != Dof.Kind.CELL_MOMENT || global.piece() == cell)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void aPinnedUnknownIsCountedAmongTheUnknowns() {
        Problem problem = problem("square:quad:3", "-k 1");
        assertThat(new Numbering(problem, 1).describe())
                .extracting(Numbering.Unknown::piece)
                .containsExactly(5, 9, 10);
    }

    /** Nested dissection fills O(N log N) entries, 31/4 N log₂ n by George's count. It needs to know where the cells are. */
    @Test
    void thePatternKeepsTheFactorSparse() {
        SparsityPattern pattern = pattern(problem("square:quad:33", "-k 1"));
        assertThat(pattern.tree().factorEntries()).isLessThan(31 / 4.0 * 1024 * 5);
        assertThat(pattern(problem("square:quad:2", "-k 1")).centres)
                .containsExactly(0.25, 0.25, 0.75, 0.25, 0.25, 0.75, 0.75, 0.75);
    }

    /** The 4096 cells fall into 256 boxes of 4 × 4, and the fifth box of the Z-order is the third of the bottom row. */
    @Test
    void theCellsOfALargeMeshAreVisitedBoxByBox() {
        int[] order = new CellOrder(problem("square:quad:64", "-k 1").mesh()).cells;
        assertThat(Arrays.stream(order).sorted().toArray())
                .isEqualTo(IntStream.range(0, 4096).toArray());
        assertThat(List.of(order[3], order[4], order[16], order[32], order[64])).containsExactly(3, 64, 4, 4 * 64, 8);
    }

    private static SparsityPattern pattern(Problem problem) {
        return new CellOrder(problem.mesh()).pattern(new Numbering(problem));
    }
}
