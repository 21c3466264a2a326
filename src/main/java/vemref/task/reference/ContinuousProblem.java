package vemref.task.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.element.Method;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.mesh.generate.plane.Xy;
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
import vemref.problem.equation.Equation;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;

/** The equation and its conditions, selected once on the user's geometry. Every fine mesh inherits them. */
public final class ContinuousProblem {
    private static final int ALPHA_SAMPLES = 16;

    private final Problem problem;
    private final Equation equation;
    private final Precision precision;
    private final List<List<Rational>> points;
    private final Roughness roughness;
    private final boolean steklov;

    /** The greatest −α, or 0. It binds modes to the boundary, which a mesh that is too coarse would not have at all. */
    private final double attraction;

    private final Map<Integer, Material> constantMaterials = new HashMap<>();

    /** The problem on a mesh's domain, with its junctions placed to so many digits. */
    public ContinuousProblem(Mesh geometry, Settings settings, int digits) {
        if (geometry.dimension() != 2) {
            throw new InputException("reference is for plane domains, and this one is in 3D, where edges are singular"
                    + " too. Use study, which extrapolates from a sequence of meshes.");
        }
        problem = Junctions.problem(geometry, settings, digits);
        equation = problem.equation();
        precision = settings.precision();
        points = settings.points(2);
        roughness = Roughness.of(problem, this::formulas);
        steklov = problem.boundary().facets(BoundaryKind.STEKLOV).findAny().isPresent();
        attraction = problem.boundary()
                .facets(BoundaryKind.ROBIN)
                .mapToDouble(this::attraction)
                .reduce(0, Math::max);
    }

    private double attraction(int facet) {
        Mesh mesh = problem.mesh();
        Matrix<Double> points = Arithmetics.doubles().matrix(ALPHA_SAMPLES, 2, (i, axis) -> {
            double from = mesh.approximate(mesh.edgeVertex(facet, 0), axis);
            return from + (i + 0.5) / ALPHA_SAMPLES * (mesh.approximate(mesh.edgeVertex(facet, 1), axis) - from);
        });
        Matrix<Double> alpha = equation.alpha().in(facet).formula().at(points);
        return IntStream.range(0, ALPHA_SAMPLES)
                .mapToDouble(i -> -alpha.get(i, 0))
                .max()
                .orElseThrow();
    }

    /** The problem on the user's geometry. */
    public Problem given() {
        return problem;
    }

    /** The user's, of which only the back end counts. */
    Precision precision() {
        return precision;
    }

    /** Where the modes' values are asked for. */
    List<List<Rational>> points() {
        return points;
    }

    Roughness roughness() {
        return roughness;
    }

    /** Triangles that follow the interfaces. If the data are rough, every edge of the user's may be one. */
    public CoarseMesh coarseMesh() {
        Map<Object, Integer> cells = new HashMap<>();
        Map<Object, Integer> facets = new HashMap<>();
        IntUnaryOperator cellClass = cell -> cells.computeIfAbsent(
                Stream.of(equation.diffusion(), equation.potential(), equation.density())
                        .map(coefficient -> coefficient.in(cell).toString())
                        .toList(),
                unused -> cell);
        return CoarseMesh.of(
                problem.mesh(),
                roughness.isSmooth() ? cellClass : cell -> cell,
                facet -> roughness.isSmooth()
                        ? facets.computeIfAbsent(Junctions.condition(problem, facet), unused -> facet)
                        : facet);
    }

    /** The discrete problem of degree k, by the method that has no spurious modes at high degrees. */
    Problem on(LayeredMesh layered, int k) {
        Mesh fine = layered.tiling(problem.mesh()::region).draft().buildTrusted();
        return problem.refined(fine, layered::parentCell, facet -> layered.parentFacet(fine, facet))
                .with(Method.of(Choices.of(Option.PRESET, Preset.HIGH_ORDER).with(Option.K, k)));
    }

    BoundaryKind kind(int facet) {
        return problem.boundary().kind(facet);
    }

    boolean hasVaryingDiffusion(int cell) {
        return !equation.diffusion().in(cell).isConstant();
    }

    boolean hasVaryingData(int cell) {
        return !formulas(cell).stream().allMatch(Formula::isConstant);
    }

    /** Whether no datum depends on the position. */
    boolean hasConstantData() {
        return equation.formulas().stream().allMatch(Formula::isConstant);
    }

    /** The digits that the position loses to the domain's distance from the origin. */
    double offsetDigits() {
        Mesh mesh = problem.mesh();
        Xy first = new Xy(mesh.approximate(0, 0), mesh.approximate(0, 1));
        return Math.max(
                0,
                Math.log10(first.length()
                        / mesh.boundaryFacets().mapToDouble(mesh::facetMeasure).sum()));
    }

    /** The coefficients of an original cell, at a point that is asked for only if they vary. */
    Material in(int cell, Supplier<Xy> point) {
        Material material = constantMaterials.get(cell);
        if (material != null) {
            return material;
        }
        Xy where = point.get();
        Matrix<Double> x = Arithmetics.doubles().matrix(1, 2, (i, axis) -> axis == 0 ? where.x() : where.y());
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

    /** How fast the modes of these eigenvalues oscillate or decay in a material of an original cell. */
    double waveNumber(int cell, Material material, List<Double> eigenvalues) {
        double greatest = eigenvalues.stream().mapToDouble(Math::abs).max().orElse(0);
        // High up in a potential well the modes decay fast, but have all but vanished.
        double steepest = equation.potential().in(cell).isConstant() || material.density() == 0
                ? Double.POSITIVE_INFINITY
                : 4 * greatest * material.density();
        double square = eigenvalues.stream()
                .mapToDouble(lambda -> lambda * material.density() - material.potential())
                .map(kinetic -> kinetic >= 0 ? kinetic : Math.min(-kinetic, steepest))
                .max()
                .orElse(0);
        double fromBoundary = Math.max(attraction, steklov ? greatest : 0) / material.conductivity();
        return Math.max(Math.sqrt(square / material.conductivity()), fromBoundary);
    }

    /** K, V and ρ of a cell. */
    private List<Formula> formulas(int cell) {
        return Stream.concat(
                        equation.diffusion().in(cell).entries().stream(),
                        Stream.of(equation.potential(), equation.density())
                                .map(coefficient -> coefficient.in(cell).formula()))
                .toList();
    }
}
