package vemref.mesh.generate.unstructured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.Vector3;

/** Star-shaped cells in double, on their way to a tiling. The first vertices are those of the seeding, and stay put. */
final class StarPolygons {
    /** An edge is short below this fraction of its cell's {@link LoopMeasures#width}. */
    private static final double SHORT = 0.11;

    /** A collapse must leave a cell this round, or no worse than it was. */
    private static final double LEAST_ROUNDNESS = 0.12;

    /** A counter-clockwise loop that is star-shaped about the centre. */
    record Cell(int[] loop, Vector3 centre, int region) {}

    private final SeedTriangulation seeding;
    private final int fixedCount;
    private final List<Vector3> vertices = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();

    StarPolygons(SeedTriangulation seeding) {
        this.seeding = seeding;
        fixedCount = seeding.triangles.vertexCount();
        IntStream.range(0, fixedCount).mapToObj(seeding.triangles::at).forEach(vertices::add);
    }

    int addVertex(Vector3 point) {
        vertices.add(point);
        return vertices.size() - 1;
    }

    void move(int vertex, Vector3 point) {
        vertices.set(vertex, point);
    }

    void add(Cell cell) {
        cells.add(cell);
    }

    Vector3[] points(int[] loop) {
        Vector3[] points = new Vector3[loop.length];
        Arrays.setAll(points, i -> vertices.get(loop[i]));
        return points;
    }

    double roundness(Cell cell) {
        return LoopMeasures.roundness(points(cell.loop), cell.centre);
    }

    int count() {
        return cells.size();
    }

    double leastRoundness() {
        return cells.stream()
                .map(this::recentred)
                .mapToDouble(this::roundness)
                .min()
                .orElseThrow();
    }

    /** The cell, with its centroid as the centre if it is rounder about that. */
    Cell recentred(Cell cell) {
        var other = new Cell(cell.loop, LoopMeasures.centroid(points(cell.loop)), cell.region);
        return roundness(other) > roundness(cell) ? other : cell;
    }

    /** Joins the ends of each short edge, unless both are on walls or a cell would lose its shape. */
    void collapseShortEdges() {
        int[][] cellsAt = cellsAtVertices();
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int cell = 0; cell < cells.size(); cell++) {
                int[] loop = cells.get(cell).loop;
                Vector3[] points = points(loop);
                double least = SHORT * LoopMeasures.width(points, cells.get(cell).centre);
                for (int i = 0; i < loop.length; i++) {
                    int j = (i + 1) % loop.length;
                    if (points[i].distance(points[j]) < least
                            && collapse(Math.min(loop[i], loop[j]), Math.max(loop[i], loop[j]), cellsAt)) {
                        changed = true;
                        break;
                    }
                }
            }
        }
    }

    private boolean collapse(int kept, int dropped, int[][] cellsAt) {
        if (dropped < fixedCount) {
            return false;
        }
        int[] around = IntStream.concat(Arrays.stream(cellsAt[kept]), Arrays.stream(cellsAt[dropped]))
                .distinct()
                .toArray();
        double[] before = Arrays.stream(around)
                .mapToDouble(cell -> roundness(cells.get(cell)))
                .toArray();
        Vector3 home = vertices.get(kept);
        move(kept, kept < fixedCount ? home : home.towards(vertices.get(dropped), 0.5));
        var after = new Cell[around.length];
        for (int i = 0; i < around.length; i++) {
            Cell cell = cells.get(around[i]);
            after[i] = recentred(new Cell(joined(cell.loop, kept, dropped), cell.centre, cell.region));
            if (!(roundness(after[i]) >= Math.min(LEAST_ROUNDNESS, 0.99 * before[i]))) {
                move(kept, home);
                return false;
            }
        }
        for (int i = 0; i < around.length; i++) {
            cells.set(around[i], after[i]);
        }
        cellsAt[kept] = around;
        return true;
    }

    private static int[] joined(int[] loop, int kept, int dropped) {
        int[] renamed = Arrays.stream(loop)
                .map(vertex -> vertex == dropped ? kept : vertex)
                .toArray();
        return IntStream.range(0, loop.length)
                .filter(i -> renamed[i] != renamed[(i + 1) % loop.length])
                .map(i -> renamed[i])
                .toArray();
    }

    private int[][] cellsAtVertices() {
        int[][] cellsAt = new int[vertices.size()][0];
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int vertex : cells.get(cell).loop) {
                cellsAt[vertex] = Arrays.copyOf(cellsAt[vertex], cellsAt[vertex].length + 1);
                cellsAt[vertex][cellsAt[vertex].length - 1] = cell;
            }
        }
        return cellsAt;
    }

    /** The exact mesh, row by row so that neighbours are near in memory, without idle vertices on the boundary. */
    PlaneMesh tiling() {
        cells.sort(Comparator.comparing(Cell::centre, seeding.rowByRow()));
        int[] uses = new int[vertices.size()];
        double[] leeway = new double[vertices.size()];
        Arrays.fill(leeway, Double.POSITIVE_INFINITY);
        for (Cell cell : cells) {
            Vector3[] points = points(cell.loop);
            double least = roundness(cell) * LoopMeasures.width(points, cell.centre);
            for (int i = 0; i < points.length; i++) {
                least = Math.min(least, points[i].distance(points[(i + 1) % points.length]));
            }
            for (int vertex : cell.loop) {
                uses[vertex]++;
                leeway[vertex] = Math.min(leeway[vertex], least);
            }
        }
        var tiling = new PlaneMesh();
        int[] numbers = new int[vertices.size()];
        Arrays.fill(numbers, ConstrainedTriangulation.NONE);
        for (Cell cell : cells) {
            int[] loop = new int[cell.loop.length];
            int size = 0;
            for (int vertex : cell.loop) {
                if (uses[vertex] == 1 && seeding.isLoose(vertex)) {
                    continue;
                }
                if (numbers[vertex] == ConstrainedTriangulation.NONE) {
                    numbers[vertex] = tiling.addVertex(
                            vertex < fixedCount
                                    ? seeding.exact(vertex, leeway[vertex])
                                    : seeding.exact(vertices.get(vertex), leeway[vertex]));
                }
                loop[size++] = numbers[vertex];
            }
            tiling.addCell(cell.region, Arrays.copyOf(loop, size));
        }
        return tiling;
    }
}
