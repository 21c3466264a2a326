package vemref.task.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.formula.Comparison;
import vemref.formula.Condition;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.geometry.ExactVector;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.options.Settings;

/**
 * Puts a vertex wherever a condition such as {@code y=0 and x>0.5} changes inside a side, or α jumps or kinks. A discrete
 * problem moves such a junction to the nearest vertex, but the continuous problem has it where the user wrote it.
 */
final class Junctions {
    /** A change of condition this close to a vertex, relative to the side, is at the vertex: files are no more exact. */
    private static final double MARGIN = 1e-8;

    /** No edge can be shorter than this share of its side. */
    private static final double ROUND_OFF = 1e-14;

    private final Mesh mesh;

    /** The cuts within the margin of a vertex, each with the length of that margin. */
    private final Map<ExactVector, Double> nearVertex = new HashMap<>();

    /** For each boundary facet, the points at which it is cut. */
    private final Map<Integer, Set<ExactVector>> cuts = new HashMap<>();

    private Junctions(Mesh mesh) {
        this.mesh = mesh;
    }

    /** The problem on the mesh with those vertices added, which are placed to so many digits. */
    static Problem problem(Mesh mesh, Settings settings, int digits) {
        var junctions = new Junctions(mesh);
        switches(mesh.boundaryTags(), settings).forEach(f -> junctions.cutAtZeros(f, new Zeros(f, digits)));
        if (junctions.cuts.isEmpty()) {
            return settings.problem(mesh);
        }
        Set<ExactVector> changes = junctions.changes(settings, point -> !junctions.nearVertex.containsKey(point));
        if (!junctions.nearVertex.isEmpty()
                && conditions(mesh.boundaryTags(), settings).stream()
                        .anyMatch(where -> Condition.parse(where).margin() < Math.sqrt(MARGIN))) {
            changes.addAll(junctions.windowsAtVertices(settings));
        }
        return settings.problem(junctions.cutMesh(changes::contains));
    }

    /**
     * The changes close to a vertex that enclose a window, as those of {@code x+y>1e-9} do. A Dirichlet window matters however
     * small it is. A single change, as in {@code x<1e-9}, only allows for round-off.
     */
    private List<ExactVector> windowsAtVertices(Settings settings) {
        try {
            Set<ExactVector> changes = changes(settings, point -> true);
            return changes.stream()
                    .filter(p -> changes.stream()
                            .anyMatch(q -> !q.equals(p) && distance(p, q) <= 2 * nearVertex.getOrDefault(p, 0.0)))
                    .toList();
        } catch (InputException overlap) {
            // Two parts such as x<1e-9 and y<1e-9 overlap only in their allowances.
            return List.of();
        }
    }

    /** The vertices and wanted cuts at which the condition changes. Not every zero is one: x>0.5 has one on the side y = 1 too. */
    private Set<ExactVector> changes(Settings settings, Predicate<ExactVector> wanted) {
        Problem trial = settings.problem(cutMesh(wanted));
        Map<ExactVector, Object> seen = new HashMap<>();
        Set<ExactVector> changes = new HashSet<>();
        boundaryEdges(trial.mesh()).forEach((facet, ends) -> {
            Object condition = trial.boundary().kind(facet) == BoundaryKind.ROBIN
                    ? AnalyticPieces.onFacet(trial.equation().alpha().in(facet).formula(), ends.get(0), ends.get(1))
                    : trial.boundary().kind(facet);
            ends.stream()
                    .filter(end ->
                            !seen.computeIfAbsent(end, unused -> condition).equals(condition))
                    .forEach(changes::add);
        });
        return changes;
    }

    /** The two ends of each boundary facet, in the order that has the domain on the left. */
    static Map<Integer, List<ExactVector>> boundaryEdges(Mesh mesh) {
        Map<Integer, List<ExactVector>> edges = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            for (int i = 0; i < loop.length; i++) {
                int facet = mesh.cellFacets().get(cell, i);
                if (mesh.isBoundary(facet)) {
                    edges.put(facet, List.of(point(mesh, loop[i]), point(mesh, loop[(i + 1) % loop.length])));
                }
            }
        }
        return edges;
    }

    /** The number of vertices at which the boundary bends. */
    static int cornerCount(Mesh mesh) {
        var edges = boundaryEdges(mesh).values();
        Map<ExactVector, ExactVector> next = new HashMap<>();
        edges.forEach(edge -> next.put(edge.get(0), edge.get(1)));
        return (int) edges.stream()
                .filter(edge -> edge.get(0)
                                .turn(edge.get(1), next.getOrDefault(edge.get(1), edge.get(1)))
                                .signum()
                        != 0)
                .count();
    }

    static ExactVector point(Mesh mesh, int vertex) {
        return new ExactVector(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1));
    }

    /** Those of the user's parts of the boundary that are given by a condition, and not by one of these tags. */
    static List<String> conditions(Map<String, int[]> tags, Settings settings) {
        return Stream.concat(
                        Stream.of(Option.NEUMANN, Option.ROBIN, Option.STEKLOV)
                                .flatMap(option -> settings.all(option).stream()),
                        settings.all(Option.ALPHA).stream()
                                .map(entry -> entry.substring(0, Math.max(0, Formula.labelEnd(entry)))
                                        .strip()))
                .filter(where -> Condition.looksLikeOne(where) && !tags.containsKey(where))
                .distinct()
                .toList();
    }

    /** Formulas whose zeros include every point at which a boundary condition or the branch of α changes. */
    static List<Formula> switches(Map<String, int[]> tags, Settings settings) {
        List<String> alphas = settings.all(Option.ALPHA);
        List<Formula> differences = conditions(tags, settings).stream()
                .flatMap(where -> Condition.parse(where).combine(Stream::of, Stream::concat, Stream::concat))
                .map(Comparison::difference)
                .toList();
        Stream<Formula> values =
                alphas.stream().map(entry -> Formula.parse(entry.substring(Formula.labelEnd(entry) + 1)));
        return Stream.concat(
                        differences.stream().flatMap(f -> f.factors().stream()),
                        Zeros.switches(Stream.concat(differences.stream(), values)).stream())
                .distinct()
                .toList();
    }

    private void cutAtZeros(Formula f, Zeros zeros) {
        mesh.boundaryFacets().forEach(facet -> {
            ExactVector a = point(mesh, mesh.edgeVertex(facet, 0));
            ExactVector b = point(mesh, mesh.edgeVertex(facet, 1));
            List<ExactVector> found = zeros.between(a, b)
                    .orElseThrow(() -> new ComputationException(
                            "No digit could be confirmed. The points at which '" + f + "' changes on the side from " + a
                                    + " to " + b + " are too many, or cannot be separated."));
            for (ExactVector zero : found) {
                double share = Math.min(distance(zero, a), distance(zero, b)) / distance(a, b);
                if (share > ROUND_OFF) {
                    cuts.computeIfAbsent(facet, unused -> new HashSet<>()).add(zero);
                }
                if (share <= MARGIN) {
                    nearVertex.put(zero, MARGIN * distance(a, b));
                }
            }
        });
    }

    private static double distance(ExactVector a, ExactVector b) {
        return b.minus(a).rounded().length();
    }

    /** The mesh with those of the cuts that are wanted. Cells keep their numbers, groups and tags. */
    private Mesh cutMesh(Predicate<ExactVector> wanted) {
        var draft = new MeshDraft(2);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            draft.addVertex(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1));
        }
        Map<Integer, List<Integer>> added = new HashMap<>();
        cuts.forEach((facet, points) -> added.put(
                facet,
                points.stream()
                        .filter(wanted)
                        .sorted(Comparator.comparing(point -> point.minus(point(mesh, mesh.edgeVertex(facet, 0)))
                                .squaredLength()))
                        .map(point -> draft.addVertex(point.x(), point.y()))
                        .toList()));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            var loop = new ArrayList<Integer>();
            for (int i = 0; i < mesh.cellVertices().length(cell); i++) {
                loop.add(mesh.cellVertices().get(cell, i));
                int start = loop.size();
                for (int vertex : added.getOrDefault(mesh.cellFacets().get(cell, i), List.of())) {
                    loop.add(mesh.isOutward(cell, i) ? loop.size() : start, vertex);
                }
            }
            draft.addPolygon(loop.stream().mapToInt(Integer::intValue).toArray(), mesh.region(cell), 0);
        }
        mesh.boundaryTags().forEach((tag, facets) -> {
            for (int facet : facets) {
                draft.tagFacet(
                        tag,
                        IntStream.concat(
                                        IntStream.of(mesh.facetVertices().list(facet)),
                                        added.getOrDefault(facet, List.of()).stream()
                                                .mapToInt(Integer::intValue))
                                .toArray());
            }
        });
        draft.inheritGroups(mesh, IntStream.range(0, mesh.cellCount()).toArray());
        mesh.warnings().forEach(draft::warn);
        return draft.buildTrusted();
    }
}
