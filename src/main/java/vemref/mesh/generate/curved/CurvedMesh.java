package vemref.mesh.generate.curved;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/**
 * A straight-edged mesh of a curved domain, with its boundary vertices on the sides.
 *
 * @param arcs for each vertex on the boundary, the arc that leaves it with the domain on its left
 * @param next the vertex at which that arc ends
 */
public record CurvedMesh(PlaneMesh mesh, Map<Integer, Arc> arcs, Map<Integer, Integer> next) {
    /** An arc that is still too coarse after so many rounds never becomes fine enough. */
    private static final int MOST_ROUNDS = 24;

    /** A cell whose area falls below this share as its vertices move onto the arcs suffers too much. */
    private static final double LEAST_AREA = 0.7;

    /** The mesh that a generator makes of the polygon of the chords. */
    public static CurvedMesh of(CurvedOutline outline, Function<Outline, PlaneMesh> generator) {
        return of(outline, generator, trial -> Set.of());
    }

    /**
     * Meshes the polygon of the chords, and moves the vertices that the generator put on a chord onto its arc. Arcs are
     * halved, and the polygon is meshed again, until no cell suffers from that and no arc is rejected.
     *
     * @param rejected the vertices of a trial mesh whose arcs are too long
     */
    static CurvedMesh of(
            CurvedOutline given, Function<Outline, PlaneMesh> generator, Function<CurvedMesh, Set<Integer>> rejected) {
        CurvedOutline outline = given.separated();
        for (int round = 0; ; round++) {
            PlaneMesh mesh = generator.apply(outline.polygon());
            var fitted = new CurvedMesh(mesh, new TreeMap<>(), mesh.nextOnBoundary());
            Set<Arc> coarse = fitted.fit(outline, rejected);
            if (coarse.isEmpty()) {
                return fitted;
            }
            if (round == MOST_ROUNDS) {
                throw CurvedOutline.notSmooth(outline.firstOf(coarse));
            }
            outline = outline.halved(coarse).separated();
        }
    }

    /** The arc of the edge from one vertex to another, if the edge has the outside on its right. */
    public Optional<Arc> arc(int from, int to) {
        return Optional.ofNullable(arcs.get(from)).filter(any -> after(from) == to);
    }

    private int after(int vertex) {
        return Objects.requireNonNull(next.get(vertex));
    }

    /** Moves the vertices and fills {@link #arcs}. Returns the arcs of the outline that are too coarse. */
    private Set<Arc> fit(CurvedOutline outline, Function<CurvedMesh, Set<Integer>> rejected) {
        Map<List<ExactVector>, Arc> byEnds = new HashMap<>();
        Set<ExactVector> ends = new HashSet<>();
        for (Arc arc : outline.arcs()) {
            byEnds.put(List.of(arc.from(), arc.to()), arc);
            byEnds.put(List.of(arc.to(), arc.from()), arc);
            ends.add(arc.from());
        }
        Map<Integer, Arc> parents = new HashMap<>();
        var onChords = new PlaneMesh(mesh.vertices());
        for (int first : next.keySet()) {
            if (!ends.contains(onChords.vertex(first))) {
                continue;
            }
            var path = new ArrayList<>(List.of(first));
            int last = after(first);
            for (; !ends.contains(mesh.vertex(last)); last = after(last)) {
                path.add(last);
            }
            Arc parent = Objects.requireNonNull(byEnds.get(List.of(mesh.vertex(first), mesh.vertex(last))));
            Arc arc = parent.from().equals(mesh.vertex(first)) ? parent : parent.reversed();
            ExactVector chord = arc.to().minus(arc.from());
            List<Rational> fractions = path.stream()
                    .skip(1)
                    .map(v -> mesh.vertex(v).minus(arc.from()).dot(chord).dividedBy(chord.dot(chord)))
                    .toList();
            List<Arc> parts = arc.cutAt(fractions, outline.digits());
            for (int i = 0; i < path.size(); i++) {
                arcs.put(path.get(i), parts.get(i));
                parents.put(path.get(i), parent);
                mesh.moveVertex(path.get(i), parts.get(i).from());
            }
        }
        Set<Arc> coarse = new HashSet<>();
        IntPredicate moved = vertex -> !mesh.vertex(vertex).equals(onChords.vertex(vertex));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.loop(cell);
            if (IntStream.of(loop).anyMatch(moved) && area(mesh, loop) < LEAST_AREA * area(onChords, loop)) {
                IntStream.of(loop).filter(moved).forEach(vertex -> coarse.add(parents.get(vertex)));
            }
        }
        if (coarse.isEmpty()) {
            rejected.apply(this).forEach(vertex -> coarse.add(parents.get(vertex)));
        }
        return coarse;
    }

    private static double area(PlaneMesh mesh, int[] loop) {
        ExactVector[] corners = IntStream.of(loop).mapToObj(mesh::vertex).toArray(ExactVector[]::new);
        return ExactVector.normal(corners).z().doubleValue();
    }
}
