package vemref.mesh.io.vtk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.files.NumberType;
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;

/** Points, cells and named values on them, gathered for a {@code .vtu} file. Arrays handed in are not copied. */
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

    final List<Vector3> points;
    final List<GridCell> cells = new ArrayList<>();
    final Map<String, Values> pointData = new LinkedHashMap<>();
    final Map<String, Values> cellData = new LinkedHashMap<>();

    /** The mesh whose vertices and cells these are, if any. Its exact coordinates and its groups are written too. */
    Optional<Mesh> mesh = Optional.empty();

    /** One value for each point or cell. */
    record Values(NumberType type, double[] entries) {
        static Values of(NumberType type, IntStream integers) {
            return new Values(type, integers.asDoubleStream().toArray());
        }
    }

    /** A cell in VTK's terms. Only polyhedra have faces. */
    record GridCell(int type, int[] vertices, int[]... faces) {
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

    /** A grid with these points, and no cells yet. */
    public VtuGrid(List<Vector3> points) {
        this.points = points;
    }

    /** The grid of a mesh, with its regions and groups. */
    public static VtuGrid of(Mesh mesh) {
        var grid = new VtuGrid(IntStream.range(0, mesh.vertexCount())
                .mapToObj(mesh.points()::rounded)
                .toList());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.dimension() == 2) {
                grid.addPolygon(mesh.cellVertices().list(cell));
            } else {
                grid.addPolyhedron(MeshLists.outwardFaces(mesh, cell));
            }
        }
        grid.cellData("region", MeshLists.regions(mesh));
        grid.mesh = Optional.of(mesh);
        return grid;
    }

    /** Writes the grid as a {@code .vtu} file. */
    public void write(Path file) {
        WholeFile.writeText(file, out -> new VtuWriter(this, out).document());
    }

    /** Adds a counter-clockwise polygon. VTK's quadrilaterals must be convex. */
    private void addPolygon(int... loop) {
        boolean convex = loop.length == 4 && IntStream.range(0, 4).allMatch(i -> turnsLeft(loop, i));
        cells.add(new GridCell(loop.length == 3 ? TRIANGLE : convex ? QUADRILATERAL : POLYGON, loop));
    }

    private boolean turnsLeft(int[] loop, int i) {
        Vector3 corner = points.get(loop[(i + 1) % 4]);
        Vector3 onwards = points.get(loop[(i + 2) % 4]).minus(corner);
        return corner.minus(points.get(loop[i])).cross(onwards).z() > 0;
    }

    /** Adds a triangle or a tetrahedron of positive orientation. */
    public void addSimplex(int... corners) {
        cells.add(new GridCell(corners.length == 3 ? TRIANGLE : TETRAHEDRON, corners));
    }

    /** Adds a polyhedron by its outward loops. */
    public void addPolyhedron(int[][] faces) {
        int[] vertices =
                Arrays.stream(faces).flatMapToInt(Arrays::stream).distinct().toArray();
        cells.add(new GridCell(POLYHEDRON, vertices, faces));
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
        cellData.put(name, Values.of(NumberType.INT32, Arrays.stream(values)));
    }
}
