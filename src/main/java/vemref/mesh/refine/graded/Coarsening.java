package vemref.mesh.refine.graded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.topology.DisjointSets;

/**
 * Cuts a plane mesh into triangles, and removes the vertices that its domain does not need, each by sliding it into a
 * neighbour. A wall is an edge on the boundary or between two classes of cells.
 */
final class Coarsening {
    /** A mesh of so few triangles keeps its vertices, since its cells may be alike and share their elements. */
    private static final int FEW = 32;

    /** No removal makes a triangle flatter than this, since the Delaunay refinement works in double. */
    private static final double FLATTEST = 1e-9;

    private final Set<ExactVector> fixed;
    private final List<ExactVector> points = new ArrayList<>();

    /** For each vertex its triangles, each with it as a. */
    private final List<Set<Triangle>> stars = new ArrayList<>();

    /** The facet of the boundary edge that leaves a vertex. */
    private final Map<Integer, Integer> leaving = new HashMap<>();

    /** The result, whose regions are the classes of the cells. */
    final PlaneMesh triangles = new PlaneMesh();
    /** For each of its boundary vertices, the class of the facet that leaves it. */
    final Map<Integer, Integer> facetFrom = new TreeMap<>();

    final List<Integer> corners = new ArrayList<>();

    Coarsening(
            Mesh mesh,
            IntUnaryOperator cellClass,
            IntUnaryOperator facetClass,
            Set<ExactVector> fixed,
            boolean simplify) {
        this.fixed = fixed;
        int[] vertices = verticesWithoutPinches(mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int first = mesh.cellVertices().start(cell);
            int[] loop = Arrays.copyOfRange(
                    vertices, first, first + mesh.cellVertices().length(cell));
            Triangle.tiling(loop, points, cellClass.applyAsInt(cell)).forEach(this::add);
            for (int i = 0; i < loop.length; i++) {
                int facet = mesh.cellFacets().get(cell, i);
                if (mesh.isBoundary(facet)) {
                    leaving.put(loop[i], facetClass.applyAsInt(facet));
                }
            }
        }
        boolean removing = simplify || stars.stream().mapToInt(Set::size).sum() > 3 * FEW;
        while (removing) {
            removing = false;
            for (int vertex = 0; vertex < points.size(); vertex++) {
                removing |= remove(vertex);
            }
        }
        renumber();
    }

    /**
     * The new vertex for each corner of each cell. Cells that meet in a point alone get a vertex each, since a point does not
     * couple them in the continuous problem.
     */
    private int[] verticesWithoutPinches(Mesh mesh) {
        var loops = mesh.cellVertices();
        var joined = new DisjointSets(loops.total());
        Map<Long, Integer> firstSeen = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 0; i < 2 * loops.length(cell); i++) {
                int end = (i / 2 + i % 2) % loops.length(cell);
                long key = PlaneMesh.edgeKey(mesh.cellFacets().get(cell, i / 2), loops.get(cell, end));
                int corner = loops.start(cell) + end;
                joined.join(corner, firstSeen.computeIfAbsent(key, unseen -> corner));
            }
        }
        int[] vertices = joined.roots();
        for (int corner = 0; corner < vertices.length; corner++) {
            if (vertices[corner] == corner) {
                vertices[corner] = points.size();
                points.add(mesh.points().vector(loops.entry(corner)));
                stars.add(new LinkedHashSet<>());
            } else {
                vertices[corner] = vertices[vertices[corner]];
            }
        }
        return vertices;
    }

    private void add(Triangle triangle) {
        triangle.rotations().forEach(t -> stars.get(t.a()).add(t));
    }

    /** The neighbours into which a vertex may slide: any, or the two along a straight wall. A corner has none. */
    private List<Integer> targets(int vertex) {
        if (fixed.contains(points.get(vertex))) {
            return List.of();
        }
        Set<Triangle> star = stars.get(vertex);
        var walls = new TreeSet<Integer>();
        for (Triangle t : star) {
            if (star.stream().noneMatch(other -> other.c() == t.b() && other.cell() == t.cell())) {
                walls.add(t.b());
            }
            if (star.stream().noneMatch(other -> other.b() == t.c())) {
                walls.add(t.c());
                if (!leaving.getOrDefault(t.c(), -1).equals(leaving.get(vertex))) {
                    return List.of();
                }
            }
        }
        if (walls.isEmpty()) {
            return star.stream().map(Triangle::b).toList();
        }
        boolean straight = walls.size() == 2
                && ExactVector.orientation(points.get(vertex), points.get(walls.first()), points.get(walls.last())) == 0
                && offset(vertex, walls.first()).dot(offset(vertex, walls.last())) < 0;
        return straight ? List.copyOf(walls) : List.of();
    }

    private boolean remove(int vertex) {
        List<Triangle> star = List.copyOf(stars.get(vertex));
        Optional<Integer> target = targets(vertex).stream()
                .sorted(Comparator.comparingInt(other -> stars.get(other).size()))
                .filter(other -> star.stream().allMatch(t -> t.has(other) || isPositive(other, t.b(), t.c())))
                .findFirst();
        target.ifPresent(other -> {
            star.forEach(old -> old.rotations().forEach(t -> stars.get(t.a()).remove(t)));
            star.stream().filter(t -> !t.has(other)).forEach(t -> add(t.with(other, t.b(), t.c())));
        });
        return target.isPresent();
    }

    private boolean isPositive(int a, int b, int c) {
        Vector3 u = offset(a, b);
        Vector3 v = offset(a, c);
        return u.cross(v).z() > FLATTEST * (u.dot(u) + v.dot(v));
    }

    private Vector3 offset(int from, int to) {
        return points.get(to).minus(points.get(from)).rounded();
    }

    private void renumber() {
        int[] numbers = new int[points.size()];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            if (!stars.get(vertex).isEmpty()) {
                numbers[vertex] = triangles.addVertex(points.get(vertex));
                if (leaving.containsKey(vertex)) {
                    facetFrom.put(numbers[vertex], leaving.get(vertex));
                }
                if (targets(vertex).isEmpty()) {
                    corners.add(numbers[vertex]);
                }
            }
        }
        stars.stream()
                .flatMap(Set::stream)
                .filter(t -> t.a() < t.b() && t.a() < t.c())
                .forEach(t -> triangles.addCell(t.cell(), numbers[t.a()], numbers[t.b()], numbers[t.c()]));
    }
}
