package vemref.mesh.io.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vemref.mesh.topology.Loops;

/** The cells that Gmsh and VTK give by their corners alone. Both number the corners alike, up to orientation. */
public enum CellShape {
    POINT(0, 1),
    LINE(1, 2),
    TRIANGLE(2, 3),
    QUADRILATERAL(2, 4),
    TETRAHEDRON(3, 4),
    PYRAMID(3, 5),
    WEDGE(3, 6),
    HEXAHEDRON(3, 8),
    PENTAGONAL_PRISM(3, 10),
    HEXAGONAL_PRISM(3, 12);

    final int dimension;
    public final int corners;

    CellShape(int dimension, int corners) {
        this.dimension = dimension;
        this.corners = corners;
    }

    /** The segment, triangle or tetrahedron. */
    public static CellShape simplex(int dimension) {
        return List.of(POINT, LINE, TRIANGLE, TETRAHEDRON).get(dimension);
    }

    /**
     * The loops of a solid: a cone over all corners but the last, or a prism between their two halves. Meshers write a
     * wedge as a hexahedron with repeated corners, so repeats are dropped, and with them the faces that collapse.
     */
    public int[][] faces(int[] corner) {
        boolean cone = isCone();
        int sides = sides();
        List<int[]> faces = new ArrayList<>();
        faces.add(IntStream.range(0, sides).map(i -> corner[sides - 1 - i]).toArray());
        for (int i = 0; i < sides; i++) {
            int next = (i + 1) % sides;
            faces.add(
                    cone
                            ? new int[] {corner[i], corner[next], corner[sides]}
                            : new int[] {corner[i], corner[next], corner[sides + next], corner[sides + i]});
        }
        if (cone) {
            return faces.toArray(new int[0][]);
        }
        faces.add(Arrays.copyOfRange(corner, sides, corners));
        return faces.stream()
                .map(Loops::withoutRepeats)
                .filter(loop -> loop.length > 2)
                .toArray(int[][]::new);
    }

    /** The corners from which {@link #faces} gives these outward loops, if the solid has this shape. */
    public Optional<int[]> cornersOf(int[][] loops) {
        int sides = sides();
        Optional<int[]> base =
                Arrays.stream(loops).filter(loop -> loop.length == sides).findFirst();
        if (base.isEmpty() || loops.length != sides + (isCone() ? 1 : 2)) {
            return Optional.empty();
        }
        int[] corner = Arrays.copyOf(Loops.reversed(base.get()), corners);
        List<Integer> bottom = Arrays.stream(corner, 0, sides).boxed().toList();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                int below = bottom.indexOf(loop[i]);
                int next = loop[(i + 1) % loop.length];
                if (below >= 0 && !bottom.contains(next)) {
                    corner[isCone() ? sides : sides + below] = next;
                }
            }
        }
        return Optional.of(corner).filter(found -> vertexSets(faces(found)).equals(vertexSets(loops)));
    }

    /** The faces as sets of vertices. */
    public static Set<List<Integer>> vertexSets(int[][] loops) {
        return Arrays.stream(loops)
                .map(loop -> Arrays.stream(loop).sorted().boxed().toList())
                .collect(Collectors.toSet());
    }

    private boolean isCone() {
        return this == TETRAHEDRON || this == PYRAMID;
    }

    private int sides() {
        return isCone() ? corners - 1 : corners / 2;
    }
}
