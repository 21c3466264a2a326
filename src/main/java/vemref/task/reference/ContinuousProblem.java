package vemref.task.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.element.Method;
import vemref.formula.Formula;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.PointLocation;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.BoundaryKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.problem.Problem;
import vemref.problem.assembly.Functions;
import vemref.problem.equation.Equation;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/** The equation and its conditions, selected once on the user's geometry. Every fine mesh inherits them. */
public final class ContinuousProblem {
    /** Junctions and jumps are placed to twice the digits of the eigenvalues, and to these at least. */
    private static final int LEAST_DIGITS_OF_PLACES = 30;

    private final Problem given;
    private final Problem pieces;
    private final Optional<CurvedProblem> curved;

    /** The problem before it is pulled back. */
    private final Problem unmapped;

    private final Equation data;

    private final Set<ExactVector> singularPointsOfData;
    private final int digits;
    private final Precision precision;
    private final List<PointLocation> points;
    private final Patch domain;
    private final boolean floats;
    private final boolean hasSingularSide;
    private final Map<Formula, Double> magnitudes = new HashMap<>();

    private final List<List<ExactVector>> axes;

    private final Map<Integer, Material> constantMaterials = new HashMap<>();

    /** The problem on a mesh's domain, for eigenvalues of so many digits. */
    public ContinuousProblem(Mesh geometry, Settings settings, int digits) {
        this(geometry, Optional.empty(), settings, digits);
    }

    /** The same, or the problem within the curved sides that the mesh approximates. */
    ContinuousProblem(Mesh geometry, Optional<CurvedOutline> sides, Settings settings, int digits) {
        if (geometry.dimension() != 2) {
            throw new InputException("reference is for plane domains, and this one is in 3D, where edges are singular"
                    + " too. Use study, which extrapolates from a sequence of meshes.");
        }
        Limits.require("The number of corners of a domain", Junctions.cornerCount(geometry), 0, Limits.CORNERS);
        int digitsOfPlaces = Math.max(LEAST_DIGITS_OF_PLACES, 2 * digits + 6);
        curved = sides.map(outline -> new CurvedProblem(outline, settings, digits, digitsOfPlaces));
        given = curved.map(CurvedProblem::given).orElseGet(() -> Junctions.problem(geometry, settings, digitsOfPlaces));
        AnalyticPieces cut =
                curved.map(CurvedProblem::onBranches).orElseGet(() -> AnalyticPieces.of(given, digitsOfPlaces));
        pieces = curved.map(map -> map.pulledBack(cut.problem())).orElse(cut.problem());
        unmapped = cut.problem();
        var singularSides = new SingularSides(unmapped);
        Equation cofactors = singularSides.cofactors();
        hasSingularSide = !unmapped.equation().formulas().containsAll(cofactors.formulas());
        data = curved.map(map -> map.composed(cofactors, unmapped.mesh())).orElse(cofactors);
        axes = singularSides.axes();
        singularPointsOfData = cut.singularPoints();
        this.digits = digits;
        precision = settings.precision();
        Mesh mesh = pieces.mesh();
        domain = Zeros.patch(IntStream.range(0, mesh.vertexCount())
                .mapToObj(vertex -> Junctions.point(mesh, vertex))
                .toList());
        points = curved.map(map -> map.preimagesOfPoints(extent())).orElseGet(() -> settings.points(geometry));
        floats = pieces.boundary().facets(BoundaryKind.DIRICHLET).findAny().isEmpty();
    }

    /** The problem on the user's geometry. */
    public Problem given() {
        return given;
    }

    /**
     * The same problem, cut along the straight jumps and kinks of its formulas. The coarse mesh refers to its cells and
     * facets. It is the given one if the data are analytic.
     */
    public Problem pieces() {
        return pieces;
    }

    /** The digits that are wanted. */
    int digits() {
        return digits;
    }

    /** The longer side of the domain's bounding box. */
    double extent() {
        return domain.size();
    }

    /** An upper bound of a formula's absolute value in the domain. */
    double magnitude(Formula formula) {
        return magnitudes.computeIfAbsent(
                formula, unused -> formula.on(domain).value().magnitude());
    }

    /** Whether no side has a Dirichlet condition, so that the weakest potential decides the lowest eigenvalue. */
    boolean floats() {
        return floats;
    }

    /** The user's, of which only the back end counts. */
    Precision precision() {
        return precision;
    }

    /** Where the modes' values are asked for. */
    List<List<Rational>> points() {
        return points.stream().map(PointLocation::point).toList();
    }

    /** What is doubtful about the points, and about a polygon that may stand for a curve. */
    List<String> warnings() {
        return Stream.concat(
                        points.stream().flatMap(point -> point.warnings().stream()),
                        curved.isPresent() ? Stream.empty() : SampledCurve.note(given.mesh()).stream())
                .toList();
    }

    /** Triangles that follow the interfaces, and have the singular points of the data as vertices. */
    public CoarseMesh coarseMesh() {
        Map<Object, Integer> cells = new HashMap<>();
        Map<Object, Integer> facets = new HashMap<>();
        IntUnaryOperator cellClass =
                cell -> cells.computeIfAbsent(AnalyticPieces.formulas(pieces, cell), unused -> cell);
        if (curved.isPresent()) {
            return CoarseMesh.ofTriangles(pieces.mesh(), cellClass, curved.get().corners(unmapped));
        }
        return CoarseMesh.of(
                pieces.mesh(),
                cellClass,
                facet -> facets.computeIfAbsent(condition(pieces, facet), unused -> facet),
                singularPointsOfData,
                pieces.mesh().cellCount() > given.mesh().cellCount());
    }

    /** The discrete problem of degree k, by the method that has no spurious modes at high degrees. */
    Problem on(LayeredMesh layered, int k) {
        Mesh fine = layered.tiling(pieces.mesh()::region).draft().buildTrusted();
        return pieces.refined(fine, layered::parentCell, facet -> layered.parentFacet(fine, facet))
                .with(Method.of(Choices.of(Option.PRESET, Preset.HIGH_ORDER).with(Option.K, k)));
    }

    BoundaryKind kind(int facet) {
        return pieces.boundary().kind(facet);
    }

    boolean hasVaryingDiffusion(int cell) {
        return !unmapped.equation().diffusion().in(cell).isConstant();
    }

    /** The user's coefficients on the cells of {@link #pieces}, without the factors of a pull-back or a singular side, which have no narrow features. */
    Equation data() {
        return data;
    }

    /** Whether a boundary facet is the chord of a curved side. */
    boolean isCurved(int facet) {
        return curved.filter(map -> map.isCurved(facet)).isPresent();
    }

    /** Functions on a mesh of {@link #pieces}, as functions on the domain. */
    Functions inTrueCoordinates(Functions functions) {
        return curved.<Functions>map(map -> new CurvedModes(functions, map.pullBack(), extent()))
                .orElse(functions);
    }

    Optional<CurvedProblem> curved() {
        return curved;
    }

    /** A value that is equal for boundary facets with the same condition. */
    static Object condition(Problem problem, int facet) {
        BoundaryKind kind = problem.boundary().kind(facet);
        return kind == BoundaryKind.ROBIN ? problem.equation().alpha().in(facet).formula() : kind;
    }

    boolean hasVaryingData(int cell) {
        return !AnalyticPieces.formulas(pieces, cell).stream().allMatch(Formula::isConstant);
    }

    /** Whether no datum depends on the position. */
    boolean hasConstantData() {
        return pieces.equation().formulas().stream().allMatch(Formula::isConstant);
    }

    /** Whether modes may decay far below their greatest value, so that only the estimator shows where they need small cells. */
    boolean mayConfineModes() {
        return pieces.equation().potential().values().anyMatch(V -> !V.isZero())
                || unmapped.equation().alpha().values().anyMatch(alpha -> !alpha.isPositiveNumber())
                || pieces.boundary().facets(BoundaryKind.STEKLOV).findAny().isPresent();
    }

    /** Whether V or ρ has a root, a logarithm or a pole along a side, so that the steps may converge like a power only. */
    boolean hasSingularSide() {
        return hasSingularSide;
    }

    boolean isSingularPointOfData(ExactVector point) {
        return singularPointsOfData.contains(point);
    }

    boolean liesOnAxis(ExactVector point) {
        return axes.stream()
                .anyMatch(axis -> point.turn(axis.get(0), axis.get(1)).signum() == 0
                        && point.rounded()
                                        .spread(
                                                axis.get(0).rounded(),
                                                axis.get(1).rounded())
                                <= 0);
    }

    /** The digits that the position loses to the domain's distance from the origin. */
    double offsetDigits() {
        return Math.max(
                0, Math.log10(Junctions.point(pieces.mesh(), 0).rounded().length() / (4 * extent())));
    }

    /** The α of a Robin facet at a point, and 0 on other facets. */
    double alpha(int facet, ExactVector point) {
        return kind(facet) == BoundaryKind.ROBIN
                ? pieces.equation()
                        .alpha()
                        .in(facet)
                        .formula()
                        .on(Zeros.patch(List.of(point)))
                        .value()
                        .middle()
                : 0;
    }

    /** The flux K ∂u/∂n of a mode with u = 1 at a point of a facet, for an eigenvalue of this size. If positive, it binds modes. */
    double attraction(int facet, ExactVector point, double eigenvalue) {
        double flux = kind(facet) == BoundaryKind.STEKLOV ? eigenvalue : -alpha(facet, point);
        return Double.isFinite(flux) ? flux : 0;
    }

    /** The coefficients inside a triangle that lies in an original cell. */
    Material material(int cell, List<ExactVector> triangle) {
        return in(
                cell,
                () -> triangle.get(0)
                        .midpoint(triangle.get(1).midpoint(triangle.get(2)))
                        .rounded());
    }

    /** The coefficients of an original cell, at a point that is asked for only if they vary. */
    Material in(int cell, Supplier<Vector3> point) {
        Material material = constantMaterials.get(cell);
        if (material != null) {
            return material;
        }
        Vector3 where = point.get();
        Matrix<Double> x = Arithmetics.doubles().matrix(1, 2, (i, axis) -> axis == 0 ? where.x() : where.y());
        Equation equation = pieces.equation();
        var K = equation.diffusion().in(cell).definiteAt(x);
        material = new Material(
                K.apply(0, 0).get(0, 0),
                K.apply(0, 1).get(0, 0),
                K.apply(1, 1).get(0, 0),
                equation.potential().in(cell).formula().at(x).get(0, 0),
                equation.density().in(cell).formula().at(x).get(0, 0));
        if (!hasVaryingData(cell)) {
            constantMaterials.put(cell, material);
        }
        return material;
    }
}
