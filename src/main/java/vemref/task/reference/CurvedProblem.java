package vemref.task.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.formula.Condition;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.mesh.PointLocation;
import vemref.mesh.generate.curved.Arc;
import vemref.mesh.generate.curved.CurvedMesh;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.mesh.generate.curved.PullBack;
import vemref.mesh.generate.curved.TriangleMap;
import vemref.mesh.generate.plane.Outline;
import vemref.mesh.generate.plane.PlaneMesh;
import vemref.mesh.generate.unstructured.Delaunay;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.output.Numbers;
import vemref.polynomial.Polytope;
import vemref.polynomial.Rules;
import vemref.problem.Problem;
import vemref.problem.assembly.PointValues;
import vemref.problem.equation.Equation;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/**
 * A problem on a curved domain, as an equivalent one on straight triangles. With the map F from those onto the domain and its
 * Jacobian J, K becomes det J · J⁻¹KJ⁻ᵀ, V and ρ gain the factor det J, and boundary terms the stretch of their edge.
 */
final class CurvedProblem {
    /** The geometry has so many digits more than the eigenvalues, and these have 12 at least. */
    private static final int GUARD_DIGITS = 6;

    /** A change of condition this close to the end of a side is at the corner, and an interface that bends so little is straight. */
    private static final double ROUND_OFF = 1e-12;

    /** A Gauss rule of this degree gives the length of an arc to double precision. */
    private static final int LENGTH_RULE = 39;

    /** A point that misses the domain by this share of its extent may have been typed with two digits. */
    private static final double JUST_OUTSIDE = 0.015;

    final PullBack pullBack;

    /** The user's problem on the straight triangles, for its conditions and warnings. */
    final Problem given;

    /** The same with each formula replaced by the branch that holds on the whole curved triangle or arc. */
    final AnalyticPieces onBranches;

    private final Settings settings;
    private final int digits;
    private final int digitsOfPlaces;
    private final Mesh mesh;
    private final Map<Integer, BoundaryEdge> edges;
    private Set<ExactVector> singularPointsOfData = Set.of();

    /** Cuts the sides wherever a condition or a coefficient changes, and triangulates the domain. */
    CurvedProblem(CurvedOutline outline, Settings settings, int wantedDigits, int digitsOfPlaces) {
        this.settings = settings;
        this.digits = Math.max(12, wantedDigits) + GUARD_DIGITS;
        this.digitsOfPlaces = digitsOfPlaces;
        CurvedOutline sides = outline.uncut(digits);
        Set<Formula> switches = Junctions.switches(Set.of(), settings);
        Problem rough = problemOn(CurvedMesh.of(cutAtZeros(sides, switches), Outline::coarseTriangles));
        switches.addAll(Zeros.switches(rough.equation().formulas()));
        CurvedOutline cut = cutAtZeros(sides, switches).separated();
        // Bounds on c ∘ F cost far more than bounds on c, so varying data get a thin layer of mapped triangles.
        Problem pieces = AnalyticPieces.of(rough, digitsOfPlaces).problem();
        boolean vary = IntStream.range(0, pieces.mesh().cellCount()).anyMatch(c -> AnalyticPieces.vary(pieces, c));
        pullBack = new PullBack(vary ? cut.halved().halved() : cut, polygon -> triangles(polygon, rough));
        Problem unchecked = problemOn(pullBack.triangles());
        mesh = unchecked.mesh();
        edges = BoundaryEdge.of(mesh);
        // The signs count in the true domain, which is neither inside nor around the polygon of the chords.
        List<String> doubts = composed(unchecked.equation()).refuseNegative(mesh);
        given = unchecked.with(unchecked.equation().warned(doubts));
        onBranches =
                new AnalyticPieces(AnalyticPieces.onBranches(given, this::cover, this::onArc), singularPointsOfData);
    }

    /** Each part between two zeros is also halved, since its chord could lie on the line of a jump. */
    private CurvedOutline cutAtZeros(CurvedOutline sides, Set<Formula> switches) {
        CurvedOutline cut = sides.cutAt(side -> {
            var zeros = new TreeSet<Rational>(
                    (s, t) -> s.minus(t).abs().doubleValue() < Math.pow(10, -digits) ? 0 : s.compareTo(t));
            for (Formula f : switches) {
                var found =
                        new Zeros(side.along(f), digitsOfPlaces).between(ExactVector.of(0, 0), ExactVector.of(1, 0));
                if (found.isEmpty() && !side.liesOnZerosOf(f)) {
                    throw Junctions.inseparable(f, side.from());
                }
                found.orElse(List.of()).forEach(zero -> zeros.add(zero.x()));
            }
            zeros.removeIf(t -> t.doubleValue() <= ROUND_OFF || t.doubleValue() >= 1 - ROUND_OFF);
            return List.copyOf(zeros);
        });
        return cut.halved();
    }

    /** Well-shaped triangles with every corner of the polygon as a vertex, which follow the straight jumps of the data. */
    private PlaneMesh triangles(Outline polygon, Problem rough) {
        PlaneMesh first = polygon.coarseTriangles();
        Mesh plain = Delaunay.refined(first).draft().buildTrusted();
        int anyFacet = rough.mesh().boundaryFacets().findFirst().orElseThrow();
        AnalyticPieces cut = AnalyticPieces.of(rough.refined(plain, cell -> 0, facet -> anyFacet), digitsOfPlaces);
        singularPointsOfData = cut.singularPoints();
        Set<ExactVector> fixed = new HashSet<>(singularPointsOfData);
        fixed.addAll(first.vertices());
        IntUnaryOperator classes = AnalyticPieces.classes(cell -> AnalyticPieces.formulas(cut.problem(), cell));
        return CoarseMesh.of(cut.problem().mesh(), classes, facet -> 0, fixed, true)
                .tiling(cell -> 1);
    }

    /** The problem on straight triangles. Each condition is decided on the arcs, and becomes a tag of its own name. */
    private Problem problemOn(CurvedMesh triangles) {
        MeshDraft draft = triangles.mesh().draft();
        for (String where : Junctions.conditions(Set.of(), settings)) {
            Condition condition = Condition.parse(where);
            var taken = new TreeMap<>(triangles.arcs());
            taken.values().removeIf(arc -> !holds(condition, arc));
            if (taken.isEmpty()) {
                throw new InputException("The condition '" + where + "' holds on no part of the boundary.");
            }
            taken.forEach((vertex, arc) ->
                    draft.tagFacet(where, new int[] {vertex, triangles.next().get(vertex)}));
        }
        return settings.uncheckedProblem(draft.buildTrusted());
    }

    private static boolean holds(Condition condition, Arc arc) {
        return condition.combine(c -> c.holds(arc.signOf(c.difference())), Boolean::logicalAnd, Boolean::logicalOr);
    }

    /** The arc of a boundary facet, with the domain on its left. */
    private Arc arc(int facet) {
        BoundaryEdge edge = Objects.requireNonNull(edges.get(facet));
        return pullBack.triangles().arc(edge.a(), edge.b()).orElseThrow();
    }

    /** Whether a facet is the chord of a curved side. */
    boolean isCurved(int facet) {
        return edges.containsKey(facet) && !arc(facet).isStraight();
    }

    /** The true length of a boundary facet. */
    double length(int facet) {
        Arithmetic<Double> ar = Arithmetics.doubles();
        var rule = Polytope.unitInterval(ar, new Rules<>(ar)).rule(LENGTH_RULE);
        return rule.integrate(arc(facet).speed().at(rule.points())).get(0, 0);
    }

    /** Triangles that cover the image of a cell. */
    private Stream<ExactVector[]> cover(int cell) {
        IntStream chords = IntStream.of(mesh.cellFacets().list(cell)).filter(this::isCurved);
        Stream<ExactVector[]> hulls =
                chords.mapToObj(facet -> arc(facet).outerHull().toArray(ExactVector[]::new));
        return Stream.concat(AnalyticPieces.triangles(mesh, cell), hulls);
    }

    private Formula onArc(Formula f, BoundaryEdge edge) {
        return isCurved(edge.facet()) ? f.onBranch(arc(edge.facet())::signOf) : AnalyticPieces.onEdge(f, edge);
    }

    /** The coefficients as functions on the straight triangles, c ∘ F. */
    Equation composed(Equation equation) {
        return equation.mapped(
                mesh,
                cell -> c -> pullBack.map(cell).map(map -> map.composed(c)).orElse(c),
                facet -> c -> mapAtArc(facet).map(map -> map.composed(c)).orElse(c));
    }

    /** The equivalent problem, whose modes are u ∘ F. */
    Problem pulledBack() {
        Equation equation = onBranches.problem().equation();
        return given.with(equation.transformed(
                mesh,
                cell -> K -> pullBack.map(cell).map(map -> map.diffusion(K)).orElse(K),
                cell -> c -> pullBack.map(cell).map(map -> map.onArea(c)).orElse(c),
                facet -> c -> mapAtArc(facet).map(F -> F.onEdge(c, arc(facet))).orElse(c)));
    }

    private Optional<TriangleMap> mapAtArc(int facet) {
        return isCurved(facet)
                ? pullBack.map(Objects.requireNonNull(edges.get(facet)).cell())
                : Optional.empty();
    }

    /**
     * The vertices at which the modes may be singular. At all others the pulled-back coefficients jump, but u is analytic,
     * and so u ∘ F is analytic on each triangle.
     */
    List<Integer> corners(CoarseMesh coarse) {
        Problem problem = onBranches.problem();
        Function<Triangle, Object> data = t -> AnalyticPieces.formulas(problem, t.cell());
        var corners = new ArrayList<Integer>();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            ExactVector point = coarse.point(vertex);
            List<Triangle> fan = coarse.fan(vertex);
            List<Vector3> interfaces = fan.stream()
                    .filter(t ->
                            !data.apply(coarse.leftOf(t.b(), t.a()).orElse(t)).equals(data.apply(t)))
                    .map(t -> coarse.point(t.b()).minus(point).rounded())
                    .toList();
            boolean straight = interfaces.isEmpty()
                    || (interfaces.size() == 2
                            && Math.abs(interfaces.get(0).angleTo(interfaces.get(1))) >= Math.PI - ROUND_OFF);
            int in = coarse.facet(fan.get(fan.size() - 1).c(), vertex).orElse(-1);
            int out = coarse.facet(vertex, fan.get(0).b()).orElse(-1);
            if (singularPointsOfData.contains(point) || !straight || (in >= 0 && !continues(problem, in, out))) {
                corners.add(vertex);
            }
        }
        return corners;
    }

    /** Whether both the curve and the condition go on analytically from one facet to the next. */
    private boolean continues(Problem problem, int facet, int next) {
        return AnalyticPieces.condition(problem, facet).equals(AnalyticPieces.condition(problem, next))
                && arc(facet).isContinuedBy(arc(next));
    }

    /** The points of the straight triangles at which u ∘ F has the values that the user asks for. */
    List<PointLocation> preimagesOfPoints(double extent) {
        return settings.points(2).stream().map(point -> preimage(point, extent)).toList();
    }

    private PointLocation preimage(List<Rational> coordinates, double extent) {
        ExactVector point = ExactVector.of(coordinates);
        Optional<ExactVector> inside =
                pullBack.preimage(point, Precision.working(digits + 5).arithmetic());
        if (inside.isPresent()) {
            return PointLocation.of(mesh, List.of(inside.get().x(), inside.get().y()));
        }
        String outside = "--at " + PointValues.describe(coordinates) + " lies outside the domain";
        Arc.Foot foot = edges.keySet().stream()
                .flatMap(facet -> arc(facet).nearest(point, JUST_OUTSIDE * extent).stream())
                .min(Comparator.comparingDouble(Arc.Foot::distance))
                .orElseThrow(() -> new InputException(outside + "."));
        String warning = outside + ", by " + Numbers.significant(foot.distance(), 2)
                + ". The values are those at the nearest point of the boundary.";
        return new PointLocation(List.of(foot.onChord().x(), foot.onChord().y()), List.of(warning));
    }
}
