package vemref.task.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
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
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.options.Settings;

/**
 * Puts a vertex wherever a condition such as {@code y=0 and x>0.5} changes inside a side, or α jumps or kinks. A discrete
 * problem moves such a junction to the nearest vertex, but the continuous problem has it where the user wrote it.
 *
 * @param cuts for each boundary facet, the points at which it may be cut, in their order along the boundary
 */
record Junctions(Mesh mesh, Settings settings, Map<Integer, Set<ExactVector>> cuts) {
    /** A change of condition this close to a vertex, relative to the side, is at the vertex: files are no more exact. */
    private static final double MARGIN = 1e-8;

    /** No edge can be shorter than this share of its side. */
    private static final double ROUND_OFF = 1e-14;

    /** The problem on the mesh with those vertices added, which are placed to so many digits. */
    static Problem problem(Mesh mesh, Settings settings, int digits) {
        Map<Integer, Set<ExactVector>> cuts = new HashMap<>();
        // The cuts within the margin of a vertex, each with the length of that margin.
        Map<ExactVector, Double> nearVertex = new HashMap<>();
        Collection<BoundaryEdge> edges = BoundaryEdge.of(mesh).values();
        for (Formula f : switches(mesh.boundaryTags().keySet(), settings)) {
            var zeros = new Zeros(f, digits);
            for (BoundaryEdge edge : edges) {
                ExactVector a = edge.from();
                ExactVector b = edge.to();
                for (ExactVector zero : zeros.between(a, b).orElseThrow(() -> inseparable(f, a + " to " + b))) {
                    double share = Math.min(zero.distance(a), zero.distance(b)) / a.distance(b);
                    if (share > ROUND_OFF) {
                        Comparator<ExactVector> along = Comparator.comparing(b.minus(a)::dot);
                        cuts.computeIfAbsent(edge.facet(), unused -> new TreeSet<>(along))
                                .add(zero);
                    }
                    if (share <= MARGIN) {
                        nearVertex.put(zero, MARGIN * a.distance(b));
                    }
                }
            }
        }
        var junctions = new Junctions(mesh, settings, cuts);
        return settings.problem(cuts.isEmpty() ? mesh : junctions.cutMesh(junctions.kept(nearVertex)));
    }

    /** The failure to find the zeros of a formula on the side that starts at a point. */
    static ComputationException inseparable(Formula f, Object from) {
        return new ComputationException("No digit could be confirmed. The points at which '" + f
                + "' changes on the side from " + from + " are too many, or cannot be separated.");
    }

    /** Those of the user's parts of the boundary that are given by a condition, and not by one of these tags. */
    static List<String> conditions(Set<String> tags, Settings settings) {
        var parts = new LinkedHashSet<String>();
        List.of(Option.NEUMANN, Option.ROBIN, Option.STEKLOV).forEach(option -> parts.addAll(settings.all(option)));
        for (String entry : settings.all(Option.ALPHA)) {
            parts.add(entry.substring(0, Math.max(0, Formula.labelEnd(entry))).strip());
        }
        parts.removeIf(where -> !Condition.looksLikeOne(where) || tags.contains(where));
        return List.copyOf(parts);
    }

    /** Formulas whose zeros include every point at which a boundary condition or the branch of α changes. */
    static Set<Formula> switches(Set<String> tags, Settings settings) {
        var formulas = new ArrayList<Formula>();
        for (String where : conditions(tags, settings)) {
            Stream<Comparison> parts = Condition.parse(where).combine(Stream::of, Stream::concat, Stream::concat);
            parts.map(Comparison::difference).forEach(formulas::add);
        }
        var switches = new LinkedHashSet<Formula>();
        formulas.forEach(difference -> switches.addAll(difference.factors()));
        settings.all(Option.ALPHA).forEach(a -> formulas.add(Formula.parse(a.substring(Formula.labelEnd(a) + 1))));
        switches.addAll(Zeros.switches(formulas));
        return switches;
    }

    /**
     * The cuts at which the condition changes. Close to a vertex they must enclose a window, as those of {@code x+y>1e-9} do,
     * since a Dirichlet window matters however small it is. A single change, as in {@code x<1e-9}, only allows for round-off.
     */
    private Predicate<ExactVector> kept(Map<ExactVector, Double> nearVertex) {
        Set<ExactVector> clear = changes(point -> !nearVertex.containsKey(point));
        Stream<Condition> conditions =
                conditions(mesh.boundaryTags().keySet(), settings).stream().map(Condition::parse);
        if (nearVertex.isEmpty() || conditions.noneMatch(condition -> condition.margin() < Math.sqrt(MARGIN))) {
            return clear::contains;
        }
        try {
            Set<ExactVector> all = changes(point -> true);
            for (ExactVector p : all) {
                if (all.stream().anyMatch(q -> !q.equals(p) && p.distance(q) <= 2 * nearVertex.getOrDefault(p, 0.0))) {
                    clear.add(p);
                }
            }
            return clear::contains;
        } catch (InputException overlap) {
            // Two parts such as x<1e-9 and y<1e-9 overlap only in their allowances.
            return clear::contains;
        }
    }

    /** The vertices and wanted cuts at which the condition changes. Not every zero is one: x>0.5 has one on the side y = 1 too. */
    private Set<ExactVector> changes(Predicate<ExactVector> wanted) {
        Problem trial = settings.problem(cutMesh(wanted));
        Map<ExactVector, Object> seen = new HashMap<>();
        Set<ExactVector> changes = new HashSet<>();
        for (BoundaryEdge edge : BoundaryEdge.of(trial.mesh()).values()) {
            Object given = AnalyticPieces.condition(trial, edge.facet());
            Object condition = given instanceof Formula alpha ? AnalyticPieces.onEdge(alpha, edge) : given;
            for (ExactVector end : List.of(edge.from(), edge.to())) {
                if (!seen.computeIfAbsent(end, unused -> condition).equals(condition)) {
                    changes.add(end);
                }
            }
        }
        return changes;
    }

    /** The mesh with those of the cuts that are wanted. Cells keep their numbers, groups and tags. */
    private Mesh cutMesh(Predicate<ExactVector> wanted) {
        var draft = new MeshDraft(2);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            draft.addVertex(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1));
        }
        Map<Integer, int[]> added = new HashMap<>();
        cuts.forEach((facet, points) -> added.put(
                facet,
                points.stream()
                        .filter(wanted)
                        .mapToInt(p -> draft.addVertex(p.x(), p.y()))
                        .toArray()));
        IntFunction<IntStream> inside = facet -> IntStream.of(added.getOrDefault(facet, new int[0]));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            IntStream.Builder loop = IntStream.builder();
            for (int i = 0; i < mesh.cellVertices().length(cell); i++) {
                loop.add(mesh.cellVertices().get(cell, i));
                inside.apply(mesh.cellFacets().get(cell, i)).forEach(loop);
            }
            draft.addPolygon(loop.build().toArray(), mesh.region(cell), 0);
        }
        mesh.boundaryTags().forEach((tag, facets) -> {
            for (int facet : facets) {
                IntStream ends = IntStream.of(mesh.facetVertices().list(facet));
                draft.tagFacet(tag, IntStream.concat(ends, inside.apply(facet)).toArray());
            }
        });
        draft.inheritGroups(mesh, IntStream.range(0, mesh.cellCount()).toArray());
        mesh.warnings().forEach(draft::warn);
        return draft.buildTrusted();
    }
}
