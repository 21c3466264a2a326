package vemref.task.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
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
import vemref.task.prove.ProofCell.Medium;
import vemref.task.prove.ProofCell.Side;
import vemref.task.reference.ContinuousProblem;

/**
 * The problem as a proof file states it: a few triangles with rational vertices and data.
 *
 * @param slack how far the true vertices may lie from these; zero unless some are irrational
 * @param problem as the user gave it, with the vertices at which the modes are singular
 */
record ProofDomain(List<ExactVector> points, List<ProofCell> cells, Rational slack, ContinuousProblem problem) {
    /** Irrational places arrive as fractions of 120 digits or more in all. Shorter fractions are exact. */
    private static final int EXACT_BITS = 330;

    /** The slack moves the eigenvalues by this many digits less than the bounds are to show. */
    private static final int GUARD_DIGITS = 7;

    /** The domain of a mesh, for bounds of so many digits. A problem that the theorems do not cover is refused. */
    static ProofDomain of(Mesh geometry, Settings settings, int digits) {
        require(geometry.dimension() == 2, "a domain in 3D. Use study");
        var continuous = new ContinuousProblem(geometry, Optional.empty(), settings, PointLists.DIGITS);
        Problem problem = continuous.pieces;
        CoarseMesh coarse = continuous.coarse;
        List<ExactVector> points = coarse.points();
        Map<Integer, Medium> media = new HashMap<>();
        var cells = new ArrayList<ProofCell>();
        for (var t : coarse.triangles()) {
            Stream<Side> sides = t.from(t.b()).rotations().stream().map(e -> side(problem, coarse, e.a(), e.b()));
            Medium medium = media.computeIfAbsent(t.cell(), cell -> medium(problem, cell));
            cells.add(ProofCell.of(points, medium, sides.toList(), t.a(), t.b(), t.c()));
        }
        var domain = new ProofDomain(points, cells, Rational.ZERO, continuous);
        boolean exact = points.stream()
                .flatMap(point -> Stream.of(point.x(), point.y()))
                .allMatch(x -> x.numerator().bitLength() + x.denominator().bitLength() <= EXACT_BITS);
        boolean hasDensity = media.values().stream().anyMatch(in -> in.rho().signum() > 0);
        require(hasDensity || domain.hasSteklov(), "a problem without mass, which has no eigenvalues");
        for (Medium medium : media.values()) {
            if (medium.V().signum() < 0) {
                String shift = "Add a multiple of the density to the potential, which shifts all eigenvalues,";
                require(exact, "a negative potential with irrational corners. " + shift + " or use reference");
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
        return problem.given.boundary().kinds().containsValue(BoundaryKind.STEKLOV);
    }

    /** The domain with short decimal vertices, and a slack that covers the true ones. Straight sides stay straight. */
    private ProofDomain rounded(int digits) {
        double sensitivity = cells.stream().mapToDouble(this::sensitivity).max().orElseThrow();
        int decimals = digits + GUARD_DIGITS + (int) Math.ceil(Math.log10(sensitivity));
        Rational unit = Rational.of(BigDecimal.ONE.scaleByPowerOfTen(-decimals));
        UnaryOperator<Rational> cut =
                x -> Rational.of(x.dividedBy(unit).truncate(), BigInteger.ONE).times(unit);
        var moved = new ArrayList<>(points);
        moved.replaceAll(p -> new ExactVector(cut.apply(p.x()), cut.apply(p.y())));
        straighten(moved, unit);
        var movedCells = new ArrayList<>(cells);
        movedCells.replaceAll(cell -> ProofCell.of(moved, cell.medium(), cell.sides(), cell.vertices()));
        return new ProofDomain(moved, movedCells, unit.times(Rational.of(3)), problem);
    }

    /** P (trace K)² / (2A det K), of which the checker's ε is 2δ times the largest. */
    private double sensitivity(ProofCell cell) {
        double P = IntStream.range(0, 3)
                .mapToObj(s -> points.get(cell.to(s)).minus(points.get(cell.from(s))))
                .mapToDouble(e -> e.rounded().norm1())
                .sum();
        Medium in = cell.medium();
        double anisotropy = in.k11().plus(in.k22()).doubleValue() / in.conductivity();
        return P / cell.twiceArea().doubleValue() * anisotropy * anisotropy;
    }

    /** Puts the vertices inside each straight side back on the line between its moved ends. */
    private void straighten(List<ExactVector> moved, Rational unit) {
        int[] next = IntStream.range(0, points.size()).toArray();
        int[] previous = next.clone();
        problem.coarse.tiling(cell -> 1).nextOnBoundary().forEach((from, to) -> {
            next[from] = to;
            previous[to] = from;
        });
        IntPredicate isInside = v -> isStraight(points.get(previous[v]), points.get(v), points.get(next[v]));
        for (int start :
                IntStream.range(0, next.length).filter(isInside.negate()).toArray()) {
            int[] inside =
                    IntStream.iterate(next[start], isInside, v -> next[v]).toArray();
            for (int vertex : inside) {
                int end = next[inside[inside.length - 1]];
                ExactVector e = points.get(end).minus(points.get(start));
                // With as many digits in its share as length / unit has, a vertex moves by less than two units in all.
                var context = new MathContext((int) Math.ceil(Math.log10(e.length() / unit.doubleValue())));
                Rational share =
                        points.get(vertex).minus(points.get(start)).dot(e).dividedBy(e.squaredLength());
                moved.set(vertex, moved.get(start).towards(moved.get(end), Rational.of(share.toBigDecimal(context))));
            }
        }
    }

    /** Whether b lies between a and c. */
    static boolean isStraight(ExactVector a, ExactVector b, ExactVector c) {
        return a.turn(b, c).signum() == 0 && b.minus(a).dot(c.minus(b)).signum() > 0;
    }

    private static Side side(Problem problem, CoarseMesh coarse, int from, int to) {
        if (coarse.facet(from, to).isEmpty()) {
            return Side.INNER;
        }
        int facet = coarse.facet(from, to).getAsInt();
        BoundaryKind kind = problem.boundary().kind(facet);
        Formula formula = problem.equation().alpha().in(facet).formula();
        Rational alpha = kind == BoundaryKind.ROBIN ? number("α", formula) : Rational.ZERO;
        require(alpha.signum() >= 0, "a negative α. Use reference");
        Rational square = coarse.point(to).minus(coarse.point(from)).squaredLength();
        var context = new MathContext(PointLists.DIGITS);
        return new Side(kind, alpha, Rational.of(square.toBigDecimal(context).sqrt(context)));
    }

    private static Medium medium(Problem problem, int cell) {
        List<Rational> K = problem.equation().diffusion().in(cell).entries().stream()
                .map(entry -> number("diffusion", entry))
                .toList();
        Rational V = number("potential", problem.equation().potential().in(cell).formula());
        Rational rho = number("density", problem.equation().density().in(cell).formula());
        var medium = new Medium(K.get(0), K.size() == 1 ? Rational.ZERO : K.get(1), K.get(K.size() - 1), V, rho);
        boolean symmetric = K.size() == 1 || K.get(1).equals(K.get(2));
        boolean definite = medium.k11().signum() > 0 && medium.detK().signum() > 0;
        require(symmetric && definite, "a diffusion that is not symmetric positive definite");
        require(rho.signum() >= 0, "a negative density");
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
