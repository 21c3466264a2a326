package vemref.mesh.refine.graded;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.SplitMesh;
import vemref.mesh.topology.IntList;
import vemref.number.Rational;

/** The cells of a plane mesh as strictly convex pieces, which can be cut along straight lines in exact arithmetic. */
public final class ConvexPieces extends SplitMesh {
    /** A new vertex this close to an old one, relative to the coordinates, is the old one. It was placed in double. */
    private static final double SAME_POINT = 0x1p-42;

    private final Mesh original;
    private final double scale;
    private final double onLine;

    /**
     * Starts with the triangles of the cells.
     *
     * @param onLine a vertex this close to a line, relative to the coordinates, is taken to lie on it
     */
    public ConvexPieces(Mesh mesh, double onLine) {
        super(mesh);
        original = mesh;
        scale = points.stream().mapToDouble(ExactVector::length).max().orElseThrow();
        this.onLine = onLine * scale;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (Triangle t : Triangle.tiling(mesh.cellVertices().list(cell), points, cell)) {
                pieces.add(new Piece(cell, t.a(), t.b(), t.c()));
            }
        }
    }

    /** The corners of the smallest rectangle along the axes that contains the domain. */
    public List<ExactVector> boundingBox() {
        List<Rational> x = points.stream().map(ExactVector::x).toList();
        List<Rational> y = points.stream().map(ExactVector::y).toList();
        var low = new ExactVector(Collections.min(x), Collections.min(y));
        var high = new ExactVector(Collections.max(x), Collections.max(y));
        return List.of(low, new ExactVector(high.x(), low.y()), high, new ExactVector(low.x(), high.y()));
    }

    /** Cuts every piece that the line through two points crosses. */
    public void cut(ExactVector from, ExactVector to) {
        double near = onLine * to.distance(from);
        Rational[] heights = points.stream()
                .map(point -> from.turn(to, point))
                .map(turn -> Math.abs(turn.doubleValue()) <= near ? Rational.ZERO : turn)
                .toArray(Rational[]::new);
        List<Piece> before = List.copyOf(pieces);
        pieces.clear();
        for (Piece piece : before) {
            for (int side : List.of(1, -1)) {
                if (IntStream.of(piece.loop()).anyMatch(vertex -> heights[vertex].signum() == side)) {
                    pieces.add(new Piece(piece.cell(), clipped(piece.loop(), heights, side)));
                }
            }
        }
    }

    /** The part of a loop on one side of a line, given the heights of all vertices above the line. */
    private int[] clipped(int[] loop, Rational[] heights, int side) {
        var part = new IntList();
        for (int i = 0; i < loop.length; i++) {
            int a = loop[i];
            int b = loop[(i + 1) % loop.length];
            if (heights[a].signum() != -side) {
                part.add(a);
            }
            if (heights[a].signum() * heights[b].signum() < 0) {
                part.add(cut(a, b, heights[a].dividedBy(heights[a].minus(heights[b]))));
            }
        }
        return part.toArray();
    }

    /** Makes a point a vertex by two cuts through it, unless there is one within round-off, and returns the vertex. */
    public ExactVector addVertex(ExactVector point) {
        for (ExactVector vertex : points) {
            if (vertex.distance(point) <= SAME_POINT * scale) {
                return vertex;
            }
        }
        cut(point, point.plus(ExactVector.of(1, 0)));
        cut(point, point.plus(ExactVector.of(0, 1)));
        return point;
    }

    /** The pieces as a mesh. Each has the region of its original cell. */
    public Mesh mesh() {
        return tiling(original::region).draft().buildTrusted();
    }
}
