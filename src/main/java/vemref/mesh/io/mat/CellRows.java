package vemref.mesh.io.mat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.files.MatValue.Numbers;
import vemref.mesh.io.common.CellShape;

/** Tells what the rows of a matrix of cells are where their length leaves that open, by what neighbours share. */
final class CellRows {
    /** Coordinates that differ by less than this, relative to the greatest, are equal but for round-off. */
    private static final double ROUND_OFF = 1e-14;

    private CellRows() {}

    /** Rows of 4 or 8 are tetrahedra or hexahedra, unless the points are in a plane or the rows meet as polygons do. */
    static @Nullable CellShape solid(Numbers points, Numbers cells) {
        int corners = cells.columns();
        boolean padded = Arrays.stream(cells.values()).anyMatch(index -> index == 0 || Double.isNaN(index));
        if ((corners != 4 && corners != 8) || isFlat(points) || padded) {
            return null;
        }
        CellShape shape = corners == 4 ? CellShape.TETRAHEDRON : CellShape.HEXAHEDRON;
        boolean solid = shared(cells, corners, shape::faces, 1) > 0 || shared(cells, corners, CellRows::edges, 1) == 0;
        return solid ? shape : null;
    }

    /**
     * Whether rows of 4 are triangles with a subdomain each. The first three corners of quadrilaterals share fewer edges
     * than a mesh of triangles does.
     */
    static boolean areLabelledTriangles(Numbers points, Numbers cells) {
        int rows = cells.rows();
        int shared = shared(cells, 3, CellRows::edges, rows);
        long used = Arrays.stream(cells.values(), 0, 3 * rows).distinct().count();
        return shared >= rows || (shared == rows - 1 && used == points.rows());
    }

    static boolean isFlat(Numbers points) {
        double size = Arrays.stream(points.values()).map(Math::abs).max().orElse(0);
        IntPredicate constant = axis -> IntStream.range(0, points.rows())
                .allMatch(i -> Math.abs(points.get(i, axis) - points.get(0, axis)) <= ROUND_OFF * size);
        return points.columns() == 2 || IntStream.range(0, 3).anyMatch(constant);
    }

    /** How often a facet comes up again, counted no further than is needed. */
    private static int shared(Numbers cells, int corners, Function<int[], int[][]> facets, int enough) {
        Set<List<Integer>> seen = new HashSet<>();
        int shared = 0;
        for (int i = 0; i < cells.rows() && shared < enough; i++) {
            IntStream row = Arrays.stream(cells.row(i)).mapToInt(vertex -> (int) vertex);
            for (List<Integer> facet :
                    CellShape.vertexSets(facets.apply(row.limit(corners).toArray()))) {
                shared += seen.add(facet) ? 0 : 1;
            }
        }
        return shared;
    }

    private static int[][] edges(int[] loop) {
        int[][] edges = new int[loop.length][];
        Arrays.setAll(edges, i -> new int[] {loop[i], loop[(i + 1) % loop.length]});
        return edges;
    }
}
