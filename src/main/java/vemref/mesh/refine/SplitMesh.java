package vemref.mesh.refine;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;
import static vemref.mesh.generate.plane.PlaneMesh.undirectedKey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/**
 * A plane mesh that is being cut from an original one: its exact vertices, the edges that they have cut, and its pieces.
 * Pieces and boundary edges know the original cell and facet that they belong to. A vertex that cuts an edge becomes a
 * vertex of the pieces on both sides.
 */
public class SplitMesh {
    protected static final Rational HALF = Rational.of(1, 2);

    /**
     * A part of an original cell.
     *
     * @param loop may lack the vertices that have cut its edges since
     */
    public record Piece(int cell, int... loop) {}

    protected final List<ExactVector> points;
    protected final List<Piece> pieces = new ArrayList<>();
    private final Map<Long, Integer> cuts = new HashMap<>();
    private final Map<Long, Integer> facets = new HashMap<>();

    /** Starts with these vertices alone. */
    protected SplitMesh(List<ExactVector> points) {
        this.points = new ArrayList<>(points);
    }

    /** Starts with the vertices and the boundary of a mesh, and no pieces. */
    protected SplitMesh(Mesh mesh) {
        this(IntStream.range(0, mesh.vertexCount())
                .mapToObj(mesh.points()::vector)
                .toList());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            for (int i = 0; i < loop.length; i++) {
                int facet = mesh.cellFacets().get(cell, i);
                if (mesh.isBoundary(facet)) {
                    markBoundary(loop[i], loop[(i + 1) % loop.length], facet);
                }
            }
        }
    }

    /** Starts with the vertices and the boundary of another such mesh, and no pieces. */
    protected SplitMesh(SplitMesh other) {
        this(other.points);
        facets.putAll(other.facets);
    }

    public ExactVector point(int vertex) {
        return points.get(vertex);
    }

    public List<ExactVector> points() {
        return Collections.unmodifiableList(points);
    }

    public int cellCount() {
        return pieces.size();
    }

    /** The original cell that has the data of a piece. */
    public int parentCell(int piece) {
        return pieces.get(piece).cell();
    }

    protected final void markBoundary(int from, int to, int facet) {
        facets.put(edgeKey(from, to), facet);
    }

    /** The original facet that stands for a boundary edge, which has the domain on its left. */
    public OptionalInt facet(int from, int to) {
        Integer facet = facets.get(edgeKey(from, to));
        return facet == null ? OptionalInt.empty() : OptionalInt.of(facet);
    }

    /** The original facet of a boundary facet of the mesh that was built from the {@link #tiling}. */
    public int parentFacet(Mesh built, int facet) {
        int a = built.edgeVertex(facet, 0);
        int b = built.edgeVertex(facet, 1);
        return facet(a, b).orElseGet(() -> facet(b, a).orElseThrow());
    }

    /** Cuts an edge at a share of the way from a to b, unless it is cut already, and returns the vertex there. */
    protected int cut(int a, int b, Rational share) {
        return cuts.computeIfAbsent(undirectedKey(a, b), uncut -> {
            points.add(point(a).towards(point(b), share));
            inherit(a, points.size() - 1, b);
            inherit(b, points.size() - 1, a);
            return points.size() - 1;
        });
    }

    private void inherit(int from, int between, int to) {
        facet(from, to).ifPresent(facet -> {
            markBoundary(from, between, facet);
            markBoundary(between, to, facet);
        });
    }

    /** The number of vertices that have cut an edge. */
    public int hangingNodes(int from, int to) {
        return walk(from, to).length - 1;
    }

    /** The vertices along an edge, without its end. */
    protected int[] walk(int from, int to) {
        Integer between = cuts.get(undirectedKey(from, to));
        return between == null
                ? new int[] {from}
                : IntStream.concat(IntStream.of(walk(from, between)), IntStream.of(walk(between, to)))
                        .toArray();
    }

    /** A loop with all the vertices that have cut its edges. */
    protected int[] withHangingNodes(int[] loop) {
        return IntStream.range(0, loop.length)
                .flatMap(i -> IntStream.of(walk(loop[i], loop[(i + 1) % loop.length])))
                .toArray();
    }

    /** The loop of a piece in the {@link #tiling}. */
    protected int[] loop(Piece piece) {
        return withHangingNodes(piece.loop);
    }

    /** The pieces in their order, with the region that each original cell has. */
    public PlaneMesh tiling(IntUnaryOperator region) {
        var tiling = new PlaneMesh(points);
        pieces.forEach(piece -> tiling.addCell(region.applyAsInt(piece.cell), loop(piece)));
        return tiling;
    }
}
