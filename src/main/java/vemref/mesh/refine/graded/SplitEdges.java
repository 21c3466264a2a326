package vemref.mesh.refine.graded;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** The exact vertices of a mesh that is being refined, the edges that they cut, and the boundary that they inherit. */
final class SplitEdges {
    private final List<ExactVector> points = new ArrayList<>();
    private final Map<Long, Integer> cuts = new HashMap<>();
    private final Map<Long, Integer> facets = new HashMap<>();

    SplitEdges copy() {
        var copy = new SplitEdges();
        copy.points.addAll(points);
        copy.cuts.putAll(cuts);
        copy.facets.putAll(facets);
        return copy;
    }

    int add(ExactVector point) {
        points.add(point);
        return points.size() - 1;
    }

    List<ExactVector> points() {
        return points;
    }

    ExactVector point(int vertex) {
        return points.get(vertex);
    }

    void markBoundary(int from, int to, int facet) {
        facets.put(edgeKey(from, to), facet);
    }

    OptionalInt facet(int from, int to) {
        return optional(facets.get(edgeKey(from, to)));
    }

    /** The original facet of a boundary facet of a mesh that was built on these vertices. */
    int parentFacet(Mesh built, int facet) {
        int a = built.edgeVertex(facet, 0);
        int b = built.edgeVertex(facet, 1);
        return facet(a, b).orElseGet(() -> facet(b, a).orElseThrow());
    }

    /** The vertex that has cut an edge in two. */
    OptionalInt vertexOn(int a, int b) {
        return optional(cuts.get(edgeKey(Math.min(a, b), Math.max(a, b))));
    }

    /** Cuts an edge at 2^−halvings of the way from a to b, unless it is cut already, and returns the vertex there. */
    int cut(int a, int b, int halvings) {
        return cut(a, b, Rational.ONE.scalb(-halvings));
    }

    /** The same at any share of the way. */
    int cut(int a, int b, Rational share) {
        return vertexOn(a, b).orElseGet(() -> {
            int vertex = add(point(a).towards(point(b), share));
            cuts.put(edgeKey(Math.min(a, b), Math.max(a, b)), vertex);
            inherit(a, vertex, b);
            inherit(b, vertex, a);
            return vertex;
        });
    }

    private void inherit(int from, int between, int to) {
        facet(from, to).ifPresent(facet -> {
            markBoundary(from, between, facet);
            markBoundary(between, to, facet);
        });
    }

    private static OptionalInt optional(@Nullable Integer value) {
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
