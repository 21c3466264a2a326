package vemref.mesh.generate.unstructured;

import static vemref.mesh.generate.unstructured.ConstrainedTriangulation.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.DomainFrame;
import vemref.mesh.generate.plane.PlaneDomain;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * The triangulation from which Delaunay and Voronoi meshes are made, in double, and the way back from it to exact
 * points. A vertex is a corner of the domain, a point on a wall, or a seed inside.
 */
final class SeedTriangulation {
    /** Rounding moves a point by this much of its leeway at most. */
    private static final double ROUNDING = 1e-4;

    /** A straight piece of boundary or interface between two corners. */
    record Wall(int from, int to) {}

    private record Candidate(double weight, int triangle) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            int heavier = Double.compare(other.weight, weight);
            return heavier != 0 ? heavier : Integer.compare(triangle, other.triangle);
        }
    }

    final ConstrainedTriangulation triangles = new ConstrainedTriangulation();

    /** The side of a cell, 1/N, in the frame. */
    final double spacing;

    private final List<PlaneDomain.Quadrant> quadrants;
    private final List<ExactVector> corners;
    private final DomainFrame frame;
    private final List<Wall> walls = new ArrayList<>();

    /** The walls that have cells on both sides: interfaces, and the banks of a slit. */
    private final BitSet twoSided = new BitSet();

    private final Map<Integer, Integer> wallOfVertex = new HashMap<>();
    private final BitSet onWall = new BitSet();
    private final BitSet pinned = new BitSet();

    /** Triangulates the shape, with a vertex about every 1/n along its walls. */
    SeedTriangulation(PlaneDomain shape, double n) {
        this(shape.coarseTriangles(), shape.singularQuadrants(), n);
    }

    /** The same from some triangles. With n = 0, their walls get no further vertices. */
    SeedTriangulation(PlaneMesh coarse, List<PlaneDomain.Quadrant> quadrants, double n) {
        this.quadrants = quadrants;
        corners = IntStream.range(0, coarse.vertexCount())
                .mapToObj(coarse::vertex)
                .toList();
        frame = DomainFrame.around(corners);
        // Beyond the frame's size, all spacings give the same mesh; the cap keeps their squares finite.
        spacing = Math.min(1e3, 1 / (n * frame.unit().doubleValue()));
        corners.forEach(corner -> triangles.addVertex(frame.local(corner)));
        connect(coarse);
        triangles.restore();
        for (int wall = 0; wall < walls.size(); wall++) {
            divide(wall, 0, pieces(wall), walls.get(wall).from);
        }
    }

    private void connect(PlaneMesh coarse) {
        Map<Long, Integer> edges = new HashMap<>();
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            int[] loop = coarse.loop(cell);
            triangles.addTriangle(coarse.region(cell));
            for (int i = 0; i < 3; i++) {
                int twin = edges.getOrDefault(PlaneMesh.edgeKey(loop[(i + 1) % 3], loop[i]), NONE);
                triangles.setEdge(3 * cell + i, loop[i], twin, NONE);
                edges.put(PlaneMesh.edgeKey(loop[i], loop[(i + 1) % 3]), 3 * cell + i);
            }
        }
        Map<ExactVector, Integer> wallByMidpoint = new HashMap<>();
        for (int edge = 0; edge < 3 * triangles.count(); edge++) {
            int twin = triangles.twin(edge);
            int from = triangles.from(edge);
            int to = triangles.to(edge);
            if (twin == NONE || triangles.region(edge / 3) != triangles.region(twin / 3)) {
                int wall = twin == NONE ? NONE : triangles.wall(twin);
                if (wall == NONE) {
                    wall = walls.size();
                    walls.add(new Wall(from, to));
                }
                triangles.setEdge(edge, from, twin, wall);
                onWall.set(from);
                Integer opposite = wallByMidpoint.put(corners.get(from).midpoint(corners.get(to)), wall);
                if (opposite != null) {
                    twoSided.set(opposite);
                    twoSided.set(wall);
                }
            }
        }
    }

    private int pieces(int wall) {
        return (int) Math.max(1, Math.round(start(wall).distance(end(wall)) / spacing));
    }

    /** Cuts the edge that leaves the vertex and spans pieces first to last. Halving keeps the flips few. */
    private void divide(int wall, int first, int last, int vertex) {
        if (last - first < 2) {
            return;
        }
        int middle = (first + last) / 2;
        for (int edge : triangles.fan(vertex)) {
            if (triangles.wall(edge) == wall
                    && along(wall, triangles.at(triangles.to(edge))) > along(wall, triangles.at(vertex))) {
                int added = split(edge, start(wall).towards(end(wall), (double) middle / pieces(wall)));
                divide(wall, first, middle, vertex);
                divide(wall, middle, last, added);
                return;
            }
        }
    }

    /** Adds a vertex on a wall's edge, and returns it. */
    int split(int edge, Vector3 point) {
        int wall = triangles.wall(edge);
        int vertex = triangles.split(edge, point);
        wallOfVertex.put(vertex, wall);
        onWall.set(vertex);
        return vertex;
    }

    /** Fixes a seed in each singular quadrant, at this offset from the singular point, in cells. */
    void pin(double x, double y) {
        for (PlaneDomain.Quadrant quadrant : quadrants) {
            Vector3 point = frame.local(ExactVector.of(quadrant.x(), quadrant.y()))
                    .plus(new Vector3(x * quadrant.dx(), y * quadrant.dy()).times(spacing));
            int holder = 0;
            for (int triangle = 1; triangle < triangles.count(); triangle++) {
                holder = triangles.depth(triangle, point) > triangles.depth(holder, point) ? triangle : holder;
            }
            pinned.set(triangles.insert(holder, point));
        }
    }

    /** Adds seeds one by one, each at random in the heaviest triangle, while that weighs more than the least. */
    void sprinkle(long seeds, IntToDoubleFunction weight, double least, SplitMix random) {
        var queue = new PriorityQueue<Candidate>();
        IntStream.range(0, triangles.count()).forEach(t -> queue.add(new Candidate(weight.applyAsDouble(t), t)));
        long missing = seeds - seedCount();
        while (missing > 0 && queue.element().weight > least) {
            Candidate heaviest = queue.remove();
            int t = heaviest.triangle;
            if (heaviest.weight == weight.applyAsDouble(t)) {
                Vector3 onEdge = triangles.corner(t, 0).towards(triangles.corner(t, 1), 0.3 + 0.4 * random.uniform());
                int seed = triangles.insert(t, onEdge.towards(triangles.corner(t, 2), 0.2 + 0.3 * random.uniform()));
                for (int edge : triangles.fan(seed)) {
                    queue.add(new Candidate(weight.applyAsDouble(edge / 3), edge / 3));
                }
                missing--;
            }
        }
    }

    /** Moves a vertex towards the target, as far as leaves each triangle of its fan a fifth of its area. */
    void moveTowards(int vertex, int[] fan, Vector3 target) {
        Vector3 here = triangles.at(vertex);
        double fraction = 1;
        for (int edge : fan) {
            Vector3 b = triangles.at(triangles.to(edge));
            Vector3 c = triangles.at(triangles.apex(edge));
            double before = here.turn(b, c);
            double loss = before - target.turn(b, c);
            if (loss > 0.8 * before) {
                fraction = Math.min(fraction, 0.8 * before / loss);
            }
        }
        Vector3 reached = here.towards(target, fraction);
        if (fraction > 0 && Double.isFinite(reached.x() + reached.y())) {
            triangles.move(vertex, reached);
        }
    }

    /** The domain's area, in cells. */
    double squares() {
        return IntStream.range(0, triangles.count())
                        .mapToDouble(triangles::area)
                        .reduce(0, Double::sum)
                / (spacing * spacing);
    }

    int seedCount() {
        return triangles.vertexCount() - onWall.cardinality();
    }

    boolean isSeed(int vertex) {
        return !onWall.get(vertex);
    }

    /** The seeds that may move, in an order in which a sweep finds their neighbours in the cache. */
    int[] freeSeeds() {
        return IntStream.range(0, triangles.vertexCount())
                .filter(vertex -> isSeed(vertex) && !pinned.get(vertex))
                .boxed()
                .sorted(Comparator.comparing(triangles::at, rowByRow()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Orders points by rows one cell high, and from left to right in each. */
    Comparator<Vector3> rowByRow() {
        return (a, b) -> {
            int rows = Double.compare(Math.floor(a.y() / spacing), Math.floor(b.y() / spacing));
            return rows != 0 ? rows : Double.compare(a.x(), b.x());
        };
    }

    /** The vertices on walls, corners included. */
    int[] wallVertices() {
        return onWall.stream().toArray();
    }

    boolean isCorner(int vertex) {
        return vertex < corners.size() && onWall.get(vertex);
    }

    /** Whether the vertex may move along its wall, or be left out, without regard to cells on the other side. */
    boolean isLoose(int vertex) {
        return wallOf(vertex) != NONE && !twoSided.get(wallOf(vertex));
    }

    /** The wall on which a vertex lies between the corners, or NONE. */
    int wallOf(int vertex) {
        return onWall.get(vertex) ? wallOfVertex.getOrDefault(vertex, NONE) : NONE;
    }

    Wall wall(int wall) {
        return walls.get(wall);
    }

    /** A short decimal near a point inside the domain, which has this much leeway. */
    ExactVector exact(Vector3 point, double leeway) {
        return frame.exact(point, ROUNDING * leeway);
    }

    /** The exact place of a vertex, which has this much leeway. One on a wall lies exactly on it. */
    ExactVector exact(int vertex, double leeway) {
        if (isCorner(vertex)) {
            return corners.get(vertex);
        }
        int wall = wallOf(vertex);
        if (wall == NONE) {
            return exact(triangles.at(vertex), leeway);
        }
        double along = along(wall, triangles.at(vertex));
        double tolerance = ROUNDING * leeway / start(wall).distance(end(wall));
        // A vertex that never moved keeps its fraction, so that the banks of a slit match.
        Rational even = Rational.of(Math.round(along * pieces(wall)), pieces(wall));
        Rational fraction =
                Math.abs(even.doubleValue() - along) < tolerance ? even : DomainFrame.decimal(along, tolerance);
        return corners.get(walls.get(wall).from).towards(corners.get(walls.get(wall).to), fraction);
    }

    private double along(int wall, Vector3 point) {
        return start(wall).spread(point, end(wall)) / start(wall).spread(end(wall), end(wall));
    }

    private Vector3 start(int wall) {
        return triangles.at(walls.get(wall).from);
    }

    private Vector3 end(int wall) {
        return triangles.at(walls.get(wall).to);
    }
}
