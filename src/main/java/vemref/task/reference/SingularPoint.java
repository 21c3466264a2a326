package vemref.task.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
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
    public static List<SingularPoint> of(ContinuousProblem problem, CoarseMesh mesh) {
        return mesh.corners().stream()
                .map(vertex -> at(problem, mesh, vertex))
                .filter(point -> !point.terms().isEmpty())
                .toList();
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
        return new SingularPoint(
                vertex,
                point,
                reach,
                terms.stream()
                        .map(term -> term.exponent() < EXTREME ? new Power(0.5, 1) : term)
                        .toList());
    }

    /** The digits that 400 layers give, which lower the energy r^2s by 240 s digits. The comparison of steps takes three. */
    int reachableDigits() {
        return (int) (240 * exponent() - 3);
    }

    private static SingularPoint at(ContinuousProblem problem, CoarseMesh mesh, int vertex) {
        ExactVector point = mesh.point(vertex);
        List<Triangle> fan = mesh.fan(vertex);
        var wedges = new ArrayList<CornerExponents.Wedge>();
        double reach = 0;
        // How a circle's radius changes in one turn, through the coordinates that make each wedge isotropic.
        double spiral = 1;
        Rational inside = problem.curved().isEmpty() || problem.isSingularPointOfData(point) ? INSIDE : AT_TIP;
        for (Triangle t : fan) {
            Material material = problem.in(
                    t.cell(),
                    () -> point.towards(mesh.point(t.b()).midpoint(mesh.point(t.c())), inside)
                            .rounded());
            Vector3 first = mesh.point(t.b()).minus(point).rounded();
            Vector3 last = mesh.point(t.c()).minus(point).rounded();
            wedges.add(new CornerExponents.Wedge(
                    material.isotropic(first).angleTo(material.isotropic(last)), material.conductivity()));
            spiral *= material.isotropic(last).length()
                    / material.isotropic(first).length();
            reach = Math.max(reach, Math.max(first.length(), last.length()));
        }
        OptionalInt firstSide = mesh.facet(vertex, fan.get(0).b());
        OptionalInt lastSide = mesh.facet(fan.get(fan.size() - 1).c(), vertex);
        List<BoundaryKind> sides = firstSide.isEmpty()
                ? List.of()
                : List.of(problem.kind(firstSide.getAsInt()), problem.kind(lastSide.orElseThrow()));
        List<Double> exponents = sides.isEmpty()
                ? new CornerExponents(wedges).around()
                : new CornerExponents(wedges)
                        .between(sides.get(0) == BoundaryKind.DIRICHLET, sides.get(1) == BoundaryKind.DIRICHLET);
        // With a spiral the true exponents are others, and may be complex.
        double firstLogarithm =
                sides.isEmpty() && Math.abs(spiral - 1) > 1e-9 ? 0 : firstLogarithm(problem, fan, sides, exponents);
        if (!sides.isEmpty()
                && !exponents.isEmpty()
                && (problem.isCurved(firstSide.getAsInt()) || problem.isCurved(lastSide.getAsInt()))) {
            // Curvature raises the order of the leading term by one.
            // Where it jumps on a smooth side, that gives r² log r.
            firstLogarithm = Math.min(firstLogarithm, exponents.get(0) + 1);
        }
        var terms = new ArrayList<>(terms(exponents, firstLogarithm));
        if (problem.isSingularPointOfData(point)) {
            // The potential 1/r gives the term r. The estimator finds what stronger singularities need.
            terms.add(new Power(1, LOGARITHM_WEIGHT));
        }
        if (!sides.isEmpty()) {
            // A Robin condition with a large α acts like Dirichlet's at all but the smallest distances.
            double large = LARGE_ALPHA * wedges.get(0).conductivity() / reach;
            boolean first =
                    sides.get(0) == BoundaryKind.DIRICHLET || problem.alpha(firstSide.getAsInt(), point) > large;
            boolean last = sides.get(1) == BoundaryKind.DIRICHLET || problem.alpha(lastSide.getAsInt(), point) > large;
            terms.addAll(terms(new CornerExponents(wedges).between(first, last), Double.POSITIVE_INFINITY));
        }
        return new SingularPoint(
                vertex,
                point,
                reach,
                terms.stream()
                        .distinct()
                        .sorted(Comparator.comparingDouble(Power::exponent))
                        .toList());
    }

    /**
     * A whole exponent gives a polynomial, unless a lower term drives it through the equation: then r^s log r appears.
     * Robin and Steklov conditions and a varying K raise the order by one, and V and ρ by two if they vary or jump.
     */
    private static double firstLogarithm(
            ContinuousProblem problem, List<Triangle> fan, List<BoundaryKind> sides, List<Double> exponents) {
        double leading = sides.contains(BoundaryKind.DIRICHLET) && !exponents.isEmpty() ? exponents.get(0) : 0;
        if (sides.contains(BoundaryKind.ROBIN)
                || sides.contains(BoundaryKind.STEKLOV)
                || fan.stream().anyMatch(t -> problem.hasVaryingDiffusion(t.cell()))) {
            return leading + 1;
        }
        int cell = fan.get(0).cell();
        return problem.hasVaryingData(cell) || fan.stream().anyMatch(t -> t.cell() != cell)
                ? leading + 2
                : Double.POSITIVE_INFINITY;
    }

    private static List<Power> terms(List<Double> exponents, double firstLogarithm) {
        var terms = new ArrayList<Power>();
        for (double s : exponents) {
            double weight = s < 0.5 ? 1 : Math.abs(s - Math.rint(s)) < WHOLE ? 0 : Math.pow(Math.sin(Math.PI * s), 2);
            weight = Math.max(weight, s > firstLogarithm - 0.5 ? LOGARITHM_WEIGHT : 0);
            if (weight > 0) {
                terms.add(new Power(s, weight));
            }
        }
        return terms;
    }
}
