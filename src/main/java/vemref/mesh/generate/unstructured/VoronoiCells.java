package vemref.mesh.generate.unstructured;

import static vemref.mesh.generate.unstructured.ConstrainedTriangulation.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.LoopMeasures;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.IntList;

/**
 * The dual of a triangulation of seeds, as star-shaped cells in double: one for each seed, and more in parts too thin to
 * hold a seed. The first vertices are those of the triangulation, and never move.
 */
final class VoronoiCells {
    /** A cell that is less round about its seed gives up its circumcentres. */
    private static final double TANGLED = 0.02;

    /** A cell takes in a leftover triangle if it stays this round, or gets no worse. */
    private static final double ROUND_AFTER_GROWTH = 0.15;

    /** The collapse of an edge must leave a cell this round, or no worse than it was. */
    private static final double ROUND_AFTER_COLLAPSE = 0.12;

    /** An edge is short below this fraction of its cell's {@link LoopMeasures#width}. */
    private static final double SHORT = 0.11;

    /** A counter-clockwise loop that is star-shaped about the centre. */
    private record Cell(int[] loop, Vector3 centre, int region) {}

    private final SeedTriangulation mesh;
    private final List<Vector3> vertices = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();

    /** The vertex for each triangle of three seeds. */
    private final int[] centres;

    /** The seeds whose cells run through centroids and midpoints of edges, which always makes them star-shaped. */
    private final BitSet barycentric = new BitSet();

    private final Map<Long, Integer> midpoints = new HashMap<>();

    /** The triangles without a seed that no cell has yet. */
    private final BitSet leftovers = new BitSet();

    /** The edges of the triangles without a seed that are not on a wall, by their ends. */
    private final Map<Long, Integer> leftoverEdges = new HashMap<>();

    VoronoiCells(SeedTriangulation mesh) {
        this.mesh = mesh;
        IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::at).forEach(vertices::add);
        centres = new int[mesh.count()];
        Arrays.setAll(centres, t -> mesh.seedsOf(t) == 3 ? addVertex(mesh.circumcentre(t)) : NONE);
        for (int edge = 0; edge < 3 * mesh.count(); edge++) {
            leftovers.set(edge / 3, mesh.seedsOf(edge / 3) == 0);
            if (leftovers.get(edge / 3) && mesh.wall(edge) == NONE) {
                leftoverEdges.put(PlaneMesh.edgeKey(mesh.from(edge), mesh.to(edge)), edge);
            }
        }
        untangle();
        mesh.seeds().forEach(seed -> addGrown(new Cell(loop(seed), mesh.at(seed), mesh.region(mesh.fan(seed)[0] / 3))));
        for (int t = leftovers.nextSetBit(0); t >= 0; t = leftovers.nextSetBit(t)) {
            leftovers.clear(t);
            addGrown(new Cell(mesh.vertices(t), Vector3.mean(points(mesh.vertices(t))), mesh.region(t)));
        }
        collapseShortEdges();
    }

    int count() {
        return cells.size();
    }

    double leastRoundness() {
        return Collections.min(
                cells.stream().map(this::recentred).map(this::roundness).toList());
    }

    private int addVertex(Vector3 point) {
        vertices.add(point);
        return vertices.size() - 1;
    }

    private Vector3[] points(int... loop) {
        Vector3[] points = new Vector3[loop.length];
        Arrays.setAll(points, i -> vertices.get(loop[i]));
        return points;
    }

    private double roundness(Cell cell) {
        return LoopMeasures.roundness(points(cell.loop), cell.centre);
    }

    /** The cell, with its centroid as the centre if it is rounder about that. */
    private Cell recentred(Cell cell) {
        var other = new Cell(cell.loop, LoopMeasures.centroid(points(cell.loop)), cell.region);
        return roundness(other) > roundness(cell) ? other : cell;
    }

    /** Makes every cell star-shaped about its seed. Then the cells cannot overlap, and so they tile the domain. */
    private void untangle() {
        Deque<Integer> pending = new ArrayDeque<>(mesh.seeds().boxed().toList());
        while (!pending.isEmpty()) {
            int seed = pending.remove();
            if (barycentric.get(seed) || LoopMeasures.roundness(points(loop(seed)), mesh.at(seed)) >= TANGLED) {
                continue;
            }
            barycentric.set(seed);
            for (int edge : mesh.fan(seed)) {
                if (centres[edge / 3] != NONE) {
                    vertices.set(centres[edge / 3], Vector3.mean(points(mesh.vertices(edge / 3))));
                }
                if (mesh.isSeed(mesh.to(edge))) {
                    pending.add(mesh.to(edge));
                }
            }
        }
    }

    private int[] loop(int seed) {
        var loop = new IntList();
        for (int edge : mesh.fan(seed)) {
            int neighbour = mesh.to(edge);
            if (!mesh.isSeed(neighbour)) {
                loop.add(neighbour);
            } else if (barycentric.get(seed) || barycentric.get(neighbour)) {
                Vector3 middle = mesh.at(seed).towards(mesh.at(neighbour), 0.5);
                loop.add(midpoints.computeIfAbsent(PlaneMesh.undirectedKey(seed, neighbour), key -> addVertex(middle)));
            }
            if (centres[edge / 3] != NONE) {
                loop.add(centres[edge / 3]);
            }
        }
        return loop.toArray();
    }

    /** Adds the cell, with as many of the leftover triangles beside it as keep it in good shape. */
    private void addGrown(Cell cell) {
        Cell grown = cell;
        for (int i = 0; !leftovers.isEmpty() && i < grown.loop.length; i++) {
            Integer edge = leftoverEdges.get(PlaneMesh.edgeKey(grown.loop[(i + 1) % grown.loop.length], grown.loop[i]));
            if (edge == null || !leftovers.get(edge / 3)) {
                continue;
            }
            int[] loop = Arrays.copyOf(grown.loop, grown.loop.length + 1);
            System.arraycopy(grown.loop, i + 1, loop, i + 2, grown.loop.length - i - 1);
            loop[i + 1] = mesh.apex(edge);
            Cell larger = recentred(new Cell(loop, grown.centre, grown.region));
            Vector3[] triangle = points(mesh.from(edge), mesh.to(edge), mesh.apex(edge));
            double apart =
                    Math.min(roundness(grown), LoopMeasures.roundness(triangle, LoopMeasures.centroid(triangle)));
            if (roundness(larger) > Math.max(0, Math.min(ROUND_AFTER_GROWTH, apart))
                    && LoopMeasures.width(points(loop), larger.centre) < 2.5 * mesh.spacing) {
                leftovers.clear(edge / 3);
                grown = larger;
                // Edge i is new, and may border on another leftover.
                i--;
            }
        }
        cells.add(grown);
    }

    /** Joins the ends of each short edge, unless both are on walls or a cell would lose its shape. */
    private void collapseShortEdges() {
        int[][] cellsAt = new int[vertices.size()][0];
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int vertex : cells.get(cell).loop) {
                cellsAt[vertex] = Arrays.copyOf(cellsAt[vertex], cellsAt[vertex].length + 1);
                cellsAt[vertex][cellsAt[vertex].length - 1] = cell;
            }
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Cell cell : cells) {
                Vector3[] points = points(cell.loop);
                double least = SHORT * LoopMeasures.width(points, cell.centre);
                for (int i = 0; i < points.length; i++) {
                    int j = (i + 1) % points.length;
                    if (points[i].distance(points[j]) < least && collapse(cell.loop[i], cell.loop[j], cellsAt)) {
                        changed = true;
                        break;
                    }
                }
            }
        }
    }

    private boolean collapse(int a, int b, int[][] cellsAt) {
        int kept = Math.min(a, b);
        int dropped = Math.max(a, b);
        if (dropped < mesh.vertexCount()) {
            return false;
        }
        int[] around = IntStream.concat(IntStream.of(cellsAt[kept]), IntStream.of(cellsAt[dropped]))
                .distinct()
                .toArray();
        double[] before = new double[around.length];
        Arrays.setAll(before, i -> roundness(cells.get(around[i])));
        Vector3 home = vertices.get(kept);
        vertices.set(kept, kept < mesh.vertexCount() ? home : home.towards(vertices.get(dropped), 0.5));
        var after = new Cell[around.length];
        for (int i = 0; i < around.length; i++) {
            Cell cell = cells.get(around[i]);
            int[] renamed = cell.loop.clone();
            Arrays.setAll(renamed, k -> renamed[k] == dropped ? kept : renamed[k]);
            int[] loop = IntStream.range(0, renamed.length)
                    .filter(k -> renamed[k] != renamed[(k + 1) % renamed.length])
                    .map(k -> renamed[k])
                    .toArray();
            after[i] = recentred(new Cell(loop, cell.centre, cell.region));
            if (!(roundness(after[i]) >= Math.min(ROUND_AFTER_COLLAPSE, 0.99 * before[i]))) {
                vertices.set(kept, home);
                return false;
            }
        }
        IntStream.range(0, around.length).forEach(i -> cells.set(around[i], after[i]));
        cellsAt[kept] = around;
        return true;
    }

    /** The exact mesh, row by row so that neighbours are near in memory, without idle vertices on the boundary. */
    PlaneMesh tiling() {
        cells.sort(Comparator.comparing(Cell::centre, mesh::compareByRows));
        int[] uses = new int[vertices.size()];
        double[] leeway = new double[vertices.size()];
        for (Cell cell : cells) {
            Vector3[] points = points(cell.loop);
            double least = roundness(cell) * LoopMeasures.width(points, cell.centre);
            for (int i = 0; i < points.length; i++) {
                least = Math.min(least, points[i].distance(points[(i + 1) % points.length]));
            }
            for (int vertex : cell.loop) {
                leeway[vertex] = uses[vertex]++ == 0 ? least : Math.min(leeway[vertex], least);
            }
        }
        var tiling = new PlaneMesh();

        int[] numbers = new int[vertices.size()];
        Arrays.fill(numbers, NONE);
        for (Cell cell : cells) {
            var loop = new IntList();
            for (int v : cell.loop) {
                if (uses[v] > 1 || !mesh.isLoose(v)) {
                    numbers[v] = numbers[v] != NONE
                            ? numbers[v]
                            : tiling.addVertex(mesh.exact(v, vertices.get(v), leeway[v]));
                    loop.add(numbers[v]);
                }
            }
            tiling.addCell(cell.region, loop.toArray());
        }
        return tiling;
    }
}
