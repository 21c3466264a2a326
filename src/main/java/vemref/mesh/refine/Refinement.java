package vemref.mesh.refine;

import static vemref.mesh.generate.plane.PlaneMesh.undirectedKey;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.geometry.ExactVector;

/**
 * A plane mesh with some cells refined. A cell is {@linkplain CellBisection bisected}, and so are its halves; parts that are
 * not nearly convex are cut further. New vertices are midpoints of edges, and so gain one binary digit at most. They are
 * vertices of the neighbour too, which is refined in turn if that leaves it with too short an edge.
 *
 * <p>The vertices of the coarse mesh keep their numbers, and its regions and boundary tags are inherited.
 */
public final class Refinement extends SplitMesh {

    private final Mesh coarse;
    private final Set<Long> halves = new HashSet<>();
    private final Mesh mesh;

    /** Refines the marked cells, and those that regularity asks for. */
    public Refinement(Mesh coarse, BitSet marked) {
        super(coarse);
        if (coarse.dimension() != 2) {
            throw new IllegalArgumentException("Only plane meshes are refined.");
        }
        this.coarse = coarse;
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            add(new Piece(cell, coarse.cellVertices().list(cell)), marked.get(cell));
        }
        List<Piece> before = List.of();
        while (before.size() < pieces.size()) {
            before = List.copyOf(pieces);
            pieces.clear();
            before.forEach(piece -> add(piece, hasShortHalfEdge(loop(piece))));
        }
        MeshDraft draft = tiling(coarse::region).draft();
        draft.inheritGroups(coarse, pieces.stream().mapToInt(Piece::cell).toArray());
        for (var tag : coarse.boundaryTags().entrySet()) {
            IntStream.of(tag.getValue())
                    .forEach(edge -> parts(edge).forEach(ends -> draft.tagFacet(tag.getKey(), ends)));
        }
        coarse.warnings().forEach(draft::warn);
        mesh = draft.buildTrusted();
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The edges of the refined mesh that make up an edge of the coarse one. */
    public int[] children(int coarseEdge) {
        return parts(coarseEdge)
                .mapToInt(ends -> mesh.topology().edges().between(ends[0], ends[1]))
                .toArray();
    }

    /** The ends of each part of an edge of the coarse mesh. */
    private Stream<int[]> parts(int coarseEdge) {
        int end = coarse.edgeVertex(coarseEdge, 1);
        int[] path = walk(coarse.edgeVertex(coarseEdge, 0), end);
        return IntStream.range(0, path.length).mapToObj(i ->
                new int[] {path[i], i + 1 < path.length ? path[i + 1] : end});
    }

    private void add(Piece piece, boolean refine) {
        if (refine) {
            bisect(piece, 2);
        } else {
            pieces.add(piece);
        }
    }

    private boolean hasShortHalfEdge(int[] loop) {
        int[] halfEdges = IntStream.range(0, loop.length)
                .filter(i -> halves.contains(undirectedKey(loop[i], loop[(i + 1) % loop.length])))
                .toArray();
        return halfEdges.length > 0 && IntStream.of(halfEdges).anyMatch(shape(loop)::isShort);
    }

    private void bisect(Piece piece, int levels) {
        int[] loop = loop(piece);
        CellBisection shape = shape(loop);
        if (levels <= 0 && shape.isNearlyConvex()) {
            pieces.add(piece);
            return;
        }
        CellBisection.Chord chord = shape.chord();
        int from = vertexAt(loop, chord.from());
        int to = vertexAt(loop, chord.to());
        int[] whole = loop(piece);
        bisect(new Piece(piece.cell(), arc(whole, from, to)), levels - 1);
        bisect(new Piece(piece.cell(), arc(whole, to, from)), levels - 1);
    }

    /** The part of a loop from one of its vertices to another, both included. */
    private static int[] arc(int[] loop, int first, int last) {
        IntStream twice = IntStream.concat(IntStream.of(loop), IntStream.of(loop));
        return IntStream.concat(twice.dropWhile(v -> v != first).takeWhile(v -> v != last), IntStream.of(last))
                .toArray();
    }

    private CellBisection shape(int[] loop) {
        return new CellBisection(IntStream.of(loop).mapToObj(points::get).toArray(ExactVector[]::new));
    }

    /** The vertex at a node of {@link CellBisection}, which is added if it is a midpoint. */
    private int vertexAt(int[] loop, int node) {
        int start = loop[node / 2];
        if (node % 2 == 0) {
            return start;
        }
        int end = loop[(node / 2 + 1) % loop.length];
        int middle = cut(start, end, HALF);
        halves.addAll(List.of(undirectedKey(start, middle), undirectedKey(middle, end)));
        return middle;
    }
}
