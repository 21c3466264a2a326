package vemref.task.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.formula.Cofactors;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.equation.Coefficient;
import vemref.problem.equation.Equation;

/** Straight sides along which the data are singular, mildly enough that the steps converge. The distance from a side is d. */
final class SingularSides {
    /** The sign and the growth of a formula are read at this share of a side's length from it. */
    private static final Rational NEAR = Rational.ONE.scalb(-36);

    /** Formulas are tried at this share of a length, which no zero that a user would type is likely to hit. */
    private static final Rational GENERIC = Rational.of(200, 313);

    /**
     * The equation with constants in the place of the powers and logarithms of d in V and ρ. These hide nothing from the
     * quadrature, so only their cofactors need to be resolved.
     */
    final Equation cofactors;

    private final Problem problem;
    private final Equation equation;
    private final Collection<BoundaryEdge> edges;
    private final List<BoundaryEdge> axes;

    SingularSides(Problem problem) {
        this.problem = problem;
        equation = problem.equation();
        edges = BoundaryEdge.of(problem.mesh()).values();
        List<Formula> diagonal = equation.diffusion()
                .values()
                .flatMap(K -> Stream.of(
                        K.entries().get(0), K.entries().get(K.entries().size() - 1)))
                .filter(entry -> !entry.isConstant())
                .toList();
        axes = edges.stream()
                .filter(e -> diagonal.stream().anyMatch(K -> isAxisOf(K, e)))
                .toList();
        Map<List<Object>, Formula> known = new HashMap<>();
        IntFunction<UnaryOperator<Formula>> onCell = cell -> c -> {
            boolean isDensity = c.equals(equation.density().in(cell).formula());
            return known.computeIfAbsent(List.of(c, isDensity), unused -> cofactors(c, isDensity));
        };
        cofactors = equation.transformed(problem.mesh(), cell -> K -> K, onCell, facet -> alpha -> alpha);
    }

    /** Whether V or ρ has a root, a logarithm or a pole along a side, so that the steps may converge like a power only. */
    boolean slowConvergence() {
        return !equation.formulas().containsAll(cofactors.formulas());
    }

    /** Whether a point lies on a side along which K vanishes, as on the axis of an axisymmetric problem. */
    boolean isOnAxis(ExactVector p) {
        return axes.stream()
                .filter(axis -> p.turn(axis.from(), axis.to()).signum() == 0)
                .anyMatch(axis -> axis.from().minus(p).dot(axis.to().minus(p)).signum() <= 0);
    }

    /**
     * K/ρ must not fall faster than d towards an axis, since from d² on the spectrum is not discrete. A Dirichlet condition
     * holds there only if the potential enforces it.
     */
    private boolean isAxisOf(Formula K, BoundaryEdge edge) {
        ExactVector foot = edge.from().towards(edge.to(), GENERIC);
        ExactVector near = foot.plus(edge.inwards(NEAR));
        ExactVector twice = near.plus(edge.inwards(NEAR));
        // Doubling d doubles K/ρ if that is like d, and quadruples it if it is like d².
        Predicate<Formula> isMild = rho -> Zeros.at(K, twice).middle()
                        * Zeros.at(rho, near).middle()
                <= 2.5 * Zeros.at(K, near).middle() * Zeros.at(rho, twice).middle();
        return Zeros.at(K, foot).contains(0)
                && (!problem.boundary().isDirichlet(edge.facet()) || isRepelled(K, edge))
                && equation.density().values().map(Coefficient::formula).allMatch(isMild);
    }

    /** Whether V is a pole of about K/d² or more, like the term m²/r of an angular order m ≥ 1. The modes then vanish like dᵐ. */
    private boolean isRepelled(Formula K, BoundaryEdge edge) {
        double least =
                0.9 * beside(K, edge).high() / Math.pow(edge.inwards(NEAR).length(), 2);
        Stream<Formula> potentials = equation.potential().values().map(Coefficient::formula);
        return potentials.allMatch(
                V -> V.polynomialDegree().isEmpty() && beside(V, edge).low() >= least);
    }

    /**
     * Any side allows log d, and a Dirichlet side 1/d too, since the modes vanish there. A potential may grow like 1/d² at a
     * Dirichlet side if it is positive. The powers of two sides add up at their corner, where 1/(xy) is an inverse square.
     */
    private Formula cofactors(Formula c, boolean isDensity) {
        Mesh mesh = problem.mesh();
        Map<Formula, Formula> constants = new HashMap<>();
        boolean allRepel = true;
        for (Formula d : Zeros.switches(List.of(c))) {
            if (d.polynomialDegree().orElse(0) != 1) {
                continue;
            }
            Interval[] values = new Interval[mesh.vertexCount()];
            Arrays.setAll(values, vertex -> Zeros.at(d, mesh.points().vector(vertex)));
            var side = new ArrayList<>(edges);
            side.removeIf(edge -> !values[edge.a()].contains(0) || !values[edge.b()].contains(0));
            long ends = side.stream()
                    .flatMap(e -> Stream.of(e.from(), e.to()))
                    .distinct()
                    .count();
            var off = Stream.of(values)
                    .filter(v -> !v.contains(0))
                    .collect(Collectors.summarizingDouble(Interval::middle));
            // The line must not cross the domain, nor touch it at a lone corner.
            if (side.isEmpty() || off.getMin() * off.getMax() < 0 || ends + off.getCount() < values.length) {
                continue;
            }
            Formula inside =
                    Formula.of(GENERIC.times(Rational.exactly(off.getMin() < 0 ? off.getMin() : off.getMax())));
            boolean repels =
                    !isDensity && side.stream().allMatch(edge -> beside(c, edge).low() >= 0);
            boolean isHeld = side.stream().map(BoundaryEdge::facet).allMatch(problem.boundary()::isDirichlet);
            if (Cofactors.of(c, Map.of(d, inside)).order() >= (isHeld ? repels ? -2 : -1 : 0)) {
                constants.put(d, inside);
                allRepel &= repels;
            }
        }
        if (constants.isEmpty()) {
            return c;
        }
        Cofactors all = Cofactors.of(c, constants);
        return allRepel || all.order() >= -1 ? all.formula() : c;
    }

    /** The values of a formula along a line that runs just inside an edge. */
    private static Interval beside(Formula c, BoundaryEdge edge) {
        return c.on(edge.beside(NEAR, NEAR)).value();
    }
}
