package vemref.task.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import vemref.formula.Enclosure;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.option.BoundaryKind;
import vemref.task.reference.DataDefect.Kind;

/**
 * Decides by interval bounds whether the quadrature of a triangle sees all of the coefficients. It does if, on pieces of
 * about a sixth of the triangle's size, each coefficient is close to a polynomial that the rule integrates. A feature that is
 * narrow enough to lie between the quadrature points is then too weak to matter.
 */
final class DataResolution {
    /** The pieces are made by so many halvings of a triangle, or half as many of an edge. */
    private static final int HALVINGS = 5;

    /** The gradient of a mode goes like 1/K, so K may vary by no more than this factor on a piece. */
    private static final double CONTRAST = 4;

    /** The area that a ring of unresolved triangles can enclose for each of them, in units of its own. */
    private static final double ENCLOSED = 100;

    /**
     * A coefficient on the triangle, or α on one of its edges.
     *
     * @param measure the area or the length; 1 for K
     * @param positive whether it is an entry on the diagonal of K that must not vanish here
     */
    private record Datum(Formula formula, Kind kind, Patch patch, double measure, boolean positive) {}

    private final ContinuousProblem problem;
    private final Plan plan;
    private final Triangle triangle;
    private final List<ExactVector> corners;
    private final double conductivity;
    private final double eigenvalue;

    /** Where an unresolved K may be below this, it may insulate a region that has a low mode of its own. */
    private final double leastDiffusion;

    private final List<Datum> unresolved = new ArrayList<>();

    DataResolution(ContinuousProblem problem, LayeredMesh mesh, Plan plan, Triangle t) {
        this.problem = problem;
        this.plan = plan;
        triangle = t;
        corners = mesh.corners(t);
        double area = corners.get(0).turn(corners.get(1), corners.get(2)).doubleValue() / 2;
        Material material = problem.material(t.cell(), corners);
        conductivity = material.conductivity();
        leastDiffusion = plan.greatestMagnitude() * material.density() * ENCLOSED * area;
        var equation = problem.data();
        // Before any eigenvalue is known, the density is resolved relative to its greatest value.
        eigenvalue = plan.eigenvalues().isEmpty()
                ? conductivity
                        / (area
                                * problem.magnitude(
                                        equation.density().in(t.cell()).formula()))
                : plan.greatestMagnitude();
        boolean touchesAxis = corners.stream().anyMatch(problem::liesOnAxis);
        Patch patch = Zeros.patch(corners);
        List<Formula> K = equation.diffusion().in(t.cell()).entries();
        for (int i = 0; i < K.size(); i++) {
            examine(new Datum(K.get(i), Kind.DIFFUSION, patch, 1, i % 3 == 0 && !touchesAxis));
        }
        examine(new Datum(equation.potential().in(t.cell()).formula(), Kind.POTENTIAL, patch, area, false));
        examine(new Datum(equation.density().in(t.cell()).formula(), Kind.DENSITY, patch, area, false));
        for (Triangle side : t.rotations()) {
            OptionalInt facet = mesh.facet(side.a(), side.b());
            if (facet.isPresent() && problem.kind(facet.getAsInt()) == BoundaryKind.ROBIN) {
                Patch edge = Zeros.patch(mesh.corners(side).subList(0, 2));
                examine(new Datum(
                        equation.alpha().in(facet.getAsInt()).formula(), Kind.ROBIN, edge, edge.size(), false));
            }
        }
    }

    /** Whether no coefficient has a feature that the quadrature could miss. */
    boolean isResolved() {
        return unresolved.isEmpty();
    }

    /** Whether an unresolved coefficient is not analytic. Otherwise smaller cells will resolve them all. */
    boolean isRough() {
        return !unresolved.stream().allMatch(this::isAnalytic);
    }

    /** What the quadrature may miss. */
    List<DataDefect> defects() {
        return unresolved.stream().map(this::defect).toList();
    }

    /** The defects together, as a share of the energy of a mode. */
    double share(List<DataDefect> defects) {
        return defects.stream().mapToDouble(defect -> defect.share(eigenvalue)).sum();
    }

    private void examine(Datum datum) {
        // A function of energy 1 is of size 1/√K on any cell, and the modes that are known may be larger.
        double effect = datum.measure()
                * (datum.kind() == Kind.DENSITY ? eigenvalue : 1)
                * Math.max(1 / conductivity, datum.kind() == Kind.DIFFUSION ? 0 : plan.sensitivity());
        if (plan.eigenvalues().isEmpty() && problem.floats() && datum.kind() != Kind.DIFFUSION) {
            effect = Math.max(effect, 1 / problem.magnitude(datum.formula()));
        }
        if (!datum.formula().isConstant()
                && !isSeen(datum, datum.patch(), HALVINGS, Math.pow(10, -plan.target()) / effect)) {
            unresolved.add(datum);
        }
    }

    private boolean isSeen(Datum datum, Patch piece, int halvings, double allowed) {
        Enclosure bounds = datum.formula().on(piece);
        boolean moderate = !datum.positive()
                || bounds.value().high() <= CONTRAST * bounds.value().low();
        if (moderate
                && (bounds.remainder() <= allowed
                        || (bounds.isAnalytic()
                                && datum.formula()
                                                .on(piece, 2 * plan.degree() + 4)
                                                .remainder()
                                        <= allowed))) {
            return true;
        }
        int left = halvings - (datum.kind() == Kind.ROBIN ? 2 : 1);
        return halvings > 0 && piece.halves().stream().allMatch(half -> isSeen(datum, half, left, allowed));
    }

    private boolean isAnalytic(Datum datum) {
        Enclosure bounds = datum.formula().on(datum.patch());
        return bounds.isAnalytic() && (!datum.positive() || bounds.value().low() > 0);
    }

    private DataDefect defect(Datum datum) {
        Interval range = datum.formula().on(datum.patch()).value();
        double error = datum.measure() * range.width();
        double softness = 1 / conductivity;
        Optional<ExactVector> pole =
                corners.stream().filter(problem::isSingularPointOfData).findAny();
        if (datum.positive()) {
            // The flux is continuous, so the gradient is larger by the contrast where K is small.
            error = range.low() > leastDiffusion ? error * range.high() / range.low() : Double.POSITIVE_INFINITY;
        } else if (!range.isBounded()
                && pole.isPresent()
                && List.of(Kind.POTENTIAL, Kind.DENSITY).contains(datum.kind())) {
            Pole tip = Pole.of(datum.formula(), pole.get(), corners, datum.kind() == Kind.POTENTIAL ? softness : 0);
            error = datum.measure() * tip.bound();
            softness *= Math.pow(datum.patch().size() / problem.extent(), 2 * tip.exponent());
        }
        return new DataDefect(triangle, corners.get(0), datum.formula(), datum.kind(), error, softness);
    }
}
