package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vemref.Checks;

/** Assembled matrices for k = 1 on 6 by 6 squares. Two of these have a fifth vertex, in the middle of their common side. */
@Checks("O1")
class AssembledTest {
    private static final int N = 6;

    @Test
    void aStabilizationThatIsOursOnTheSquaresAloneIsConsistent() {
        check("dirichlet", (cell, element) -> element.stabilize(i -> 4.0 / element.size, 0))
                .is("consistent");
    }

    @Test
    void aCornerCellThatIsLeftOutIsFound() {
        check(
                        "dirichlet",
                        (cell, element) ->
                                element.stabilize(i -> 1 + cell % 3, 0).scale("mass", cell == 0 ? 0 : 1))
                .is("wrong")
                .finds("patch-test", "1 of the 26 rows");
    }

    @Test
    void aLumpingThatDiffersOnAFewCellsIsNotWrong() {
        check("dirichlet", (cell, element) -> {
                    double[][] M = element.lump(1).matrices.get("mass");
                    double moved = element.size == 5 ? M[0][0] / 3 : 0;
                    M[0][0] -= moved;
                    M[1][1] += moved;
                    return element;
                })
                .is("unrecognised");
    }

    @Test
    void aLumpedCellThatIsLeftOutIsWrong() {
        check("dirichlet", (cell, element) -> element.lump(cell == 4 * N + 4 ? 0 : 1))
                .is("wrong")
                .finds("patch-test");
    }

    @Test
    void theTotalMassDoesNotBearOutALumping() {
        check("neumann", (cell, element) -> element.lump(cell < N * N / 2 ? 0.5 : 1.5))
                .is("unrecognised")
                .finds("patch-test", "right total");
        Answer right = check("neumann", (cell, element) -> element.lump(1)).is("consistent");
        assertThat(right.text("arguments")).doesNotContain("nonconforming");
    }

    @Test
    void aWrongCodeIsNotAlsoCalledRight() {
        Answer answer = check(
                "dirichlet", (cell, element) -> element.scale("stiffness", 2).scale("mass", 2));
        assertThat(answer.is("wrong").properties()).doesNotContain("spurious-modes");
    }

    private static Answer check(String boundary, BiFunction<Integer, TextbookElement, TextbookElement> changed) {
        int middle = (N + 1) * (N + 1);
        double[][] grid = Dense.of(
                middle + 1, 2, (i, axis) -> i == middle ? 3 - 0.5 * axis : axis == 0 ? i % (N + 1) : i / (N + 1));
        // Short entries, such as 0.25, would be read as rounded.
        double[][] vertices = Dense.of(grid.length, 2, (i, axis) -> grid[i][axis] / 7);
        var cells = new ArrayList<List<Integer>>();
        for (int cell = 0; cell < N * N; cell++) {
            int corner = cell + cell / N;
            cells.add(new ArrayList<>(List.of(corner, corner + 1, corner + N + 2, corner + N + 1)));
        }
        cells.get(2 * N + 2).add(2, middle);
        cells.get(2 * N + 3).add(middle);
        double[][][] whole = new double[2][middle + 1][middle + 1];
        for (int cell = 0; cell < cells.size(); cell++) {
            int[] loop = cells.get(cell).stream().mapToInt(i -> i).toArray();
            double[][] corners = Dense.of(loop.length, 2, (i, axis) -> vertices[loop[i]][axis]);
            TextbookElement element = changed.apply(cell, new TextbookElement(corners, 1, Fault.NONE));
            TextbookSolver.add(whole[0], loop, 1, element.matrices.get("stiffness"));
            TextbookSolver.add(whole[1], loop, 1, element.matrices.get("mass"));
        }
        int[] free = IntStream.rangeClosed(0, middle)
                .filter(i -> boundary.equals("neumann") || (grid[i][0] % N != 0 && grid[i][1] % N != 0))
                .toArray();
        Map<String, Object> fields = Map.of(
                "mesh", Map.of("vertices", vertices, "cells", cells),
                "globalStiffness", Dense.of(free.length, free.length, (i, j) -> whole[0][free[i]][free[j]]),
                "globalMass", Dense.of(free.length, free.length, (i, j) -> whole[1][free[i]][free[j]]),
                "positions", Dense.of(free.length, 2, (i, axis) -> vertices[free[i]][axis]));
        return Answer.on(fields, "-k 1 --boundary " + boundary);
    }
}
