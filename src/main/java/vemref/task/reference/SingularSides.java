package vemref.task.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vemref.formula.Cofactors;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;
import vemref.problem.equation.Equation;

/** Straight sides along which the data are singular, mildly enough that the steps converge. The distance from a side is d. */
final class SingularSides {
    /** The sign and the growth of a formula are read at this share of a side's length from it. */
    private static final Rational NEAR = Rational.ONE.scalb(-36);

    /** Formulas are tried at this share of a length, which no zero that a user would type is likely to hit. */
    private static final Rational GENERIC = Rational.of(200, 313);

    private final Problem problem;
    private final Map<Integer, List<ExactVector>> edges;

    SingularSides(Problem problem) {
        this.problem = problem;
        edges = Junctions.boundaryEdges(problem.mesh());
    }

    /**
     * The sides along which K vanishes, as on the axis of an axisymmetric problem. K/ρ must not fall faster than d, since
     * from d² on the spectrum is not discrete. A Dirichlet condition holds there only if the potential enforces it.
     */
    List<List<ExactVector>> axes() {
        return edges.keySet().stream()
                .filter(facet -> problem.equation()
                        .diffusion()
                        .values()
                        .flatMap(K -> List.of(
                                K.entries().get(0), K.entries().get(K.entries().size() - 1))
                                .stream())
                        .anyMatch(entry -> !entry.isConstant() && isAxisOf(entry, facet)))
                .map(edges::get)
                .toList();
    }

    private boolean isAxisOf(Formula K, int facet) {
        List<ExactVector> edge = Objects.requireNonNull(edges.get(facet));
        ExactVector foot = edge.get(0).towards(edge.get(1), GENERIC);
        ExactVector near = foot.plus(inwards(edge));
        ExactVector twice = near.plus(inwards(edge));
        // Doubling d doubles K/ρ if that is like d, and quadruples it if it is like d².
        return at(K, foot).contains(0)
                && (!isDirichlet(facet) || isRepelled(K, edge))
                && problem.equation()
                        .density()
                        .values()
                        .map(rho -> rho.formula())
                        .allMatch(rho -> at(K, twice).middle() * at(rho, near).middle()
                                <= 2.5 * at(K, near).middle() * at(rho, twice).middle());
    }

    /**
     * The equation with constants in the place of the powers and logarithms of d in V and ρ. These hide nothing from the
     * quadrature, so only their cofactors need to be resolved. The steps then converge like a power of the degree.
     */
    Equation cofactors() {
        Map<List<Object>, Formula> known = new HashMap<>();
        Equation equation = problem.equation();
        return equation.transformed(
                problem.mesh(),
                cell -> K -> K,
                cell -> c -> {
                    boolean isDensity = c.equals(equation.density().in(cell).formula());
                    return known.computeIfAbsent(List.of(c, isDensity), unused -> cofactors(c, isDensity));
                },
                facet -> alpha -> alpha);
    }

    /**
     * Any side allows log d, and a Dirichlet side 1/d too, since the modes vanish there. A potential may grow like 1/d² at a
     * Dirichlet side if it is positive. The powers of two sides add up at their corner, where 1/(xy) is an inverse square.
     */
    private Formula cofactors(Formula c, boolean isDensity) {
        Mesh mesh = problem.mesh();
        Map<Formula, Formula> constants = new HashMap<>();
        boolean allRepel = true;
        for (Formula d : Zeros.switches(List.of(c).stream())) {
            if (!d.polynomialDegree().equals(OptionalInt.of(1))) {
                continue;
            }
            List<Interval> values = IntStream.range(0, mesh.vertexCount())
                    .mapToObj(vertex -> at(d, Junctions.point(mesh, vertex)))
                    .toList();
            IntPredicate isOnLine = vertex -> values.get(vertex).contains(0);
            List<Integer> side = edges.keySet().stream()
                    .filter(facet ->
                            IntStream.of(mesh.facetVertices().list(facet)).allMatch(isOnLine))
                    .toList();
            double[] off = values.stream()
                    .filter(value -> !value.contains(0))
                    .mapToDouble(Interval::middle)
                    .sorted()
                    .toArray();
            long ends = side.stream()
                    .map(edges::get)
                    .flatMap(List::stream)
                    .distinct()
                    .count();
            // The line must not cross the domain, nor touch it at a lone corner.
            if (side.isEmpty() || off[0] * off[off.length - 1] < 0 || ends + off.length < values.size()) {
                continue;
            }
            Formula inside = Formula.of(
                    Rational.exactly(off[0] < 0 ? off[0] : off[off.length - 1]).times(GENERIC));
            boolean repels = !isDensity
                    && side.stream()
                            .map(edges::get)
                            .allMatch(edge -> beside(c, edge).low() >= 0);
            double leastOrder = side.stream().allMatch(this::isDirichlet) ? repels ? -2 : -1 : 0;
            if (Cofactors.of(c, Map.of(d, inside)).order() >= leastOrder) {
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

    /** Whether V is a pole of about K/d² or more, like the term m²/r of an angular order m ≥ 1. The modes then vanish like dᵐ. */
    private boolean isRepelled(Formula K, List<ExactVector> edge) {
        double d = inwards(edge).rounded().length();
        double least = 0.9 * beside(K, edge).high() / (d * d);
        return problem.equation()
                .potential()
                .values()
                .allMatch(V -> V.formula().polynomialDegree().isEmpty()
                        && beside(V.formula(), edge).low() >= least);
    }

    /** The values of a formula along a line that runs just inside an edge. */
    private static Interval beside(Formula c, List<ExactVector> edge) {
        ExactVector retreat = edge.get(1).minus(edge.get(0)).times(NEAR);
        List<ExactVector> moved = List.of(
                edge.get(0).plus(retreat).plus(inwards(edge)),
                edge.get(1).minus(retreat).plus(inwards(edge)));
        return c.on(Zeros.patch(moved)).value();
    }

    private boolean isDirichlet(int facet) {
        return problem.boundary().kind(facet) == BoundaryKind.DIRICHLET;
    }

    private static ExactVector inwards(List<ExactVector> edge) {
        return edge.get(1).minus(edge.get(0)).turned().times(NEAR);
    }

    private static Interval at(Formula f, ExactVector point) {
        return f.on(Zeros.patch(List.of(point))).value();
    }
}
