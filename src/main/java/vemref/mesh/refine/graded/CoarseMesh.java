package vemref.mesh.refine.graded;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.unstructured.Delaunay;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.SplitMesh;
import vemref.number.Rational;

/** Few well-shaped triangles that tile the domain of a plane mesh exactly, and follow its interfaces. */
public final class CoarseMesh extends SplitMesh {
    private static final double WIDEST_TIP = Math.toRadians(100);

    /** A strip between two jumps is too thin for well-shaped triangles if they would take more vertices than these. */
    private static final int MOST_FOR_STRIPS = 300;

    private final List<Triangle> triangles = new ArrayList<>();
    private final List<Integer> corners;

    /** For each directed edge, the triangle on its left, with that edge as ab. */
    private final Map<Long, Triangle> leftOf = new HashMap<>();

    /** For each vertex, a triangle with it as a: at the boundary, the one whose edge ab lies on it. */
    private final Map<Integer, Triangle> firstAt = new HashMap<>();

    /** The vertices and the boundary of another mesh, with no triangles yet. */
    private CoarseMesh(CoarseMesh other) {
        super(other);
        corners = other.corners;
    }

    private CoarseMesh(Mesh mesh, Set<ExactVector> cornerPoints) {
        super(mesh);
        corners = IntStream.range(0, points.size())
                .filter(v -> cornerPoints.contains(points.get(v)))
                .boxed()
                .toList();
    }

    private CoarseMesh(Coarsening given, PlaneMesh refined) {
        super(refined.vertices());
        corners = given.corners;
        // The refinement keeps the given vertices' numbers, so a facet runs from one of those to the next.
        Map<Integer, Integer> next = refined.nextOnBoundary();
        given.facetFrom.forEach((start, facet) -> {
            int from = start;
            do {
                int to = Objects.requireNonNull(next.get(from));
                markBoundary(from, to, facet);
                from = to;
            } while (from >= given.triangles.vertexCount());
        });
    }

    private void add(int cell, int... loop) {
        if (ExactVector.orientation(point(loop[0]), point(loop[1]), point(loop[2])) <= 0) {
            throw new ComputationException("The domain has a part near " + point(loop[0])
                    + " that is too thin or too small to be triangulated.");
        }
        var triangle = new Triangle(loop[0], loop[1], loop[2], cell);
        triangles.add(triangle);
        pieces.add(new Piece(cell, loop));
        for (Triangle t : triangle.rotations()) {
            leftOf.put(edgeKey(t.a(), t.b()), t);
            if (facet(t.a(), t.b()).isPresent() || !firstAt.containsKey(t.a())) {
                firstAt.put(t.a(), t);
            }
        }
    }

    /**
     * The triangles of a mesh's domain.
     *
     * @param cellClass for each cell, one that stands for all with the same data; edges between classes are kept
     * @param facetClass the same for boundary facets; vertices between classes are kept
     * @param fixed further vertices that count as corners
     * @param cutByData whether the cells were made by cutting along the jumps of formulas. Then all vertices that are not
     *     needed are removed, and a thin strip between two jumps keeps its few flat triangles.
     */
    public static CoarseMesh of(
            Mesh mesh,
            IntUnaryOperator cellClass,
            IntUnaryOperator facetClass,
            Set<ExactVector> fixed,
            boolean cutByData) {
        var given = new Coarsening(mesh, cellClass, facetClass, fixed, cutByData);
        int budget = MOST_FOR_STRIPS + 10 * given.triangles.vertexCount();
        PlaneMesh refined =
                cutByData ? Delaunay.refinedWithin(given.triangles, budget) : Delaunay.refined(given.triangles);
        var coarse = new CoarseMesh(given, refined);
        IntStream.range(0, refined.cellCount()).forEach(cell -> coarse.add(refined.region(cell), refined.loop(cell)));
        // Layers that are cut from an obtuse tip lie close to it for their size, and converge slowly.
        return coarse.cutAt(given.corners.stream()
                .flatMap(corner -> coarse.fan(corner).stream())
                .filter(t -> coarse.angle(t) > WIDEST_TIP)
                .map(t -> t.from(t.b()))
                .toList());
    }

    /** A mesh of triangles as it is, with the given corners. */
    public static CoarseMesh ofTriangles(Mesh mesh, IntUnaryOperator cellClass, Set<ExactVector> corners) {
        var coarse = new CoarseMesh(mesh, corners);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            coarse.add(cellClass.applyAsInt(cell), mesh.cellVertices().list(cell));
        }
        return coarse;
    }

    /**
     * A second mesh that has no triangle and, as a rule, no shape in common with this one: each triangle is cut from
     * the middle of its longest edge, and again where a neighbour was cut. The vertices keep their numbers.
     */
    public CoarseMesh bisected() {
        return cutAt(triangles.stream()
                .map(t -> Collections.max(t.rotations(), Comparator.comparing(this::squaredLength)))
                .toList());
    }

    /** The mesh in which the edge ab of each of these triangles is halved. */
    private CoarseMesh cutAt(List<Triangle> marked) {
        var finer = new CoarseMesh(this);
        marked.forEach(t -> finer.cut(t.a(), t.b(), HALF));
        for (Triangle triangle : triangles) {
            finer.addParts(triangle.rotations().stream()
                    .filter(t -> finer.hangingNodes(t.a(), t.b()) > 0)
                    .max(Comparator.comparing(this::squaredLength))
                    .orElse(triangle));
        }
        return finer;
    }

    /** Adds a triangle, or its halves if its edge ab is cut, and so on. */
    private void addParts(Triangle t) {
        int[] side = walk(t.a(), t.b());
        if (side.length == 1) {
            add(t.cell(), t.a(), t.b(), t.c());
        } else {
            addParts(t.with(t.c(), t.a(), side[1]));
            addParts(t.with(t.b(), t.c(), side[1]));
        }
    }

    /** A corner is singular unless its angle is 90°, 60°, 45°, …. At one of 180°, the condition may change. */
    boolean isSingular(int corner) {
        double exponent =
                Math.PI / fan(corner).stream().mapToDouble(this::angle).sum();
        return exponent < 1.5 || Math.abs(exponent - Math.rint(exponent)) > 1e-12;
    }

    /** The angle at a. */
    private double angle(Triangle t) {
        ExactVector a = point(t.a());
        return point(t.b()).minus(a).rounded().angleTo(point(t.c()).minus(a).rounded());
    }

    private Rational squaredLength(Triangle t) {
        return point(t.b()).minus(point(t.a())).squaredLength();
    }

    public List<Triangle> triangles() {
        return triangles;
    }

    /** The vertices at which the boundary or an interface bends, branches or changes its class. */
    public List<Integer> corners() {
        return corners;
    }

    /** The triangles around a vertex, counter-clockwise and each with it as a. At the boundary, they start from it. */
    public List<Triangle> fan(int vertex) {
        Triangle first = Objects.requireNonNull(firstAt.get(vertex));
        var fan = new ArrayList<Triangle>();
        for (Triangle t = first;
                t != null && (fan.isEmpty() || !t.equals(first));
                t = leftOf.get(edgeKey(vertex, t.c()))) {
            fan.add(t);
        }
        return fan;
    }

    /** The triangle on the left of a directed edge, with that edge as ab. */
    public Optional<Triangle> leftOf(int from, int to) {
        return Optional.ofNullable(leftOf.get(edgeKey(from, to)));
    }
}
