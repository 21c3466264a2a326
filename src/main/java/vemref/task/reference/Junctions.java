package vemref.task.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Comparison;
import vemref.formula.Condition;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.generate.plane.PlanePoint;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.option.BoundaryKind;
import vemref.option.Option;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/**
 * Puts a vertex wherever a condition such as {@code y=0 and x>0.5} changes inside a side. A discrete problem moves such
 * a junction to the nearest vertex, but the continuous problem has it where the user wrote it.
 */
final class Junctions {
    /** Each comparison is tried at this many points of a side. */
    private static final int SAMPLES = 64;

    /** A junction this close to a vertex, relative to the side, is at the vertex: files are no more exact. */
    private static final Rational MARGIN = Rational.of(1, 100_000_000);

    /** A side lies along a comparison's zero line if it stays within this share of the values at the vertices. */
    private static final double ALONG = 1e-7;

    /** The digits of a junction beyond those of the eigenvalues. */
    private static final int GUARD = 10;

    private final Mesh mesh;
    private final int digits;
    private final Arithmetic<?> ar;

    /** For each boundary facet, where it is cut, from its end 0. */
    private final Map<Integer, Set<Rational>> cuts = new HashMap<>();

    private Junctions(Mesh mesh, int digits) {
        this.mesh = mesh;
        this.digits = digits + GUARD;
        this.ar = Precision.working(this.digits + 5).arithmetic();
    }

    /** The problem on the mesh with those vertices added. */
    static Problem problem(Mesh mesh, Settings settings, int digits) {
        var junctions = new Junctions(mesh, digits);
        Stream.concat(
                        Stream.of(Option.NEUMANN, Option.ROBIN, Option.STEKLOV)
                                .flatMap(option -> settings.all(option).stream()),
                        settings.all(Option.ALPHA).stream()
                                .map(entry -> entry.substring(0, Math.max(0, Formula.labelEnd(entry)))))
                .filter(where ->
                        Condition.looksLikeOne(where) && !mesh.boundaryTags().containsKey(where))
                .flatMap(where -> Condition.parse(where).combine(Stream::of, Stream::concat, Stream::concat))
                .forEach(junctions::cutAtZeros);
        if (junctions.cuts.isEmpty()) {
            return settings.problem(mesh);
        }
        // Not every zero changes the condition: x>0.5 has one on the side y = 1 too.
        Problem trial = settings.problem(junctions.cutMesh(point -> true));
        Map<Integer, Object> seen = new HashMap<>();
        Set<PlanePoint> changes = new HashSet<>();
        trial.mesh().boundaryFacets().forEach(facet -> {
            for (int vertex : trial.mesh().facetVertices().list(facet)) {
                if (!seen.computeIfAbsent(vertex, unused -> condition(trial, facet))
                        .equals(condition(trial, facet))) {
                    changes.add(point(trial.mesh(), vertex));
                }
            }
        });
        return settings.problem(junctions.cutMesh(changes::contains));
    }

    /** A value that is equal for boundary facets with the same condition. */
    static Object condition(Problem problem, int facet) {
        BoundaryKind kind = problem.boundary().kind(facet);
        return kind == BoundaryKind.ROBIN ? problem.equation().alpha().in(facet).toString() : kind;
    }

    private void cutAtZeros(Comparison comparison) {
        var sampler = comparison.sampler(ar, 2);
        ToDoubleFunction<PlanePoint> f =
                point -> sampler.apply(List.of(point.x(), point.y())).value();
        List<Rational> shares = IntStream.rangeClosed(0, SAMPLES)
                .mapToObj(i -> i == 0 ? MARGIN : i == SAMPLES ? Rational.ONE.minus(MARGIN) : Rational.of(i, SAMPLES))
                .toList();
        Map<Integer, double[]> samples = new HashMap<>();
        mesh.boundaryFacets()
                .forEach(facet -> samples.put(
                        facet,
                        shares.stream()
                                .mapToDouble(t -> f.applyAsDouble(along(facet, t)))
                                .toArray()));
        double range =
                samples.values().stream().mapToDouble(Junctions::greatest).max().orElseThrow();
        samples.forEach((facet, values) -> {
            for (int i = 0; i < SAMPLES && greatest(values) > ALONG * range; i++) {
                if (values[i] * values[i + 1] <= 0 && values[i] != 0) {
                    Rational zero = zero(f, facet, shares.get(i), shares.get(i + 1));
                    cuts.computeIfAbsent(facet, unused -> new TreeSet<>()).add(zero);
                }
            }
        });
    }

    private static double greatest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Bisects, and takes the simplest fraction that is left, so that 1/3 comes out exactly. */
    private Rational zero(ToDoubleFunction<PlanePoint> f, int facet, Rational from, Rational to) {
        double sign = Math.signum(f.applyAsDouble(along(facet, from)));
        Rational low = from;
        Rational high = to;
        for (int i = 0; i < digits * Math.log(10) / Math.log(2); i++) {
            Rational middle = low.plus(high).scalb(-1);
            if (Math.signum(f.applyAsDouble(along(facet, middle))) == sign) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Rational slack = high.minus(low);
        return simplest(low.minus(slack), high.plus(slack));
    }

    /** The fraction of least denominator between two positive ones, by their continued fractions. */
    private static Rational simplest(Rational low, Rational high) {
        Rational whole = Rational.of(low.truncate(), BigInteger.ONE);
        if (whole.equals(low)) {
            return whole;
        }
        if (whole.plus(Rational.ONE).compareTo(high) <= 0) {
            return whole.plus(Rational.ONE);
        }
        return whole.plus(Rational.ONE.dividedBy(
                simplest(Rational.ONE.dividedBy(high.minus(whole)), Rational.ONE.dividedBy(low.minus(whole)))));
    }

    private PlanePoint along(int facet, Rational share) {
        return point(mesh, mesh.edgeVertex(facet, 0)).towards(point(mesh, mesh.edgeVertex(facet, 1)), share);
    }

    private static PlanePoint point(Mesh mesh, int vertex) {
        return new PlanePoint(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1));
    }

    /** The mesh with those of the cuts that are wanted. Cells keep their numbers, groups and tags. */
    private Mesh cutMesh(Predicate<PlanePoint> wanted) {
        var draft = new MeshDraft(2);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            draft.addVertex(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1));
        }
        Map<Integer, List<Integer>> added = new HashMap<>();
        cuts.forEach((facet, shares) -> added.put(
                facet,
                shares.stream()
                        .map(share -> along(facet, share))
                        .filter(wanted)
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
