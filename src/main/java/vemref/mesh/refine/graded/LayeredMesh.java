package vemref.mesh.refine.graded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;

/**
 * A mesh that is being cut from coarse triangles, by quartering them and by taking layers off their tips. All cells
 * come in few shapes, scaled exactly by powers of two, and so share their elements. A hanging node becomes a vertex of
 * the larger neighbour too.
 */
public final class LayeredMesh {
    private record Piece(List<Integer> corners, int cell) {}

    private final SplitEdges edges;
    private final List<Piece> pieces = new ArrayList<>();

    /** Starts with no cells. Each coarse triangle is to be kept, or cut and its parts kept. */
    public LayeredMesh(CoarseMesh coarse) {
        edges = coarse.edges();
    }

    public ExactVector point(int vertex) {
        return edges.point(vertex);
    }

    public List<ExactVector> corners(Triangle t) {
        return List.of(point(t.a()), point(t.b()), point(t.c()));
    }

    /** The three or four corners of a cell, without its hanging nodes. */
    public List<ExactVector> corners(int cell) {
        return pieces.get(cell).corners().stream().map(this::point).toList();
    }

    /** The original facet that contains a boundary edge, which has the domain on its left. */
    public OptionalInt facet(int from, int to) {
        return edges.facet(from, to);
    }

    /** The number of vertices that have cut an edge. */
    public int hangingNodes(int from, int to) {
        OptionalInt between = edges.vertexOn(from, to);
        return between.isEmpty()
                ? 0
                : 1 + hangingNodes(from, between.getAsInt()) + hangingNodes(between.getAsInt(), to);
    }

    public int cellCount() {
        return pieces.size();
    }

    /** Makes the triangle a cell. */
    public void keep(Triangle t) {
        pieces.add(new Piece(List.of(t.a(), t.b(), t.c()), t.cell()));
    }

    /** The four similar quarters: those at a, b and c, and the middle one. */
    public List<Triangle> quarters(Triangle t) {
        int ab = edges.cut(t.a(), t.b(), 1);
        int bc = edges.cut(t.b(), t.c(), 1);
        int ca = edges.cut(t.c(), t.a(), 1);
        return List.of(
                new Triangle(t.a(), ab, ca, t.cell()),
                new Triangle(ab, t.b(), bc, t.cell()),
                new Triangle(ca, bc, t.c(), t.cell()),
                new Triangle(bc, ca, ab, t.cell()));
    }

    /**
     * Takes a layer off all the triangles around one vertex, which each has as a. The trapezoids become cells.
     *
     * @return the tips that are left, 2^−halvings times as large
     */
    public List<Triangle> takeLayer(List<Triangle> fan, int halvings) {
        var tips = new ArrayList<Triangle>();
        for (Triangle t : fan) {
            var tip =
                    new Triangle(t.a(), edges.cut(t.a(), t.b(), halvings), edges.cut(t.a(), t.c(), halvings), t.cell());
            pieces.add(new Piece(List.of(tip.b(), t.b(), t.c(), tip.c()), t.cell()));
            tips.add(tip);
        }
        return tips;
    }

    /** The cells in the order in which they were made, with the region that each original cell has. */
    public PlaneMesh tiling(IntUnaryOperator region) {
        var tiling = new PlaneMesh();
        edges.points().forEach(tiling::addVertex);
        Comparator<Integer> leftToRight = Comparator.comparing(
                this::point, Comparator.comparing(ExactVector::x).thenComparing(ExactVector::y));
        for (Piece piece : pieces) {
            var loop = new ArrayList<Integer>();
            List<Integer> corners = piece.corners();
            // Equal shapes are recognised only if their loops start at the same corner.
            int first = corners.indexOf(Collections.min(corners, leftToRight));
            for (int i = first; i < first + corners.size(); i++) {
                walk(corners.get(i % corners.size()), corners.get((i + 1) % corners.size()), loop);
            }
            tiling.addCell(
                    region.applyAsInt(piece.cell()),
                    loop.stream().mapToInt(Integer::intValue).toArray());
        }
        return tiling;
    }

    /** Adds the vertices of an edge, but for its end. */
    private void walk(int from, int to, List<Integer> loop) {
        OptionalInt between = edges.vertexOn(from, to);
        if (between.isEmpty()) {
            loop.add(from);
        } else {
            walk(from, between.getAsInt(), loop);
            walk(between.getAsInt(), to, loop);
        }
    }

    /** The original cell that has the data of a cell. */
    public int parentCell(int cell) {
        return pieces.get(cell).cell();
    }

    /** The original facet that has the condition of a boundary facet of the mesh that was built from the tiling. */
    public int parentFacet(Mesh built, int facet) {
        return edges.parentFacet(built, facet);
    }
}
