package vemref.mesh.refine.graded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** The cells of a plane mesh as strictly convex pieces, which can be cut along straight lines in exact arithmetic. */
public final class ConvexPieces {
    /** A new vertex this close to an old one, relative to the coordinates, is the old one. It was placed in double. */
    private static final double SAME_POINT = 0x1p-42;

    private record Piece(List<Integer> loop, int cell) {}

    private final Mesh original;
    private final SplitEdges edges = new SplitEdges();
    private final double scale;
    private final double onLine;
    private List<Piece> pieces = new ArrayList<>();

    /**
     * Starts with the triangles of the cells.
     *
     * @param onLine a vertex this close to a line, relative to the coordinates, is taken to lie on it
     */
    public ConvexPieces(Mesh mesh, double onLine) {
        original = mesh;
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            edges.add(new ExactVector(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1)));
        }
        this.scale = edges.points().stream()
                .mapToDouble(point -> point.rounded().length())
                .max()
                .orElseThrow();
        this.onLine = onLine * scale;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            for (Triangle t : Triangle.tiling(loop, edges.points(), cell)) {
                pieces.add(new Piece(List.of(t.a(), t.b(), t.c()), cell));
            }
            for (int i = 0; i < loop.length; i++) {
                if (mesh.isBoundary(mesh.cellFacets().get(cell, i))) {
                    edges.markBoundary(
                            loop[i],
                            loop[(i + 1) % loop.length],
                            mesh.cellFacets().get(cell, i));
                }
            }
        }
    }

    /** The corners of the smallest rectangle along the axes that contains the domain. */
    public List<ExactVector> boundingBox() {
        List<Rational> x = edges.points().stream().map(ExactVector::x).toList();
        List<Rational> y = edges.points().stream().map(ExactVector::y).toList();
        return List.of(
                new ExactVector(Collections.min(x), Collections.min(y)),
                new ExactVector(Collections.max(x), Collections.min(y)),
                new ExactVector(Collections.max(x), Collections.max(y)),
                new ExactVector(Collections.min(x), Collections.max(y)));
    }

    /** Cuts every piece that the line through two points crosses. */
    public void cut(ExactVector from, ExactVector to) {
        double near = onLine * to.minus(from).rounded().length();
        Map<Integer, Rational> heights = new HashMap<>();
        var parts = new ArrayList<Piece>();
        for (Piece piece : pieces) {
            List<Rational> height = piece.loop().stream()
                    .map(vertex -> heights.computeIfAbsent(vertex, unused -> {
                        Rational turn = from.turn(to, edges.point(vertex));
                        return Math.abs(turn.doubleValue()) <= near ? Rational.ZERO : turn;
                    }))
                    .toList();
            for (int side : List.of(1, -1)) {
                if (height.stream().anyMatch(h -> h.signum() == side)) {
                    parts.add(new Piece(clipped(piece.loop(), height, side), piece.cell()));
                }
            }
        }
        pieces = parts;
    }

    /** The part of a loop on one side of a line, given the heights of its vertices above the line. */
    private List<Integer> clipped(List<Integer> loop, List<Rational> height, int side) {
        var part = new ArrayList<Integer>();
        for (int i = 0; i < loop.size(); i++) {
            int next = (i + 1) % loop.size();
            if (height.get(i).signum() != -side) {
                part.add(loop.get(i));
            }
            if (height.get(i).signum() * height.get(next).signum() < 0) {
                Rational share = height.get(i).dividedBy(height.get(i).minus(height.get(next)));
                part.add(edges.cut(loop.get(i), loop.get(next), share));
            }
        }
        return part;
    }

    /** Makes a point a vertex by two cuts through it, unless there is one within round-off, and returns the vertex. */
    public ExactVector addVertex(ExactVector point) {
        for (ExactVector vertex : edges.points()) {
            if (vertex.minus(point).rounded().length() <= SAME_POINT * scale) {
                return vertex;
            }
        }
        cut(point, point.plus(ExactVector.of(1, 0)));
        cut(point, point.plus(ExactVector.of(0, 1)));
        return point;
    }

    /** The pieces as a mesh. Each has the region of its original cell. */
    public Mesh mesh() {
        var tiling = new PlaneMesh();
        edges.points().forEach(tiling::addVertex);
        pieces.forEach(piece -> tiling.addCell(
                original.region(piece.cell()),
                piece.loop().stream().mapToInt(Integer::intValue).toArray()));
        return tiling.draft().buildTrusted();
    }

    /** The original cell that contains a piece. */
    public int parentCell(int piece) {
        return pieces.get(piece).cell();
    }

    /** The original facet that contains a boundary facet of {@link #mesh()}. */
    public int parentFacet(Mesh built, int facet) {
        return edges.parentFacet(built, facet);
    }
}
