package vemref.mesh.generate.plane;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import vemref.mesh.MeshDraft;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.topology.IntList;
import vemref.mesh.topology.Loops;
import vemref.number.Rational;

/**
 * A plane mesh that generators build on: exact vertices and counter-clockwise cells. The sides of all cells are numbered
 * in a row, and side i of a cell leaves its vertex i.
 */
public final class PlaneMesh {
    /** The x and y of each vertex in turn. A million points as objects would keep the garbage collector busy. */
    private final List<Rational> coordinates = new ArrayList<>();

    private final List<String> warnings = new ArrayList<>();
    private final IntList regions = new IntList();
    /** The vertex that each side leaves. */
    private final IntList origins = new IntList();
    /** The first side of each cell, and then the number of sides. */
    private final IntList starts = new IntList();

    public PlaneMesh() {
        this(List.of());
    }

    /** A mesh with these vertices and no cells yet. */
    public PlaneMesh(List<ExactVector> vertices) {
        vertices.forEach(this::addVertex);
        starts.add(0);
    }

    /** One number for the edge that runs from one vertex to another. */
    public static long edgeKey(int from, int to) {
        // The odd factor is one-to-one, and keeps neighbouring edges from sharing a hash code.
        return (((long) from << 32) | to) * 0x9e3779b97f4a7c15L;
    }

    /** One number for the edge between two vertices, in either direction. */
    public static long undirectedKey(int a, int b) {
        return edgeKey(Math.min(a, b), Math.max(a, b));
    }

    public int addVertex(ExactVector point) {
        coordinates.add(point.x());
        coordinates.add(point.y());
        return vertexCount() - 1;
    }

    public void moveVertex(int vertex, ExactVector point) {
        coordinates.set(2 * vertex, point.x());
        coordinates.set(2 * vertex + 1, point.y());
    }

    public void addCell(int region, int... loop) {
        for (int vertex : loop) {
            origins.add(vertex);
        }
        regions.add(region);
        starts.add(origins.size());
    }

    /** Adds a rectangle whole, cut by the diagonal from its first corner, or cut by both diagonals. */
    void addRectangle(int region, int[] loop, int diagonals) {
        if (diagonals == 0) {
            addCell(region, loop);
            return;
        }
        int apex = diagonals == 1 ? loop[0] : addVertex(vertex(loop[0]).midpoint(vertex(loop[2])));
        for (int side = 2 - diagonals; side < 2 + diagonals; side++) {
            addCell(region, apex, loop[side], loop[(side + 1) % 4]);
        }
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public int vertexCount() {
        return coordinates.size() / 2;
    }

    public int cellCount() {
        return regions.size();
    }

    public ExactVector vertex(int vertex) {
        return new ExactVector(coordinates.get(2 * vertex), coordinates.get(2 * vertex + 1));
    }

    public List<ExactVector> vertices() {
        return IntStream.range(0, vertexCount()).mapToObj(this::vertex).toList();
    }

    public int[] loop(int cell) {
        return origins.range(starts.get(cell), starts.get(cell + 1));
    }

    public List<ExactVector> corners(int cell) {
        return IntStream.of(loop(cell)).mapToObj(this::vertex).toList();
    }

    public int region(int cell) {
        return regions.get(cell);
    }

    /** The vertex that each side reaches. */
    private int[] ends() {
        return IntStream.range(0, cellCount())
                .flatMap(cell -> IntStream.of(Loops.from(loop(cell), 1, true)))
                .toArray();
    }

    /** For each side, the same edge as a side of the neighbouring cell, or −1 on the boundary. */
    public int[] twins() {
        int[] ends = ends();
        Map<Long, Integer> sides = new HashMap<>();
        IntStream.range(0, ends.length).forEach(side -> sides.put(edgeKey(origins.get(side), ends[side]), side));
        return IntStream.range(0, ends.length)
                .map(side -> sides.getOrDefault(edgeKey(ends[side], origins.get(side)), -1))
                .toArray();
    }

    /** For each vertex on the boundary, ascending, the next one with the domain on the left. */
    public Map<Integer, Integer> nextOnBoundary() {
        int[] twins = twins();
        int[] ends = ends();
        Map<Integer, Integer> next = new TreeMap<>();
        IntStream.range(0, ends.length)
                .filter(side -> twins[side] < 0)
                .forEach(side -> next.put(origins.get(side), ends[side]));
        return next;
    }

    public MeshDraft draft() {
        var draft = new MeshDraft(2);
        for (int i = 0; i < coordinates.size(); i += 2) {
            draft.addVertex(coordinates.get(i), coordinates.get(i + 1));
        }
        for (int cell = 0; cell < cellCount(); cell++) {
            draft.addPolygon(loop(cell), region(cell), 0);
        }
        warnings.forEach(draft::warn);
        return draft;
    }
}
