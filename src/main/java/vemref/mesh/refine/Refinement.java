package vemref.mesh.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.topology.IntList;

/**
 * A plane mesh with some cells refined. A cell is {@linkplain CellBisection bisected}, and so are its halves; parts that are
 * not nearly convex are cut further. New vertices are midpoints of edges, and so gain one binary digit at most. They are
 * vertices of the neighbour too, which is refined in turn if that leaves it with too short an edge.
 *
 * <p>The vertices of the coarse mesh keep their numbers, and its regions and boundary tags are inherited.
 */
public final class Refinement {
    /**
     * The least share of a cell's diameter that a new half of an edge may have. It is below what {@link CellBisection}
     * leaves, so a cell forces only larger neighbours to be refined, and the closure ends.
     */
    public static final double LEAST_NEW_EDGE = 1 / 6.0;

    private final Mesh coarse;
    private final List<ExactVector> vertices = new ArrayList<>();
    private final Map<Edge, Integer> midpoints = new HashMap<>();
    private final Set<Edge> halves = new HashSet<>();
    private final Mesh mesh;
    private List<Subcell> parts = new ArrayList<>();

    private record Edge(int low, int high) {
        static Edge of(int a, int b) {
            return new Edge(Math.min(a, b), Math.max(a, b));
        }
    }

    /**
     * A cell of the coarse mesh, or a part of one.
     *
     * @param loop may lack the midpoints that neighbours have added since
     * @param isChecked whether that loop is known to have no new edge that is too short
     */
    private record Subcell(int parent, int[] loop, boolean isChecked) {}

    /** Refines the marked cells, and those that regularity asks for. */
    public Refinement(Mesh coarse, BitSet marked) {
        if (coarse.dimension() != 2) {
            throw new IllegalArgumentException("Only plane meshes are refined.");
        }
        this.coarse = coarse;
        IntStream.range(0, coarse.vertexCount())
                .forEach(v -> vertices.add(coarse.points().vector(v)));
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            int[] loop = coarse.cellVertices().list(cell);
            if (marked.get(cell)) {
                cut(cell, loop, 2);
            } else {
                parts.add(new Subcell(cell, loop, true));
            }
        }
        for (int known = 0; known < parts.size(); ) {
            known = parts.size();
            close();
        }
        mesh = build();
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The cell of the coarse mesh that holds a cell of the refined one. */
    public int parent(int cell) {
        return parts.get(cell).parent();
    }

    /** The edges of the refined mesh that make up an edge of the coarse one. */
    public int[] children(int coarseEdge) {
        int[] path = path(coarseEdge);
        return IntStream.range(1, path.length)
                .map(i -> mesh.topology().edges().between(path[i - 1], path[i]))
                .toArray();
    }

    /** Gives each part its new vertices, and refines those that are left with too short an edge. */
    private void close() {
        List<Subcell> before = parts;
        parts = new ArrayList<>();
        for (Subcell part : before) {
            int[] loop = withMidpoints(part.loop());
            if ((!part.isChecked() || loop.length > part.loop().length) && hasShortHalfEdge(loop)) {
                cut(part.parent(), loop, 2);
            } else {
                parts.add(new Subcell(part.parent(), loop, true));
            }
        }
    }

    private boolean hasShortHalfEdge(int[] loop) {
        CellBisection shape = shape(loop);
        return IntStream.range(0, loop.length)
                .anyMatch(i -> shape.relativeLength(i) < LEAST_NEW_EDGE
                        && halves.contains(Edge.of(loop[i], loop[(i + 1) % loop.length])));
    }

    private void cut(int parent, int[] oldLoop, int levels) {
        int[] loop = withMidpoints(oldLoop);
        CellBisection shape = shape(loop);
        if (levels <= 0 && shape.isNearlyConvex()) {
            parts.add(new Subcell(parent, loop, false));
            return;
        }
        CellBisection.Chord chord = shape.chord();
        int from = vertexAt(loop, chord.from());
        int to = vertexAt(loop, chord.to());
        int[] whole = withMidpoints(loop);
        cut(parent, arc(whole, from, to), levels - 1);
        cut(parent, arc(whole, to, from), levels - 1);
    }

    private CellBisection shape(int[] loop) {
        return new CellBisection(Arrays.stream(loop).mapToObj(vertices::get).toArray(ExactVector[]::new));
    }

    /** The vertex at a node of {@link CellBisection}, which is added if it is a midpoint. */
    private int vertexAt(int[] loop, int node) {
        int start = loop[node / 2];
        if (node % 2 == 0) {
            return start;
        }
        int end = loop[(node / 2 + 1) % loop.length];
        midpoints.put(Edge.of(start, end), vertices.size());
        halves.add(Edge.of(start, vertices.size()));
        halves.add(Edge.of(end, vertices.size()));
        vertices.add(ExactVector.mean(vertices.get(start), vertices.get(end)));
        return vertices.size() - 1;
    }

    /** The part of a loop from one of its vertices to another, both included. */
    private static int[] arc(int[] loop, int first, int last) {
        int start = 0;
        while (loop[start] != first) {
            start++;
        }
        var arc = new IntList();
        for (int i = start; loop[i] != last; i = (i + 1) % loop.length) {
            arc.add(loop[i]);
        }
        arc.add(last);
        return arc.toArray();
    }

    private int[] withMidpoints(int[] loop) {
        var all = new IntList();
        for (int i = 0; i < loop.length; i++) {
            walk(loop[i], loop[(i + 1) % loop.length], all);
        }
        return all.toArray();
    }

    /** The vertices along an edge of the coarse mesh, both ends included. */
    private int[] path(int coarseEdge) {
        var path = new IntList();
        walk(coarse.edgeVertex(coarseEdge, 0), coarse.edgeVertex(coarseEdge, 1), path);
        path.add(coarse.edgeVertex(coarseEdge, 1));
        return path.toArray();
    }

    /** Adds the vertices from a up to b, without b. */
    private void walk(int a, int b, IntList path) {
        Integer middle = midpoints.get(Edge.of(a, b));
        if (middle == null) {
            path.add(a);
        } else {
            walk(a, middle, path);
            walk(middle, b, path);
        }
    }

    private Mesh build() {
        var draft = new MeshDraft(2);
        vertices.forEach(vertex -> draft.addVertex(vertex.x(), vertex.y()));
        parts.forEach(part -> draft.addPolygon(part.loop(), coarse.region(part.parent()), 0));
        draft.inheritGroups(coarse, parts.stream().mapToInt(Subcell::parent).toArray());
        coarse.boundaryTags().forEach((tag, edges) -> {
            for (int edge : edges) {
                int[] path = path(edge);
                IntStream.range(1, path.length).forEach(i -> draft.tagFacet(tag, new int[] {path[i - 1], path[i]}));
            }
        });
        coarse.warnings().forEach(draft::warn);
        return draft.buildTrusted();
    }
}
