package vemref.mesh.io.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

    /**
     * The loops of a solid: a cone over all corners but the last, or a prism between their two halves. Meshers write a
     * wedge as a hexahedron with repeated corners, so repeats are dropped, and with them the faces that collapse.
     */
    public int[][] faces(int[] corner) {
        boolean cone = this == TETRAHEDRON || this == PYRAMID;
        int sides = cone ? corners - 1 : corners / 2;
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
                .map(CellShape::withoutRepeats)
                .filter(loop -> loop.length > 2)
                .toArray(int[][]::new);
    }

    private static int[] withoutRepeats(int[] loop) {
        int[] kept = new int[loop.length];
        int length = 0;
        for (int i = 0; i < loop.length; i++) {
            if (loop[i] != loop[(i + 1) % loop.length]) {
                kept[length++] = loop[i];
            }
        }
        return length == loop.length ? loop : Arrays.copyOf(kept, length);
    }
}
