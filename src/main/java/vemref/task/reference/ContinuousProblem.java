package vemref.task.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.element.Method;
import vemref.formula.Formula;
import vemref.formula.Patch;
import vemref.mesh.Mesh;
import vemref.mesh.PointLocation;
import vemref.mesh.generate.curved.CurvedOutline;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.option.BoundaryKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Preset;
import vemref.problem.Problem;
import vemref.problem.equation.Equation;
import vemref.problem.options.Settings;

/** The equation and its conditions, selected once on the user's geometry. Every fine mesh inherits them. */
public final class ContinuousProblem {
    /** Junctions and jumps are placed to twice the digits of the eigenvalues, and to these at least. */
    private static final int LEAST_DIGITS_OF_PLACES = 30;

    /** The problem on the user's geometry. */
    public final Problem given;

    /** The same problem, cut along the straight jumps and kinks of its formulas, and pulled back from curved sides. */
    public final Problem pieces;

    /** Triangles that follow the interfaces and refer to the cells and facets of the pieces. */
    public final CoarseMesh coarse;

    /** The vertices of the coarse mesh at which the modes are not smooth. */
    public final List<SingularPoint> singularPoints;

    /** The pieces before they are pulled back, with the singular points of the data, which are coarse vertices. */
    final AnalyticPieces unmapped;

    /** The coefficients on the pieces without the factors of a pull-back or a singular side, which have no narrow features. */
    final Equation data;

    final Optional<CurvedProblem> curved;
    final SingularSides singularSides;
    final Settings settings;

    /** The digits that are wanted. */
    final int digits;

    /** Where the modes' values are asked for. */
    final List<PointLocation> points;

    /** The convex hull of the domain. */
    final Patch domain;

    /** Whether no datum depends on the position. */
    final boolean hasConstantData;

    private final Map<Formula, Double> magnitudes = new HashMap<>();
    private final Map<Integer, Material> constantMaterials = new HashMap<>();

    /** The problem on a mesh's domain, or within the curved sides that it approximates, for eigenvalues of so many digits. */
    public ContinuousProblem(Mesh geometry, Optional<CurvedOutline> sides, Settings settings, int digits) {
        if (geometry.dimension() != 2) {
            throw new InputException("reference is for plane domains, and this one is in 3D, where edges are singular"
                    + " too. Use study, which extrapolates from a sequence of meshes.");
        }
        int corners = BoundaryCorners.of(geometry).count();
        Limits.require("The number of corners of a domain", corners, 0, Limits.CORNERS);
        this.settings = settings;
        this.digits = digits;
        int places = Math.max(LEAST_DIGITS_OF_PLACES, 2 * digits + 6);
        curved = sides.map(outline -> new CurvedProblem(outline, settings, digits, places));
        given = curved.map(map -> map.given).orElseGet(() -> Junctions.problem(geometry, settings, places));
        unmapped = curved.map(map -> map.onBranches).orElseGet(() -> AnalyticPieces.of(given, places));
        pieces = curved.map(CurvedProblem::pulledBack).orElse(unmapped.problem());
        singularSides = new SingularSides(unmapped.problem());
        data = curved.map(map -> map.composed(singularSides.cofactors)).orElse(singularSides.cofactors);
        hasConstantData = pieces.equation().formulas().stream().allMatch(Formula::isConstant);
        Mesh mesh = pieces.mesh();
        domain = Zeros.patch(
                mesh.points().vectors(IntStream.range(0, mesh.vertexCount()).toArray()));
        points = curved.map(map -> map.preimagesOfPoints(domain.size())).orElseGet(() -> settings.points(geometry));
        IntUnaryOperator ofCells = AnalyticPieces.classes(cell -> AnalyticPieces.formulas(pieces, cell));
        IntUnaryOperator ofFacets = AnalyticPieces.classes(facet -> AnalyticPieces.condition(pieces, facet));
        boolean isCut = mesh.cellCount() > given.mesh().cellCount();
        coarse = curved.isPresent()
                ? CoarseMesh.ofTriangles(mesh, ofCells, Set.of())
                : CoarseMesh.of(mesh, ofCells, ofFacets, unmapped.singularPoints(), isCut);
        singularPoints =
                SingularPoint.among(curved.map(map -> map.corners(coarse)).orElse(coarse.corners()), this);
    }

    /** An upper bound of a formula's absolute value in the domain. */
    double magnitude(Formula formula) {
        return magnitudes.computeIfAbsent(formula, f -> f.on(domain).value().magnitude());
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

    /** Whether modes may decay far below their greatest value, so that only the estimator shows where they need small cells. */
    boolean mayConfineModes() {
        return pieces.equation().potential().values().anyMatch(V -> !V.isZero())
                || unmapped.problem().equation().alpha().values().anyMatch(alpha -> !alpha.isPositiveNumber())
                || pieces.boundary().kinds().containsValue(BoundaryKind.STEKLOV);
    }

    boolean isSingularPointOfData(ExactVector point) {
        return unmapped.singularPoints().contains(point);
    }

    /** The α of a Robin facet at a point, and 0 on other facets. */
    double alpha(int facet, ExactVector point) {
        Object condition = AnalyticPieces.condition(pieces, facet);
        return condition instanceof Formula alpha ? Zeros.at(alpha, point).middle() : 0;
    }

    /** The coefficients inside a triangle that lies in a cell of the pieces. */
    Material material(int cell, List<ExactVector> t) {
        return material(cell, () -> t.get(0).midpoint(t.get(1).midpoint(t.get(2))));
    }

    /** The coefficients of such a cell, at a point that is asked for only if they vary. */
    Material material(int cell, Supplier<ExactVector> point) {
        Material known = constantMaterials.get(cell);
        Material material = known != null
                ? known
                : Material.of(pieces.equation(), cell, point.get().rounded());
        if (known == null && !AnalyticPieces.vary(pieces, cell)) {
            constantMaterials.put(cell, material);
        }
        return material;
    }
}
