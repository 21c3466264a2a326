package vemref.mesh.io.common;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.mesh.topology.Loops;

/** The cells that Gmsh and VTK give by their corners alone. Both number the corners alike, up to orientation. */
public enum CellShape {
    POINT(0, 1, 1, 15),
    LINE(1, 2, 3, 1),
    TRIANGLE(2, 3, 5, 2),
    QUADRILATERAL(2, 4, 9, 3),
    TETRAHEDRON(3, 4, 10, 4),
    PYRAMID(3, 5, 14, 7),
    WEDGE(3, 6, 13, 6),
    HEXAHEDRON(3, 8, 12, 5),
    PENTAGONAL_PRISM(3, 10, 15, 0),
    HEXAGONAL_PRISM(3, 12, 16, 0);

    final int dimension;
    public final int corners;
    public final int vtkType;
    /** 0 for the shapes that Gmsh lacks. */
    public final int gmshType;

    CellShape(int dimension, int corners, int vtkType, int gmshType) {
        this.dimension = dimension;
        this.corners = corners;
        this.vtkType = vtkType;
        this.gmshType = gmshType;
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
        int sides = sides();
        int[][] faces = new int[sides() + (isCone() ? 1 : 2)][];
        faces[0] = Loops.from(Arrays.copyOf(corner, sides), sides - 1, false);
        for (int i = 0; i < sides; i++) {
            int next = (i + 1) % sides;
            faces[i + 1] = isCone()
                    ? new int[] {corner[i], corner[next], corner[sides]}
                    : new int[] {corner[i], corner[next], corner[sides + next], corner[sides + i]};
        }
        if (isCone()) {
            return faces;
        }
        faces[sides + 1] = Arrays.copyOfRange(corner, sides, corners);
        return Stream.of(faces)
                .map(Loops::withoutRepeats)
                .filter(loop -> loop.length > 2)
                .toArray(int[][]::new);
    }

    /** The corners from which {@link #faces} gives these outward loops, if the solid has this shape. */
    public Optional<int[]> cornersOf(int[][] loops) {
        Stream<int[]> bases = loops.length == sides() + (isCone() ? 1 : 2) ? Stream.of(loops) : Stream.empty();
        return bases.filter(loop -> loop.length == sides())
                .findFirst()
                .map(base -> cornersOver(Loops.reversed(base), loops))
                .filter(found -> vertexSets(faces(found)).equals(vertexSets(loops)));
    }

    /** The corners of the base, followed by the other ends of the edges that leave it. */
    private int[] cornersOver(int[] base, int[][] loops) {
        int[] corner = Arrays.copyOf(base, corners);
        List<Integer> bottom = Arrays.stream(base).boxed().toList();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                int below = bottom.indexOf(loop[i]);
                int next = loop[(i + 1) % loop.length];
                if (below >= 0 && !bottom.contains(next)) {
                    corner[base.length + (isCone() ? 0 : below)] = next;
                }
            }
        }
        return corner;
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
