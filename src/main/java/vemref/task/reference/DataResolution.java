package vemref.task.reference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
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

    /** What the quadrature may miss, for each coefficient that is not resolved. */
    final List<DataDefect> defects = new ArrayList<>();

    /** Whether one of those coefficients is not analytic. Otherwise smaller cells will resolve them all. */
    boolean isRough;

    private final ContinuousProblem problem;
    private final Plan plan;
    private final Triangle triangle;
    private final List<ExactVector> corners;
    private final Material material;
    private final double area;
    private final double eigenvalue;

    DataResolution(ContinuousProblem problem, LayeredMesh mesh, Plan plan, Triangle t) {
        this.problem = problem;
        this.plan = plan;
        triangle = t;
        corners = mesh.corners(t);
        area = corners.get(0).turn(corners.get(1), corners.get(2)).doubleValue() / 2;
        material = problem.material(t.cell(), corners);
        Formula rho = problem.data.density().in(t.cell()).formula();
        // Before any eigenvalue is known, the density is resolved relative to its greatest value.
        eigenvalue =
                plan.isFirst() ? material.conductivity() / (area * problem.magnitude(rho)) : plan.greatestMagnitude();
        boolean touchesAxis = corners.stream().anyMatch(problem.singularSides::isOnAxis);
        Patch patch = Zeros.patch(corners.get(0), corners.get(1), corners.get(2));
        List<Formula> K = problem.data.diffusion().in(t.cell()).entries();
        for (int i = 0; i < K.size(); i++) {
            examine(new Datum(K.get(i), Kind.DIFFUSION, patch, 1, i % 3 == 0 && !touchesAxis));
        }
        examine(new Datum(problem.data.potential().in(t.cell()).formula(), Kind.POTENTIAL, patch, area, false));
        examine(new Datum(rho, Kind.DENSITY, patch, area, false));
        for (Triangle side : t.rotations()) {
            int facet = mesh.facet(side.a(), side.b()).orElse(-1);
            if (facet >= 0 && problem.kind(facet) == BoundaryKind.ROBIN) {
                Patch edge = Zeros.patch(mesh.point(side.a()), mesh.point(side.b()));
                examine(new Datum(problem.data.alpha().in(facet).formula(), Kind.ROBIN, edge, edge.size(), false));
            }
        }
    }

    /** The defects together, as a share of the energy of a mode. */
    double share() {
        return defects.stream().mapToDouble(defect -> defect.share(eigenvalue)).sum();
    }

    private void examine(Datum datum) {
        if (datum.formula.isConstant()) {
            return;
        }
        // A function of energy 1 is of size 1/√K on any cell, and the modes that are known may be larger.
        double square = Math.max(1 / material.conductivity(), datum.kind == Kind.DIFFUSION ? 0 : plan.sensitivity());
        double effect = datum.measure * (datum.kind == Kind.DENSITY ? eigenvalue : 1) * square;
        // Without a Dirichlet side, the weakest potential decides the lowest eigenvalue.
        Collection<BoundaryKind> sides = problem.pieces.boundary().kinds().values();
        if (plan.isFirst() && datum.kind != Kind.DIFFUSION && !sides.contains(BoundaryKind.DIRICHLET)) {
            effect = Math.max(effect, 1 / problem.magnitude(datum.formula));
        }
        if (!isSeen(datum, datum.patch, HALVINGS, Math.pow(10, -plan.target()) / effect)) {
            Enclosure bounds = datum.formula.on(datum.patch);
            isRough |= !bounds.isAnalytic() || (datum.positive && bounds.value().low() <= 0);
            defects.add(defect(datum, bounds.value()));
        }
    }

    private boolean isSeen(Datum datum, Patch piece, int halvings, double allowed) {
        Enclosure bounds = datum.formula.on(piece);
        Interval range = bounds.value();
        if (!datum.positive || range.high() <= CONTRAST * range.low()) {
            boolean isFinal = bounds.remainder() <= allowed || !bounds.isAnalytic();
            if ((isFinal ? bounds : datum.formula.on(piece, 2 * plan.degree() + 4)).remainder() <= allowed) {
                return true;
            }
        }
        int left = halvings - (datum.kind == Kind.ROBIN ? 2 : 1);
        return halvings > 0 && piece.halves().stream().allMatch(half -> isSeen(datum, half, left, allowed));
    }

    private DataDefect defect(Datum datum, Interval range) {
        double error = datum.measure * range.width();
        double softness = 1 / material.conductivity();
        Optional<ExactVector> pole =
                corners.stream().filter(problem::isSingularPointOfData).findAny();
        if (datum.positive) {
            // A K that may be below this may insulate a region that has a low mode of its own.
            double least = plan.greatestMagnitude() * material.density() * ENCLOSED * area;
            // The flux is continuous, so the gradient is larger by the contrast where K is small.
            error = range.low() > least ? error * range.high() / range.low() : Double.POSITIVE_INFINITY;
        } else if (!range.isBounded() && pole.isPresent() && datum.kind != Kind.DIFFUSION && datum.kind != Kind.ROBIN) {
            Pole tip = Pole.of(datum.formula, pole.get(), corners, datum.kind == Kind.POTENTIAL ? softness : 0);
            error = datum.measure * tip.bound();
            softness *= Math.pow(datum.patch.size() / problem.domain.size(), 2 * tip.exponent());
        }
        return new DataDefect(triangle, corners.get(0).rounded(), datum.formula, datum.kind, error, softness);
    }
}
