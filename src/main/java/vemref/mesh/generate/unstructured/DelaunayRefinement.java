package vemref.mesh.generate.unstructured;

import static vemref.mesh.generate.unstructured.ConstrainedTriangulation.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import vemref.mesh.geometry.Vector3;

/**
 * Ruppert's Delaunay refinement: a triangle with a small angle gets a vertex at its circumcentre, unless that would
 * crowd a wall, which is then split instead. Walls are split at powers of two from a corner, so that the two sides of
 * a sharp corner come to rest at equal distances; the triangles between those keep their small angle.
 */
final class DelaunayRefinement {
    static final int LEAST_DEGREES = 25;

    /** A tenth of a degree more, so that the bound survives the rounding of the vertices. */
    private static final double LEAST_SINE = StrictMath.sin((LEAST_DEGREES + 0.1) * Math.PI / 180);

    /** Shorter edges, in the frame, would have too few digits left to refine. */
    private static final double SHORTEST = 1e-11;

    private final SeedTriangulation seeding;
    private final ConstrainedTriangulation triangles;
    private final Deque<Integer> pending = new ArrayDeque<>();

    DelaunayRefinement(SeedTriangulation seeding) {
        this.seeding = seeding;
        this.triangles = seeding.triangles;
    }

    /** Returns false if it gave up, since a long thin part would take vertices out of all proportion. */
    boolean run() {
        return run(20_000 + 30L * triangles.vertexCount());
    }

    /** Returns false if it reached so many vertices. */
    boolean run(long budget) {
        IntStream.range(0, triangles.count()).forEach(pending::add);
        while (!pending.isEmpty() && triangles.vertexCount() < budget) {
            int triangle = pending.remove();
            int added = isBad(triangle) ? improve(triangle) : NONE;
            if (added != NONE) {
                pending.add(triangle);
                for (int edge : triangles.fan(added)) {
                    pending.add(edge / 3);
                }
            }
        }
        return pending.isEmpty();
    }

    private boolean isBad(int triangle) {
        int shortest = 3 * triangle;
        for (int edge = shortest + 1; edge < 3 * triangle + 3; edge++) {
            shortest = triangles.length(edge) < triangles.length(shortest) ? edge : shortest;
        }
        double sine = 2
                * triangles.area(triangle)
                / (triangles.length(ConstrainedTriangulation.next(shortest))
                        * triangles.length(ConstrainedTriangulation.previous(shortest)));
        return sine < LEAST_SINE && triangles.length(shortest) > SHORTEST && !spansSharpCorner(shortest);
    }

    /** Whether the edge joins two walls at equal distances from a corner where they meet below 60°. */
    private boolean spansSharpCorner(int edge) {
        int first = seeding.wallOf(triangles.from(edge));
        int second = seeding.wallOf(triangles.to(edge));
        if (first == NONE || second == NONE || first == second) {
            return false;
        }
        SeedTriangulation.Wall one = seeding.wall(first);
        SeedTriangulation.Wall other = seeding.wall(second);
        if (one.to() != other.from() && one.from() != other.to()) {
            return false;
        }
        Vector3 corner = triangles.at(one.to() == other.from() ? one.to() : one.from());
        double near = corner.distance(triangles.at(triangles.from(edge)));
        double far = corner.distance(triangles.at(triangles.to(edge)));
        return Math.abs(near - far) < 1e-3 * near && triangles.length(edge) < 0.99 * near;
    }

    /** Adds a vertex for the triangle and returns it, or NONE where round-off leaves no place for one. */
    private int improve(int triangle) {
        Vector3 centre = triangles.circumcentre(triangle);
        List<Integer> cavity = new ArrayList<>(List.of(triangle));
        int holder = triangle;
        for (int i = 0; i < cavity.size(); i++) {
            int member = cavity.get(i);
            holder = triangles.depth(member, centre) > triangles.depth(holder, centre) ? member : holder;
            for (int edge = 3 * member; edge < 3 * member + 3; edge++) {
                if (triangles.wall(edge) != NONE) {
                    if (crowds(centre, edge)) {
                        return split(edge);
                    }
                } else if (encircles(triangles.twin(edge) / 3, centre) && !cavity.contains(triangles.twin(edge) / 3)) {
                    cavity.add(triangles.twin(edge) / 3);
                }
            }
        }
        return triangles.depth(holder, centre) > -1e-9 ? triangles.insert(holder, centre) : NONE;
    }

    /** Whether the point lies in the circle that has the edge as its diameter, or its triangle's apex does. */
    private boolean crowds(Vector3 point, int edge) {
        Vector3 a = triangles.at(triangles.from(edge));
        Vector3 b = triangles.at(triangles.to(edge));
        return point.spread(a, b) < 0 || triangles.at(triangles.apex(edge)).spread(a, b) < 0;
    }

    private boolean encircles(int triangle, Vector3 point) {
        Vector3 centre = triangles.circumcentre(triangle);
        return centre.distance(point) < centre.distance(triangles.corner(triangle, 0));
    }

    private int split(int edge) {
        double length = triangles.length(edge);
        if (length < SHORTEST) {
            return NONE;
        }
        int from = triangles.from(edge);
        int to = triangles.to(edge);
        double fraction = 0.5;
        if (seeding.isCorner(from) != seeding.isCorner(to)) {
            double shell = Math.scalb(1.0, Math.getExponent(length * 2 / 3)) / length;
            fraction = seeding.isCorner(from) ? shell : 1 - shell;
        }
        return seeding.split(edge, triangles.at(from).towards(triangles.at(to), fraction));
    }
}
