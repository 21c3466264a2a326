package vemref.mesh.refine.graded;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.unstructured.Delaunay;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** Few well-shaped triangles that tile the domain of a plane mesh exactly, and follow its interfaces. */
public final class CoarseMesh {
    private static final double WIDEST_TIP = Math.toRadians(100);

    /** A strip between two jumps is too thin for well-shaped triangles if they would take more vertices than these. */
    private static final int MOST_FOR_STRIPS = 300;

    private final SplitEdges edges;
    private final List<Triangle> triangles;
    private final List<Integer> corners;

    /** For each directed edge, the triangle on its left, with that edge as ab. */
    private final Map<Long, Triangle> leftOf = new HashMap<>();

    /** For each vertex, a triangle with it as a: at the boundary, the one whose edge ab lies on it. */
    private final Map<Integer, Triangle> firstAt = new HashMap<>();

    private CoarseMesh(SplitEdges edges, List<Triangle> triangles, List<Integer> corners) {
        this.edges = edges;
        this.triangles = List.copyOf(triangles);
        this.corners = List.copyOf(corners);
        for (Triangle triangle : triangles) {
            if (point(triangle.a())
                            .turn(point(triangle.b()), point(triangle.c()))
                            .signum()
                    <= 0) {
                throw new ComputationException("The domain has a part near " + point(triangle.a())
                        + " that is too thin or too small to be triangulated.");
            }
            for (Triangle t : triangle.rotations()) {
                leftOf.put(edgeKey(t.a(), t.b()), t);
                if (facet(t.a(), t.b()).isPresent() || !firstAt.containsKey(t.a())) {
                    firstAt.put(t.a(), t);
                }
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
        PlaneMesh refined = cutByData
                ? Delaunay.refinedWithin(
                        given.triangles(),
                        MOST_FOR_STRIPS + 10 * given.triangles().vertexCount())
                : Delaunay.refined(given.triangles());
        var edges = new SplitEdges();
        for (int vertex = 0; vertex < refined.vertexCount(); vertex++) {
            edges.add(refined.vertex(vertex));
        }
        var triangles = new ArrayList<Triangle>();
        Set<Long> directed = new HashSet<>();
        for (int cell = 0; cell < refined.cellCount(); cell++) {
            int[] loop = refined.loop(cell);
            triangles.add(new Triangle(loop[0], loop[1], loop[2], refined.region(cell)));
            triangles.get(cell).rotations().forEach(t -> directed.add(edgeKey(t.a(), t.b())));
        }
        Map<Integer, Integer> nextOnBoundary = new HashMap<>();
        triangles.stream()
                .flatMap(triangle -> triangle.rotations().stream())
                .filter(t -> !directed.contains(edgeKey(t.b(), t.a())))
                .forEach(t -> nextOnBoundary.put(t.a(), t.b()));
        // The refinement keeps the given vertices' numbers, so a facet runs from one of those to the next.
        given.facetFrom().forEach((start, facet) -> {
            int from = start;
            do {
                int to = Objects.requireNonNull(nextOnBoundary.get(from));
                edges.markBoundary(from, to, facet);
                from = to;
            } while (from >= given.triangles().vertexCount());
        });
        var coarse = new CoarseMesh(edges, triangles, given.corners());
        // Layers that are cut from an obtuse tip lie close to it for their size, and converge slowly.
        return coarse.cutAt(given.corners().stream()
                .flatMap(corner -> coarse.fan(corner).stream())
                .filter(t -> coarse.angle(t) > WIDEST_TIP)
                .map(t -> t.from(t.b()))
                .toList());
    }

    /** A mesh of triangles as it is, with the given corners. */
    public static CoarseMesh ofTriangles(Mesh mesh, IntUnaryOperator cellClass, Set<ExactVector> corners) {
        var edges = new SplitEdges();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            edges.add(new ExactVector(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1)));
        }
        var triangles = new ArrayList<Triangle>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            triangles.add(new Triangle(loop[0], loop[1], loop[2], cellClass.applyAsInt(cell)));
            for (int i = 0; i < 3; i++) {
                if (mesh.isBoundary(mesh.cellFacets().get(cell, i))) {
                    edges.markBoundary(
                            loop[i], loop[(i + 1) % 3], mesh.cellFacets().get(cell, i));
                }
            }
        }
        return new CoarseMesh(
                edges,
                triangles,
                IntStream.range(0, mesh.vertexCount())
                        .filter(v -> corners.contains(edges.point(v)))
                        .boxed()
                        .toList());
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
        SplitEdges split = edges();
        marked.forEach(t -> split.cut(t.a(), t.b(), 1));
        var parts = new ArrayList<Triangle>();
        for (Triangle triangle : triangles) {
            Triangle longestCutFirst = triangle.rotations().stream()
                    .filter(t -> split.vertexOn(t.a(), t.b()).isPresent())
                    .max(Comparator.comparing(this::squaredLength))
                    .orElse(triangle);
            bisect(longestCutFirst, split, parts);
        }
        return new CoarseMesh(split, parts, corners);
    }

    private static void bisect(Triangle t, SplitEdges split, List<Triangle> parts) {
        OptionalInt middle = split.vertexOn(t.a(), t.b());
        if (middle.isEmpty()) {
            parts.add(t);
        } else {
            bisect(new Triangle(t.c(), t.a(), middle.getAsInt(), t.cell()), split, parts);
            bisect(new Triangle(t.b(), t.c(), middle.getAsInt(), t.cell()), split, parts);
        }
    }

    /** The angle at a. */
    double angle(Triangle t) {
        ExactVector a = point(t.a());
        return point(t.b()).minus(a).rounded().angleTo(point(t.c()).minus(a).rounded());
    }

    private Rational squaredLength(Triangle t) {
        return point(t.b()).minus(point(t.a())).squaredLength();
    }

    public List<Triangle> triangles() {
        return triangles;
    }

    public ExactVector point(int vertex) {
        return edges.point(vertex);
    }

    /** The vertices at which the boundary or an interface bends, branches or changes its class. */
    public List<Integer> corners() {
        return corners;
    }

    /** The triangles around a vertex, counter-clockwise and each with it as a. At the boundary, they start from it. */
    public List<Triangle> fan(int vertex) {
        var fan = new ArrayList<>(List.of(Objects.requireNonNull(firstAt.get(vertex))));
        while (true) {
            Optional<Triangle> next = leftOf(vertex, fan.get(fan.size() - 1).c());
            if (next.isEmpty() || next.get().equals(fan.get(0))) {
                return fan;
            }
            fan.add(next.get());
        }
    }

    /** The triangle on the left of a directed edge, with that edge as ab. */
    public Optional<Triangle> leftOf(int from, int to) {
        return Optional.ofNullable(leftOf.get(edgeKey(from, to)));
    }

    /** The original facet that stands for a boundary edge, which has the domain on its left. */
    public OptionalInt facet(int from, int to) {
        return edges.facet(from, to);
    }

    /** A copy of the vertices, to be refined. */
    SplitEdges edges() {
        return edges.copy();
    }
}
