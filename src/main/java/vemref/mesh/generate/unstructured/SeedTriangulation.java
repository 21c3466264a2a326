package vemref.mesh.generate.unstructured;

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
class SeedTriangulation extends ConstrainedTriangulation {
    /** Rounding moves a point by this much of its leeway at most. */
    private static final double ROUNDING = 1e-4;

    /** A straight piece of boundary or interface between two corners, which is first cut into so many equal pieces. */
    private record Wall(int from, int to, Vector3 start, Vector3 end, int pieces) {
        /** The share of the way at which a point lies. */
        double along(Vector3 point) {
            return start.spread(point, end) / start.spread(end, end);
        }
    }

    private record Candidate(double weight, int triangle) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            int heavier = Double.compare(other.weight, weight);
            return heavier != 0 ? heavier : Integer.compare(triangle, other.triangle);
        }
    }

    /** The side of a cell, 1/N, in the frame. */
    final double spacing;

    private final List<ExactVector> corners;
    private final DomainFrame frame;
    private final List<Wall> walls = new ArrayList<>();

    /** The walls that have cells on both sides: interfaces, and the banks of a slit. */
    private final BitSet twoSided = new BitSet();

    private final Map<Integer, Integer> wallOfVertex = new HashMap<>();
    private final BitSet onWall = new BitSet();
    private final BitSet pinned = new BitSet();

    /** Starts from some triangles, and puts a vertex about every 1/n along their walls. With n = 0, it puts none. */
    SeedTriangulation(PlaneMesh coarse, double n) {
        corners = coarse.vertices();
        frame = DomainFrame.around(corners);
        // Beyond the frame's size, all spacings give the same mesh; the cap keeps their squares finite.
        spacing = Math.min(1e3, 1 / (n * frame.unit().doubleValue()));
        corners.forEach(corner -> addVertex(frame.local(corner)));
        connect(coarse);
        restore();
        for (int wall = 0; wall < walls.size(); wall++) {
            divide(wall, 0, walls.get(wall).pieces, walls.get(wall).from);
        }
    }

    private void connect(PlaneMesh coarse) {
        int[] twins = coarse.twins();
        for (int t = 0; t < coarse.cellCount(); t++) {
            addTriangle(coarse.region(t));
            for (int edge = 3 * t; edge < 3 * t + 3; edge++) {
                setEdge(edge, coarse.loop(t)[edge % 3], twins[edge] < edge ? twins[edge] : NONE, NONE);
            }
        }
        Map<ExactVector, Integer> wallByMidpoint = new HashMap<>();
        for (int edge = 0; edge < 3 * count(); edge++) {
            int twin = twin(edge);
            if (twin != NONE && region(edge / 3) == region(twin / 3)) {
                continue;
            }
            int wall = twin == NONE || twin > edge ? walls.size() : wall(twin);
            if (wall == walls.size()) {
                int pieces = (int) Math.max(1, Math.round(length(edge) / spacing));
                walls.add(new Wall(from(edge), to(edge), start(edge), end(edge), pieces));
            }
            setEdge(edge, from(edge), twin, wall);
            onWall.set(from(edge));
            Integer opposite = wallByMidpoint.put(corners.get(from(edge)).midpoint(corners.get(to(edge))), wall);
            if (opposite != null) {
                twoSided.set(opposite);
                twoSided.set(wall);
            }
        }
    }

    /** Cuts the edge that leaves the vertex and spans pieces first to last. Halving keeps the flips few. */
    private void divide(int wall, int first, int last, int vertex) {
        Wall whole = walls.get(wall);
        int middle = (first + last) / 2;
        for (int edge : fan(vertex)) {
            if (middle > first && wall(edge) == wall && whole.along(end(edge)) > whole.along(at(vertex))) {
                int added = split(edge, whole.start.towards(whole.end, (double) middle / whole.pieces));
                divide(wall, first, middle, vertex);
                divide(wall, middle, last, added);
                return;
            }
        }
    }

    @Override
    int split(int edge, Vector3 point) {
        int wall = wall(edge);
        int vertex = super.split(edge, point);
        wallOfVertex.put(vertex, wall);
        onWall.set(vertex);
        return vertex;
    }

    /** Fixes a seed in each singular quadrant, at this offset from the singular point, in cells. */
    void pin(PlaneDomain shape, double x, double y) {
        for (PlaneDomain.Quadrant quadrant : shape.singularQuadrants()) {
            Vector3 direction = quadrant.direction();
            var offset = new Vector3(x * direction.x(), y * direction.y());
            Vector3 point = frame.local(quadrant.corner()).plus(offset.times(spacing));
            int holder = IntStream.range(0, count()).reduce(0, (a, b) -> depth(b, point) > depth(a, point) ? b : a);
            pinned.set(insert(holder, point));
        }
    }

    /** Adds up to so many seeds one by one, each at random in the heaviest triangle, while that weighs more than the least. */
    void sprinkle(long seeds, IntToDoubleFunction weight, double least, SplitMix random) {
        var queue = new PriorityQueue<Candidate>();
        IntStream.range(0, count()).forEach(t -> queue.add(new Candidate(weight.applyAsDouble(t), t)));
        long missing = seeds;
        while (missing > 0 && queue.element().weight > least) {
            Candidate heaviest = queue.remove();
            int t = heaviest.triangle;
            if (heaviest.weight == weight.applyAsDouble(t)) {
                Vector3 onEdge = start(3 * t).towards(end(3 * t), 0.3 + 0.4 * random.uniform());
                int seed = insert(t, onEdge.towards(opposite(3 * t), 0.2 + 0.3 * random.uniform()));
                for (int edge : fan(seed)) {
                    queue.add(new Candidate(weight.applyAsDouble(edge / 3), edge / 3));
                }
                missing--;
            }
        }
    }

    /** Moves a vertex towards the target, as far as leaves each triangle of its fan a fifth of its area. */
    void moveTowards(int vertex, int[] fan, Vector3 target) {
        Vector3 here = at(vertex);
        double fraction = 1;
        for (int edge : fan) {
            double before = here.turn(end(edge), opposite(edge));
            double loss = before - target.turn(end(edge), opposite(edge));
            if (loss > 0.8 * before) {
                fraction = Math.min(fraction, 0.8 * before / loss);
            }
        }
        Vector3 reached = here.towards(target, fraction);
        if (fraction > 0 && Double.isFinite(reached.x() + reached.y())) {
            move(vertex, reached);
        }
    }

    /** The domain's area, in cells. */
    double squares() {
        return IntStream.range(0, count()).mapToDouble(this::area).reduce(0, Double::sum) / (spacing * spacing);
    }

    IntStream seeds() {
        return IntStream.range(0, vertexCount()).filter(this::isSeed);
    }

    /** How many of a triangle's vertices are seeds. */
    int seedsOf(int t) {
        return (isSeed(from(3 * t)) ? 1 : 0) + (isSeed(to(3 * t)) ? 1 : 0) + (isSeed(apex(3 * t)) ? 1 : 0);
    }

    boolean isSeed(int vertex) {
        return !onWall.get(vertex);
    }

    /** The seeds that may move, in an order in which a sweep finds their neighbours in the cache. */
    int[] freeSeeds() {
        return seeds().filter(vertex -> !pinned.get(vertex))
                .boxed()
                .sorted(Comparator.comparing(this::at, this::compareByRows))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Orders points by rows one cell high, and from left to right in each. */
    int compareByRows(Vector3 a, Vector3 b) {
        int rows = Double.compare(Math.floor(a.y() / spacing), Math.floor(b.y() / spacing));
        return rows != 0 ? rows : Double.compare(a.x(), b.x());
    }

    /** The vertices on walls, corners included. */
    IntStream wallVertices() {
        return onWall.stream();
    }

    boolean isCorner(int vertex) {
        return vertex < corners.size() && onWall.get(vertex);
    }

    /** Whether the vertex may move along its wall, or be left out, without regard to cells on the other side. */
    boolean isLoose(int vertex) {
        return wallOf(vertex) != NONE && !twoSided.get(wallOf(vertex));
    }

    /** The wall on which a vertex lies between the corners, or NONE. */
    private int wallOf(int vertex) {
        return onWall.get(vertex) ? wallOfVertex.getOrDefault(vertex, NONE) : NONE;
    }

    /** The corner at which the walls of two vertices meet, or NONE. */
    int commonCorner(int a, int b) {
        if (wallOf(a) == NONE || wallOf(b) == NONE) {
            return NONE;
        }
        Wall one = walls.get(wallOf(a));
        Wall other = walls.get(wallOf(b));
        return one.to == other.from ? one.to : one.from == other.to ? one.from : NONE;
    }

    /**
     * The exact place of a vertex of the final mesh, which has this much leeway. One on a wall lies exactly on it, and any
     * other has short decimals.
     */
    ExactVector exact(int vertex, Vector3 point, double leeway) {
        if (wallOf(vertex) == NONE) {
            return isCorner(vertex) ? corners.get(vertex) : frame.exact(point, ROUNDING * leeway);
        }
        Wall wall = walls.get(wallOf(vertex));
        double along = wall.along(point);
        double tolerance = ROUNDING * leeway / wall.start.distance(wall.end);
        // A vertex that never moved keeps its fraction, so that the banks of a slit match.
        Rational even = Rational.of(Math.round(along * wall.pieces), wall.pieces);
        boolean isEven = Math.abs(even.doubleValue() - along) < tolerance;
        return corners.get(wall.from)
                .towards(corners.get(wall.to), isEven ? even : DomainFrame.decimal(along, tolerance));
    }
}
