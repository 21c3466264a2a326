package vemref.mesh.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vemref.files.NumberType;

/** Points, cells and named values on them, gathered for {@link VtuWriter#write}. Arrays handed in are not copied. */
public final class VtuGrid {
    static final int TRIANGLE = 5;
    static final int POLYGON = 7;
    static final int TETRAHEDRON = 10;
    static final int POLYHEDRON = 42;

    final List<double[]> points = new ArrayList<>();
    final List<GridCell> cells = new ArrayList<>();
    final Map<String, Values> pointData = new LinkedHashMap<>();
    final Map<String, Values> cellData = new LinkedHashMap<>();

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

    /** Adds a triangle or any other polygon. */
    public void addPolygon(int... loop) {
        cells.add(new GridCell(loop.length == 3 ? TRIANGLE : POLYGON, loop));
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
