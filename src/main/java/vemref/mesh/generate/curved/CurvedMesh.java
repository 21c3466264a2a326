package vemref.mesh.generate.curved;

import static vemref.mesh.generate.plane.PlaneMesh.edgeKey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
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
            var fitted = new CurvedMesh(mesh, new TreeMap<>(), boundaryEdges(mesh));
            Set<Arc> coarse = fitted.fit(outline, rejected);
            if (coarse.isEmpty()) {
                return fitted;
            }
            if (round == MOST_ROUNDS) {
                throw CurvedOutline.notSmooth(outline.arcs().stream()
                        .filter(coarse::contains)
                        .findFirst()
                        .orElseThrow());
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
        Map<Integer, ExactVector> moved = new HashMap<>();
        for (int first : next.keySet().stream()
                .filter(v -> ends.contains(mesh.vertex(v)))
                .toList()) {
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
                if (i > 0 && !arc.isStraight()) {
                    moved.put(path.get(i), mesh.vertex(path.get(i)));
                    mesh.moveVertex(path.get(i), parts.get(i).from());
                }
            }
        }
        Set<Arc> coarse = new HashSet<>();
        for (int cell = 0; cell < mesh.cellCount() && !moved.isEmpty(); cell++) {
            List<Integer> loop = Arrays.stream(mesh.loop(cell)).boxed().toList();
            if (loop.stream().anyMatch(moved::containsKey)
                    && area(loop, mesh::vertex) < 0.7 * area(loop, v -> moved.getOrDefault(v, mesh.vertex(v)))) {
                loop.stream().filter(moved::containsKey).forEach(v -> coarse.add(parents.get(v)));
            }
        }
        if (coarse.isEmpty()) {
            rejected.apply(this).forEach(vertex -> coarse.add(parents.get(vertex)));
        }
        return coarse;
    }

    /** For each vertex on the boundary, the next one with the domain on the left. */
    private static Map<Integer, Integer> boundaryEdges(PlaneMesh mesh) {
        Map<Long, int[]> unpaired = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.loop(cell);
            for (int i = 0; i < loop.length; i++) {
                int to = loop[(i + 1) % loop.length];
                if (unpaired.remove(edgeKey(to, loop[i])) == null) {
                    unpaired.put(edgeKey(loop[i], to), new int[] {loop[i], to});
                }
            }
        }
        Map<Integer, Integer> edges = new TreeMap<>();
        unpaired.values().forEach(edge -> edges.put(edge[0], edge[1]));
        return edges;
    }

    private static double area(List<Integer> loop, Function<Integer, ExactVector> point) {
        double sum = 0;
        for (int i = 2; i < loop.size(); i++) {
            sum += point.apply(loop.get(0))
                    .turn(point.apply(loop.get(i - 1)), point.apply(loop.get(i)))
                    .doubleValue();
        }
        return sum / 2;
    }
}
