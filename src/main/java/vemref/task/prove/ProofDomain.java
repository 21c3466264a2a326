package vemref.task.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.formula.PointLists;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.refine.graded.CoarseMesh;
import vemref.number.Rational;
import vemref.option.BoundaryKind;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.task.reference.ContinuousProblem;
import vemref.task.reference.SingularPoint;

/**
 * The problem as a proof file states it: a few triangles with rational vertices and data.
 *
 * @param slack how far the true vertices may lie from these; zero unless some are irrational
 * @param exponents for each vertex at which the modes are singular, the least exponent
 */
record ProofDomain(
        List<ExactVector> points,
        List<ProofCell> cells,
        Rational slack,
        Map<Integer, Double> exponents,
        Problem given) {
    /** Irrational places arrive as fractions of 120 digits or more in all. Shorter fractions are exact. */
    private static final int EXACT_BITS = 330;

    /** The slack moves the eigenvalues by this many digits less than the bounds are to show. */
    private static final int GUARD_DIGITS = 7;

    /** The domain of a mesh, for bounds of so many digits. A problem that the theorems do not cover is refused. */
    static ProofDomain of(Mesh geometry, Settings settings, int digits) {
        require(geometry.dimension() == 2, "a domain in 3D. Use study");
        var continuous = new ContinuousProblem(geometry, settings, PointLists.DIGITS);
        Problem problem = continuous.pieces();
        CoarseMesh coarse = continuous.coarseMesh();
        int last = coarse.triangles().stream()
                .mapToInt(t -> Math.max(t.a(), Math.max(t.b(), t.c())))
                .max()
                .orElseThrow();
        List<ExactVector> points =
                IntStream.rangeClosed(0, last).mapToObj(coarse::point).toList();
        Map<Integer, Medium> media = new HashMap<>();
        var cells = new ArrayList<ProofCell>();
        for (var t : coarse.triangles()) {
            List<BoundarySide> sides = List.of(
                    side(problem, coarse, t.b(), t.c()),
                    side(problem, coarse, t.c(), t.a()),
                    side(problem, coarse, t.a(), t.b()));
            Medium medium = media.computeIfAbsent(t.cell(), cell -> medium(problem, cell));
            cells.add(ProofCell.of(new int[] {t.a(), t.b(), t.c()}, points, medium, sides));
        }
        Map<Integer, Double> exponents = new TreeMap<>();
        SingularPoint.of(continuous, coarse).forEach(point -> exponents.put(point.vertex(), point.exponent()));
        var domain = new ProofDomain(points, cells, Rational.ZERO, exponents, continuous.given());
        boolean exact = points.stream()
                .flatMap(point -> Stream.of(point.x(), point.y()))
                .allMatch(x -> x.numerator().bitLength() + x.denominator().bitLength() <= EXACT_BITS);
        boolean hasDensity =
                media.values().stream().anyMatch(medium -> medium.rho().signum() > 0);
        require(hasDensity || domain.hasSteklov(), "a problem without mass, which has no eigenvalues");
        for (Medium medium : media.values()) {
            if (medium.V().signum() < 0) {
                require(
                        exact,
                        "a negative potential with irrational corners. Add a multiple of the density to the potential, which shifts all eigenvalues, or use reference");
                require(!domain.hasSteklov(), "a negative potential with a Steklov condition. Use reference");
                require(medium.rho().signum() > 0, "a negative potential where the density is zero. Use reference");
            }
        }
        return exact ? domain : domain.rounded(digits);
    }

    /** The greatest number c with V ≥ c ρ everywhere, and at most 0 with Steklov sides. No eigenvalue lies below it. */
    Rational floor() {
        Stream<Rational> ratios = cells.stream()
                .map(ProofCell::medium)
                .filter(medium -> medium.rho().signum() > 0)
                .map(medium -> medium.V().dividedBy(medium.rho()));
        return hasSteklov() ? Rational.ZERO : ratios.min(Rational::compareTo).orElseThrow();
    }

    private boolean hasSteklov() {
        return cells.stream()
                .flatMap(cell -> cell.sides().stream())
                .anyMatch(side -> side.b().signum() > 0);
    }

    /** The domain with short decimal vertices, and a slack that covers the true ones. Straight sides stay straight. */
    private ProofDomain rounded(int digits) {
        double sensitivity = cells.stream().mapToDouble(this::sensitivity).max().orElseThrow();
        Rational unit = Rational.of(
                BigDecimal.ONE.scaleByPowerOfTen(-digits - GUARD_DIGITS - (int) Math.ceil(Math.log10(sensitivity))));
        var moved = new ArrayList<>(points.stream()
                .map(p -> new ExactVector(truncated(p.x(), unit), truncated(p.y(), unit)))
                .toList());
        Map<Integer, Integer> next = new HashMap<>();
        cells.forEach(cell -> IntStream.range(0, 3)
                .filter(s -> cell.sides().get(s).length().signum() > 0)
                .forEach(s -> next.put(cell.from(s), cell.to(s))));
        next.keySet().stream()
                .filter(v -> !isStraight(next, v))
                .map(next::get)
                .forEach(corner -> straighten(next, corner, moved, unit));
        List<ProofCell> movedCells = cells.stream()
                .map(cell -> ProofCell.of(cell.vertices(), moved, cell.medium(), cell.sides()))
                .toList();
        return new ProofDomain(moved, movedCells, unit.times(Rational.of(3)), exponents, given);
    }

    /** P (trace K)² / (2A det K), of which the checker's ε is 2δ times the largest. */
    private double sensitivity(ProofCell cell) {
        Rational P = Rational.ZERO;
        for (int s = 0; s < 3; s++) {
            ExactVector e = points.get(cell.to(s)).minus(points.get(cell.from(s)));
            P = P.plus(e.x().abs()).plus(e.y().abs());
        }
        Rational trace = cell.medium().k11().plus(cell.medium().k22());
        return P.times(trace)
                .times(trace)
                .dividedBy(cell.twiceArea().times(cell.medium().detK()))
                .doubleValue();
    }

    /** Whether the boundary goes straight on at the vertex that follows this one. */
    private boolean isStraight(Map<Integer, Integer> next, int vertex) {
        int middle = next.getOrDefault(vertex, vertex);
        return isStraight(points.get(vertex), points.get(middle), points.get(next.getOrDefault(middle, middle)));
    }

    /** Whether b lies between a and c. */
    static boolean isStraight(ExactVector a, ExactVector b, ExactVector c) {
        return a.turn(b, c).signum() == 0 && b.minus(a).dot(c.minus(b)).signum() > 0;
    }

    /** Puts the vertices inside the side that starts at a corner back on the line between its moved ends. */
    private void straighten(Map<Integer, Integer> next, int corner, List<ExactVector> moved, Rational unit) {
        var side = new ArrayList<>(List.of(corner));
        do {
            side.add(next.getOrDefault(side.get(side.size() - 1), corner));
        } while (isStraight(next, side.get(side.size() - 2)));
        int end = side.get(side.size() - 1);
        ExactVector e = points.get(end).minus(points.get(corner));
        // With as many digits in its share as length / unit has, a vertex moves by less than two units in all.
        var context = new MathContext(
                (int) Math.ceil(Math.log10(length(e).dividedBy(unit).doubleValue())));
        for (int vertex : side.subList(1, side.size() - 1)) {
            Rational share = points.get(vertex).minus(points.get(corner)).dot(e).dividedBy(e.squaredLength());
            moved.set(vertex, moved.get(corner).towards(moved.get(end), Rational.of(share.toBigDecimal(context))));
        }
    }

    private static Rational truncated(Rational x, Rational unit) {
        return Rational.of(x.dividedBy(unit).truncate(), BigInteger.ONE).times(unit);
    }

    private static Rational length(ExactVector e) {
        var context = new MathContext(PointLists.DIGITS);
        return Rational.of(e.squaredLength().toBigDecimal(context).sqrt(context));
    }

    private static BoundarySide side(Problem problem, CoarseMesh coarse, int from, int to) {
        if (coarse.facet(from, to).isEmpty()) {
            return BoundarySide.INNER;
        }
        int facet = coarse.facet(from, to).getAsInt();
        BoundaryKind kind = problem.boundary().kind(facet);
        Rational alpha = kind == BoundaryKind.ROBIN
                ? number("α", problem.equation().alpha().in(facet).formula())
                : Rational.ZERO;
        require(alpha.signum() >= 0, "a negative α. Use reference");
        return new BoundarySide(kind, alpha, length(coarse.point(to).minus(coarse.point(from))));
    }

    private static Medium medium(Problem problem, int cell) {
        List<Rational> K = problem.equation().diffusion().in(cell).entries().stream()
                .map(entry -> number("diffusion", entry))
                .toList();
        var medium = new Medium(
                K.get(0),
                K.size() == 1 ? Rational.ZERO : K.get(1),
                K.get(K.size() - 1),
                number("potential", problem.equation().potential().in(cell).formula()),
                number("density", problem.equation().density().in(cell).formula()));
        boolean symmetric = K.size() == 1 || K.get(1).equals(K.get(2));
        boolean definite = medium.k11().signum() > 0 && medium.detK().signum() > 0;
        require(symmetric && definite, "a diffusion that is not symmetric positive definite");
        require(medium.rho().signum() >= 0, "a negative density");
        return medium;
    }

    private static Rational number(String name, Formula formula) {
        require(formula.isConstant(), "the " + name + " " + formula + ", which varies within a region. Use reference");
        Rational value = formula.constant(PointLists.DIGITS);
        require(
                value.equals(formula.constant(2 * PointLists.DIGITS)),
                "the irrational " + name + " " + formula + ". Write it as a decimal or a fraction, or use reference");
        return value;
    }

    static void require(boolean covered, String otherwise) {
        if (!covered) {
            throw new InputException("The theorems of prove do not cover " + otherwise + ".");
        }
    }
}
