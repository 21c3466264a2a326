package vemref.task.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.mesh.refine.graded.Triangle;
import vemref.number.Rational;
import vemref.option.BoundaryKind;

/**
 * A vertex of the coarse mesh at which the modes are not smooth.
 *
 * @param reach the longest edge at it, beyond which its expansion says nothing
 * @param terms by ascending exponent
 */
public record SingularPoint(int vertex, ExactVector point, double reach, List<Power> terms) {
    /**
     * A term r^s or r^s log r of the modes.
     *
     * @param weight the share of its energy that polynomials miss, which falls to 0 as r^s becomes one
     */
    public record Power(double exponent, double weight) {}

    private static final double EXTREME = 0.06;

    /** An exponent is whole if only the round-off of its angles says otherwise. */
    private static final double WHOLE = 1e-13;

    /** A logarithm is driven by a lower term, and so is weaker than a term of its own. */
    private static final double LOGARITHM_WEIGHT = 0.3;

    /** From this α h/K on, a Robin side is graded for the exponents of a Dirichlet side too. */
    private static final double LARGE_ALPHA = 100;

    /** The data of a wedge are read this near to its tip, since at the tip itself they may jump or be infinite. */
    private static final Rational INSIDE = Rational.ONE.scalb(-30);

    /** A pulled-back K gives the angle between the tangents only at the tip itself, so it is read within round-off of it. */
    private static final Rational AT_TIP = Rational.ONE.scalb(-46);

    /** The singular ones among the corners. */
    static List<SingularPoint> among(List<Integer> corners, ContinuousProblem problem) {
        Stream<SingularPoint> points = corners.stream().map(vertex -> at(problem, vertex));
        return points.filter(point -> !point.terms.isEmpty()).toList();
    }

    /** The least exponent. */
    public double exponent() {
        return terms.get(0).exponent();
    }

    /** Whether the least exponent is so small that all the layers that are possible give fewer than twelve digits. */
    boolean isExtreme() {
        return exponent() < EXTREME;
    }

    /** The point graded like the tip of a slit in place of its extreme terms, which most modes lack. */
    SingularPoint moderated() {
        Stream<Power> milder = terms.stream().map(term -> term.exponent < EXTREME ? new Power(0.5, 1) : term);
        return new SingularPoint(vertex, point, reach, milder.toList());
    }

    /** The digits that 400 layers give, which lower the energy r^2s by 240 s digits. The comparison of steps takes three. */
    int reachableDigits() {
        return (int) (240 * exponent() - 3);
    }

    private static SingularPoint at(ContinuousProblem problem, int vertex) {
        CoarseMesh mesh = problem.coarse;
        ExactVector point = mesh.point(vertex);
        List<Triangle> fan = mesh.fan(vertex);
        var wedges = new ArrayList<CornerExponents.Wedge>();
        double reach = 0;
        // How a circle's radius changes in one turn, through the coordinates that make each wedge isotropic.
        double spiral = 1;
        Rational inside = problem.curved.isEmpty() || problem.isSingularPointOfData(point) ? INSIDE : AT_TIP;
        for (Triangle t : fan) {
            ExactVector b = mesh.point(t.b());
            ExactVector c = mesh.point(t.c());
            Material material = problem.material(t.cell(), () -> point.towards(b.midpoint(c), inside));
            List<Vector3> edges = material.isotropic(point, List.of(b, c));
            wedges.add(new CornerExponents.Wedge(edges.get(0).angleTo(edges.get(1)), material.conductivity()));
            spiral *= edges.get(1).length() / edges.get(0).length();
            reach = Math.max(reach, Math.max(point.distance(b), point.distance(c)));
        }
        var corner = new CornerExponents(wedges);
        var terms = new ArrayList<Power>();
        int first = mesh.facet(vertex, fan.get(0).b()).orElse(-1);
        if (first < 0) {
            // With a spiral the true exponents are others, and may be complex.
            addTerms(terms, corner.around(), Math.abs(spiral - 1) > 1e-9 ? 0 : drivenOrder(problem, fan));
        } else {
            int last = mesh.facet(fan.get(fan.size() - 1).c(), vertex).orElseThrow();
            IntPredicate isHeld = problem.pieces.boundary()::isDirichlet;
            List<Double> exponents = corner.between(isHeld.test(first), isHeld.test(last));
            double least = exponents.isEmpty() ? 0 : exponents.get(0);
            double driven =
                    (isHeld.test(first) || isHeld.test(last) ? least : 0) + drivenOrder(problem, fan, first, last);
            // Curvature raises the order of the leading term by one.
            // Where it jumps on a smooth side, that gives r² log r.
            boolean bends = problem.curved.stream().anyMatch(map -> map.isCurved(first) || map.isCurved(last));
            addTerms(terms, exponents, bends ? Math.min(driven, least + 1) : driven);
            // A Robin condition with a large α acts like Dirichlet's at all but the smallest distances.
            double large = LARGE_ALPHA * wedges.get(0).conductivity() / reach;
            IntPredicate isStiff = isHeld.or(facet -> problem.alpha(facet, point) > large);
            addTerms(terms, corner.between(isStiff.test(first), isStiff.test(last)), Double.POSITIVE_INFINITY);
        }
        if (problem.isSingularPointOfData(point)) {
            // The potential 1/r gives the term r. The estimator finds what stronger singularities need.
            terms.add(new Power(1, LOGARITHM_WEIGHT));
        }
        terms.sort(Comparator.comparingDouble(Power::exponent));
        return new SingularPoint(vertex, point, reach, terms.stream().distinct().toList());
    }

    /**
     * A whole exponent gives a polynomial, unless a lower term drives it through the equation: then r^s log r appears.
     * Robin and Steklov conditions and a varying K raise the order by one, and V and ρ by two if they vary or jump.
     */
    private static double drivenOrder(ContinuousProblem problem, List<Triangle> fan, int... sides) {
        var K = problem.unmapped.problem().equation().diffusion();
        IntPredicate hasTerm =
                facet -> Set.of(BoundaryKind.ROBIN, BoundaryKind.STEKLOV).contains(problem.kind(facet));
        if (IntStream.of(sides).anyMatch(hasTerm)
                || !fan.stream().allMatch(t -> K.in(t.cell()).isConstant())) {
            return 1;
        }
        int cell = fan.get(0).cell();
        boolean varies =
                AnalyticPieces.vary(problem.pieces, cell) || fan.stream().anyMatch(t -> t.cell() != cell);
        return varies ? 2 : Double.POSITIVE_INFINITY;
    }

    private static void addTerms(List<Power> terms, List<Double> exponents, double firstLogarithm) {
        for (double s : exponents) {
            double weight = s < 0.5 ? 1 : Math.abs(s - Math.rint(s)) < WHOLE ? 0 : Math.pow(Math.sin(Math.PI * s), 2);
            weight = Math.max(weight, s > firstLogarithm - 0.5 ? LOGARITHM_WEIGHT : 0);
            if (weight > 0) {
                terms.add(new Power(s, weight));
            }
        }
    }
}
