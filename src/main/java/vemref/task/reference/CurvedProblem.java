package vemref.task.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.formula.Condition;
import vemref.formula.Formula;
import vemref.formula.Patch;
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
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.output.Numbers;
import vemref.polynomial.Polytope;
import vemref.polynomial.Quadrature;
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

    private final Settings settings;
    private final int digits;
    private final int digitsOfPlaces;
    private final PullBack pullBack;
    private final Problem given;

    /** The arc of each boundary facet, with the domain on its left. */
    private final Map<Integer, Arc> arcs = new HashMap<>();

    /** A cell of each facet. */
    private final Map<Integer, Integer> cells = new HashMap<>();

    private Set<ExactVector> singularPointsOfData = Set.of();

    /** Cuts the sides wherever a condition or a coefficient changes, and triangulates the domain. */
    CurvedProblem(CurvedOutline outline, Settings settings, int wantedDigits, int digitsOfPlaces) {
        this.settings = settings;
        this.digits = Math.max(12, wantedDigits) + GUARD_DIGITS;
        this.digitsOfPlaces = digitsOfPlaces;
        CurvedOutline sides = outline.uncut(digits);
        List<Formula> ofConditions = Junctions.switches(Map.of(), settings);
        Problem rough = problemOn(CurvedMesh.of(cutAtZeros(sides, ofConditions), Outline::coarseTriangles));
        List<Formula> all = Stream.concat(
                        ofConditions.stream(), Zeros.switches(rough.equation().formulas().stream()).stream())
                .toList();
        CurvedOutline cut = cutAtZeros(sides, all).separated();
        // Bounds on c ∘ F cost far more than bounds on c, so varying data get a thin layer of mapped triangles.
        Problem pieces = AnalyticPieces.of(rough, digitsOfPlaces).problem();
        boolean dataVary = IntStream.range(0, pieces.mesh().cellCount())
                .anyMatch(
                        cell -> !AnalyticPieces.formulas(pieces, cell).stream().allMatch(Formula::isConstant));
        pullBack = new PullBack(dataVary ? cut.halved().halved() : cut, polygon -> triangles(polygon, rough));
        Problem unchecked = problemOn(pullBack.triangles());
        Mesh mesh = unchecked.mesh();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] loop = mesh.cellVertices().list(cell);
            for (int i = 0; i < 3; i++) {
                int facet = mesh.cellFacets().get(cell, i);
                cells.put(facet, cell);
                pullBack.triangles().arc(loop[i], loop[(i + 1) % 3]).ifPresent(arc -> arcs.put(facet, arc));
            }
        }
        // The signs count in the true domain, which is neither inside nor around the polygon of the chords.
        List<String> doubts = composed(unchecked.equation(), mesh).refuseNegative(mesh);
        given = new Problem(
                mesh,
                unchecked.method(),
                unchecked.boundary(),
                unchecked.equation().warned(doubts));
    }

    /** Each part between two zeros is also halved, since its chord could lie on the line of a jump. */
    private CurvedOutline cutAtZeros(CurvedOutline sides, List<Formula> switches) {
        CurvedOutline cut = sides.cutAt(side -> {
            var zeros = new TreeSet<Rational>(
                    (s, t) -> s.minus(t).abs().doubleValue() < Math.pow(10, -digits) ? 0 : s.compareTo(t));
            for (Formula f : switches) {
                new Zeros(side.along(f), digitsOfPlaces)
                        .between(ExactVector.of(0, 0), ExactVector.of(1, 0))
                        .or(() -> Optional.of(List.<ExactVector>of()).filter(none -> side.liesOnZerosOf(f)))
                        .orElseThrow(() -> new ComputationException(
                                "No digit could be confirmed. The points at which '" + f + "' changes on the side from "
                                        + side.from() + " are too many, or cannot be separated."))
                        .forEach(zero -> zeros.add(zero.x()));
            }
            return zeros.stream()
                    .filter(t -> t.doubleValue() > ROUND_OFF && t.doubleValue() < 1 - ROUND_OFF)
                    .toList();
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
        IntStream.range(0, first.vertexCount()).mapToObj(first::vertex).forEach(fixed::add);
        Map<Object, Integer> classes = new HashMap<>();
        CoarseMesh coarse = CoarseMesh.of(
                cut.problem().mesh(),
                cell -> classes.computeIfAbsent(AnalyticPieces.formulas(cut.problem(), cell), unused -> cell),
                facet -> 0,
                fixed,
                true);
        var triangles = new PlaneMesh();
        for (var t : coarse.triangles()) {
            while (triangles.vertexCount() <= Math.max(t.a(), Math.max(t.b(), t.c()))) {
                triangles.addVertex(coarse.point(triangles.vertexCount()));
            }
            triangles.addCell(1, t.a(), t.b(), t.c());
        }
        return triangles;
    }

    /** The problem on straight triangles. Each condition is decided on the arcs, and becomes a tag of its own name. */
    private Problem problemOn(CurvedMesh triangles) {
        MeshDraft draft = triangles.mesh().draft();
        for (String where : Junctions.conditions(Map.of(), settings)) {
            Condition condition = Condition.parse(where);
            List<Integer> taken = triangles.arcs().keySet().stream()
                    .filter(vertex -> condition.combine(
                            comparison -> comparison.holds(
                                    Objects.requireNonNull(triangles.arcs().get(vertex))
                                            .signOf(comparison.difference())),
                            Boolean::logicalAnd,
                            Boolean::logicalOr))
                    .toList();
            if (taken.isEmpty()) {
                throw new InputException("The condition '" + where + "' holds on no part of the boundary.");
            }
            taken.forEach(vertex ->
                    draft.tagFacet(where, new int[] {vertex, triangles.next().get(vertex)}));
        }
        return settings.uncheckedProblem(draft.buildTrusted());
    }

    /** The user's problem on the straight triangles, for its conditions and warnings. */
    Problem given() {
        return given;
    }

    PullBack pullBack() {
        return pullBack;
    }

    private Arc arc(int facet) {
        return Objects.requireNonNull(arcs.get(facet));
    }

    boolean isCurved(int facet) {
        return arcs.containsKey(facet) && !arc(facet).isStraight();
    }

    /** The true length of a boundary facet. */
    double length(int facet) {
        Arithmetic<Double> ar = Arithmetics.doubles();
        Quadrature<Double> rule = Polytope.unitInterval(ar, new Rules<>(ar)).rule(LENGTH_RULE);
        return rule.integrate(arc(facet).speed().at(rule.points())).get(0, 0);
    }

    /** The user's formulas, each replaced by the branch that holds on the whole curved triangle or arc. */
    AnalyticPieces onBranches() {
        Mesh mesh = given.mesh();
        Equation equation = given.equation()
                .mapped(
                        mesh,
                        cell -> formula -> formula.onBranch(f -> AnalyticPieces.sign(f, cover(cell))),
                        facet -> formula -> Optional.ofNullable(arcs.get(facet))
                                .map(arc -> arc.isStraight()
                                        ? AnalyticPieces.onFacet(formula, arc.from(), arc.to())
                                        : formula.onBranch(arc::signOf))
                                .orElse(formula));
        return new AnalyticPieces(new Problem(mesh, given.method(), given.boundary(), equation), singularPointsOfData);
    }

    /** Triangles that cover the image of a cell, but for a margin of round-off. */
    private List<Patch> cover(int cell) {
        var cover = new ArrayList<>(AnalyticPieces.interior(given.mesh(), cell));
        IntStream.of(given.mesh().cellFacets().list(cell))
                .mapToObj(arcs::get)
                .filter(arc -> arc != null && !arc.isStraight())
                .forEach(arc -> cover.add(AnalyticPieces.interior(arc.outerHull())));
        return cover;
    }

    /** The coefficients as functions on the straight triangles, c ∘ F. */
    Equation composed(Equation equation, Mesh mesh) {
        return equation.mapped(
                mesh,
                cell -> c -> pullBack.map(cell).map(map -> map.composed(c)).orElse(c),
                facet -> c -> mapAtArc(facet).map(map -> map.composed(c)).orElse(c));
    }

    /** The equivalent problem, whose modes are u ∘ F. */
    Problem pulledBack(Problem problem) {
        Equation equation = problem.equation()
                .transformed(
                        problem.mesh(),
                        cell -> K ->
                                pullBack.map(cell).map(map -> map.diffusion(K)).orElse(K),
                        cell -> c ->
                                pullBack.map(cell).map(map -> map.onArea(c)).orElse(c),
                        facet -> c -> mapAtArc(facet)
                                .map(map -> map.onEdge(c, arc(facet)))
                                .orElse(c));
        return new Problem(problem.mesh(), problem.method(), problem.boundary(), equation);
    }

    private Optional<TriangleMap> mapAtArc(int facet) {
        return isCurved(facet) ? pullBack.map(Objects.requireNonNull(cells.get(facet))) : Optional.empty();
    }

    /**
     * The vertices at which the modes may be singular. At all others the pulled-back coefficients jump, but u is analytic,
     * and so u ∘ F is analytic on each triangle.
     *
     * @param problem the result of {@link #onBranches}
     */
    Set<ExactVector> corners(Problem problem) {
        Set<ExactVector> corners = new HashSet<>(singularPointsOfData);
        Mesh mesh = problem.mesh();
        // For each vertex, the edges that leave it between cells with different data.
        Map<ExactVector, List<Vector3>> interfaces = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int facet : mesh.cellFacets().list(cell)) {
                int other = Objects.requireNonNull(cells.get(facet));
                if (!AnalyticPieces.formulas(problem, cell).equals(AnalyticPieces.formulas(problem, other))) {
                    ExactVector a = Junctions.point(mesh, mesh.edgeVertex(facet, 0));
                    ExactVector b = Junctions.point(mesh, mesh.edgeVertex(facet, 1));
                    interfaces
                            .computeIfAbsent(a, any -> new ArrayList<>())
                            .add(b.minus(a).rounded());
                    interfaces
                            .computeIfAbsent(b, any -> new ArrayList<>())
                            .add(a.minus(b).rounded());
                }
            }
        }
        interfaces.forEach((point, edges) -> {
            if (edges.size() != 2 || Math.abs(edges.get(0).angleTo(edges.get(1))) < Math.PI - ROUND_OFF) {
                corners.add(point);
            }
        });
        Map<Integer, Integer> firstFacet = new HashMap<>();
        for (int facet : arcs.keySet()) {
            for (int vertex : mesh.facetVertices().list(facet)) {
                Integer other = firstFacet.putIfAbsent(vertex, facet);
                ExactVector point = Junctions.point(mesh, vertex);
                if (other != null
                        && !(arc(facet).to().equals(point)
                                ? continues(problem, facet, other)
                                : continues(problem, other, facet))) {
                    corners.add(point);
                }
            }
        }
        return corners;
    }

    /** Whether both the curve and the condition go on analytically from one facet to the next. */
    private boolean continues(Problem problem, int facet, int next) {
        return ContinuousProblem.condition(problem, facet).equals(ContinuousProblem.condition(problem, next))
                && arc(facet).isContinuedBy(arc(next));
    }

    /** The points of the straight triangles at which u ∘ F has the values that the user asks for. */
    List<PointLocation> preimagesOfPoints(double extent) {
        return settings.points(2).stream().map(point -> preimage(point, extent)).toList();
    }

    private PointLocation preimage(List<Rational> coordinates, double extent) {
        var point = new ExactVector(coordinates.get(0), coordinates.get(1));
        Optional<ExactVector> inside =
                pullBack.preimage(point, Precision.working(digits + 5).arithmetic());
        if (inside.isPresent()) {
            return PointLocation.of(
                    given.mesh(), List.of(inside.get().x(), inside.get().y()));
        }
        String outside = "--at " + PointValues.describe(coordinates) + " lies outside the domain";
        Arc.Foot foot = arcs.values().stream()
                .flatMap(arc -> arc.nearest(point, JUST_OUTSIDE * extent).stream())
                .min(Comparator.comparingDouble(Arc.Foot::distance))
                .orElseThrow(() -> new InputException(outside + "."));
        return new PointLocation(
                List.of(foot.onChord().x(), foot.onChord().y()),
                List.of(outside + ", by " + Numbers.significant(foot.distance(), 2)
                        + ". The values are those at the nearest point of the boundary."));
    }
}
