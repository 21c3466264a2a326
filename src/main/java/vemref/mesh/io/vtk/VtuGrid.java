package vemref.mesh.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.files.NumberType;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.json.JsonWriter;

/** Points, cells and named values on them, gathered for {@link VtuWriter#write}. Arrays handed in are not copied. */
public final class VtuGrid {
    static final int TRIANGLE = 5;
    static final int POLYGON = 7;
    static final int QUADRILATERAL = 9;
    static final int TETRAHEDRON = 10;
    static final int HEXAHEDRON = 12;
    static final int WEDGE = 13;
    static final int PYRAMID = 14;
    static final int POLYHEDRON = 42;

    /** The cell array with each cell's index before sorting. */
    static final String CELL_INDEX = "vem_cell";
    /** The field array with the groups, as the bytes of a JSON text. */
    static final String GROUPS = "vem_groups";
    /** The field array with a hash code of the connectivity, to which the indices in the groups refer. */
    static final String CHECKSUM = "vem_checksum";

    final List<double[]> points = new ArrayList<>();
    final List<GridCell> cells = new ArrayList<>();
    final Map<String, Values> pointData = new LinkedHashMap<>();
    final Map<String, Values> cellData = new LinkedHashMap<>();
    String groups = "";

    /** A cell in VTK's terms. Only polyhedra have faces. */
    static final class GridCell {
        final int type;
        final int[] vertices;
        final int[][] faces;

        GridCell(int type, int[] vertices, int[]... faces) {
            this.type = type;
            this.vertices = vertices;
            this.faces = faces;
        }

        /** The cell as one of VTK's standard solids, if it is one. */
        Optional<GridCell> standard() {
            if (type != POLYHEDRON) {
                return Optional.of(this);
            }
            return IntStream.of(TETRAHEDRON, PYRAMID, WEDGE, HEXAHEDRON)
                    .boxed()
                    .flatMap(solid -> VtkPiece.shape(solid).cornersOf(faces).stream()
                            .map(corners -> new GridCell(solid, solid == WEDGE ? mirrored(corners) : corners)))
                    .findFirst();
        }

        /** Unlike the others, VTK's wedge begins with a face that is counter-clockwise from outside. */
        private static int[] mirrored(int[] wedge) {
            return IntStream.of(0, 2, 1, 3, 5, 4).map(i -> wedge[i]).toArray();
        }

        GridCell general() {
            return type == TETRAHEDRON
                    ? new GridCell(POLYHEDRON, vertices, CellShape.TETRAHEDRON.faces(vertices))
                    : this;
        }
    }

    /** One value for each point or cell. */
    static final class Values {
        final NumberType type;
        final double[] entries;

        Values(NumberType type, double[] entries) {
            this.type = type;
            this.entries = entries;
        }
    }

    /** Adds a point and returns its index. */
    public int addPoint(double x, double y, double z) {
        points.add(new double[] {x, y, z});
        return points.size() - 1;
    }

    /** Adds a counter-clockwise polygon. VTK's quadrilaterals must be convex. */
    public void addPolygon(int... loop) {
        boolean convex = loop.length == 4 && IntStream.range(0, 4).allMatch(i -> turnsLeft(loop, i));
        cells.add(new GridCell(loop.length == 3 ? TRIANGLE : convex ? QUADRILATERAL : POLYGON, loop));
    }

    private boolean turnsLeft(int[] loop, int i) {
        double[] a = points.get(loop[i]);
        double[] b = points.get(loop[(i + 1) % loop.length]);
        double[] c = points.get(loop[(i + 2) % loop.length]);
        return (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0]);
    }

    /** Adds a tetrahedron; a, b, c run counter-clockwise seen from d. */
    public void addTetrahedron(int a, int b, int c, int d) {
        cells.add(new GridCell(TETRAHEDRON, new int[] {a, b, c, d}));
    }

    /** Adds a polyhedron by its outward loops. */
    public void addPolyhedron(int[][] faces) {
        int[] vertices =
                Arrays.stream(faces).flatMapToInt(Arrays::stream).distinct().toArray();
        cells.add(new GridCell(POLYHEDRON, vertices, faces));
    }

    /** Keeps the names, groups and tags of the mesh whose vertices and cells these are. */
    public void groups(Mesh mesh) {
        boolean none = mesh.regionNames().isEmpty()
                && mesh.boundaryTags().isEmpty()
                && mesh.groups().overlapping().isEmpty();
        groups = none ? "" : JsonWriter.groups(mesh);
    }

    /** Names one real value for each point. */
    public void pointData(String name, double[] values) {
        pointData.put(name, new Values(NumberType.FLOAT64, values));
    }

    /** Names one real value for each cell. */
    public void cellData(String name, double[] values) {
        cellData.put(name, new Values(NumberType.FLOAT64, values));
    }

    /** Names one whole number for each cell. The array "region" is read back as the regions. */
    public void cellData(String name, int[] values) {
        cellData.put(
                name,
                new Values(
                        NumberType.INT32, Arrays.stream(values).asDoubleStream().toArray()));
    }
}
