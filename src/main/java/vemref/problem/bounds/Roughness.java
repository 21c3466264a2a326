package vemref.problem.bounds;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.formula.Enclosure;
import vemref.formula.Enclosure.Smoothness;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.problem.bounds.Support.Node;

/**
 * Finds the cells whose quadrature rule does not resolve a formula. A cell resolves it if it is analytic inside the cell, and
 * close to a polynomial on every piece that is as wide as the spacing of the rule's points.
 */
final class Roughness {
    /**
     * With this degree and {@link #TOLERANCE}, a sine counts as resolved down to about one wavelength for every two points of
     * the rule. At a high degree the verdict depends little on the height of a feature or on the pessimism of the bound.
     */
    private static final int DEGREE = 8;
    /** The distance from a polynomial, relative to the formula's range, below which a feature is ignored. */
    static final double TOLERANCE = 1e-4;
    /** No box has a smaller share of the overall tolerance, or the far tail of a bump would count as a feature of its own. */
    private static final double LEAST_SHARE = 1e-6;
    /** A singular point leaves a few pieces at every level of subdivision. More than these trace a curve. */
    private static final int PIECES_AT_A_POINT = 64;

    /**
     * A place that a cell does not resolve.
     *
     * @param kind what the formula may do there; if it is analytic, it varies too quickly
     * @param isInside false for a singularity on the cell's boundary
     */
    record Spot(int cell, String place, Smoothness kind, boolean isInside) {}

    private record Bounded<V>(V item, Enclosure bounds) {
        double remainder() {
            return bounds.isAnalytic() ? bounds.remainder() : Double.POSITIVE_INFINITY;
        }
    }

    /** A box that is still to be examined, with the tolerance of the box around it and whether the formula is analytic there. */
    private record Open(Bounded<Node> box, double tolerance, boolean inAnalyticBox) {}

    private final Formula f;

    private final Support support;
    private final int pointsAcross;
    private final double overallTolerance;

    /** Prepares the search, for rules of the given degree. A Gauss rule of degree q has about q / 2 + 1 points across. */
    Roughness(Formula f, Support support, int ruleDegree) {
        this.f = f;
        this.support = support;
        pointsAcross = ruleDegree / 2 + 1;
        Interval range = Extremes.range(f, support);
        overallTolerance = TOLERANCE * range.width() + Math.ulp(range.magnitude());
    }

    /**
     * One spot in each cell that has any, as a rule the roughest first, up to a given number.
     *
     * @param examined tells from its bounding box whether a cell is to be examined
     */
    List<Spot> spots(Predicate<Patch> examined, int most) {
        var spots = new ArrayList<Spot>();
        var open = new ArrayDeque<Open>();
        roughestLast(f, support.roots(), Node::patch)
                .forEach(root -> open.push(new Open(root, overallTolerance, false)));
        while (!open.isEmpty() && spots.size() < most) {
            Open next = open.pop();
            Node node = next.box.item;
            Enclosure bounds = next.box.bounds;
            double tolerance = bounds.isAnalytic() ? toleranceIn(bounds, next) : next.tolerance;
            if (next.box.remainder() <= tolerance) {
                continue;
            }
            if (!node.isInOneCell()) {
                roughestLast(f, node.children(), Node::patch)
                        .forEach(child -> open.push(new Open(child, tolerance, bounds.isAnalytic())));
            } else if (examined.test(node.patch())) {
                inCell(node, bounds.isAnalytic(), tolerance).ifPresent(spots::add);
            }
        }
        return spots;
    }

    /**
     * In a largest box without a break, features are measured against the range in that box. In a smaller box that may hold a
     * well or a peak, they are also measured against a thousand times its range. Otherwise a high wall, whether smooth or along the
     * edges of the mesh, would hide every well beside it.
     */
    private double toleranceIn(Enclosure bounds, Open box) {
        Interval range = bounds.value();
        boolean isMonotonic = bounds.gradient().stream().anyMatch(slope -> !slope.contains(0));
        double factor = !box.inAnalyticBox ? 1 : isMonotonic ? Double.MAX_VALUE : 1000;
        double local = factor * TOLERANCE * range.width();
        // The bounds may exceed the values by many orders of magnitude, so round-off is that of the least absolute
        // value.
        double least = LEAST_SHARE * overallTolerance + Math.ulp(Math.max(0, Math.max(range.low(), -range.high())));
        return Math.max(least, Math.min(box.tolerance, local));
    }

    /** Boxes cover a cell with fewer pieces than simplices do, so the simplices are tried only if the bounding box fails. */
    private Optional<Spot> inCell(Node box, boolean isAnalytic, double tolerance) {
        double spacing = box.patch().size() / pointsAcross;
        if (isAnalytic
                && unresolved(f, List.of(box.patch()), spacing, tolerance).isEmpty()) {
            return Optional.empty();
        }
        List<Patch> simplices = box.children().stream().map(Node::patch).toList();
        // The branch of the formula that holds in this cell does not have the jumps that lie along the cell's edges.
        Formula branch = isAnalytic ? f : f.onBranch(where -> Extremes.signIn(where, simplices, support.margin()));
        return unresolved(branch, simplices, spacing, tolerance).map(piece -> classified(branch, box, piece));
    }

    /**
     * A small piece around which the formula is not close to a polynomial. Pieces go down to half the spacing, where the bounds on
     * the derivatives are tighter. They go further only to exclude a break that passes close by.
     */
    private Optional<Patch> unresolved(Formula g, List<Patch> patches, double spacing, double tolerance) {
        // On a patch that is smaller than the spacing, the remainder is scaled up to the spacing.
        Predicate<Bounded<Patch>> doubtful =
                part -> part.remainder() * Math.pow(Math.max(1, spacing / part.item.size()), DEGREE + 1) > tolerance;
        var open = new ArrayDeque<Bounded<Patch>>();
        roughestLast(g, patches, patch -> patch).filter(doubtful).forEach(open::push);
        while (!open.isEmpty()) {
            Bounded<Patch> next = open.pop();
            Patch piece = next.item;
            if (piece.size() > spacing / 2) {
                roughestLast(g, piece.halves(), half -> half).filter(doubtful).forEach(open::push);
            } else if (next.bounds.isAnalytic()
                    || !piece.narrow(part -> doubtful.test(new Bounded<>(part, g.on(part, DEGREE))), PIECES_AT_A_POINT)
                            .isEmpty()) {
                return Optional.of(piece);
            }
        }
        return Optional.empty();
    }

    private static <V> Stream<Bounded<V>> roughestLast(Formula g, List<V> items, Function<V, Patch> patchOf) {
        return items.stream()
                .map(item -> new Bounded<>(item, g.on(patchOf.apply(item), DEGREE)))
                .sorted(Comparator.comparingDouble(Bounded::remainder));
    }

    /**
     * Tells why a piece is not resolved. It looks for a break in the cell, and then for an unbounded derivative around it. A plain
     * jump or kink outside the cell does no harm.
     */
    private Spot classified(Formula g, Node cell, Patch piece) {
        Predicate<Patch> broken = part -> !g.on(part).isAnalytic();
        Optional<Patch> inside = cell.children().stream()
                .flatMap(simplex -> nearest(simplex.patch(), broken, piece).stream())
                .findFirst();
        Patch around = Extremes.around(piece.centre(), cell.patch().size() / 2);
        Patch part = inside.or(() -> nearest(around, mayBeSteep(), piece)).orElse(null);
        if (part == null) {
            return new Spot(
                    cell.cell(), support.describe(piece.centre(), piece.size() / 10), Smoothness.ANALYTIC, true);
        }
        Smoothness outside = f.on(part).value().isBounded() ? Smoothness.KINK : Smoothness.UNBOUNDED;
        Smoothness kind = inside.isPresent() ? g.on(part).smoothness() : outside;
        return new Spot(cell.cell(), support.describe(part.centre(), 2 * part.size()), kind, inside.isPresent());
    }

    /** A tiny suspect part of a patch, close to a target. Along a curve it goes on with the nearest piece. */
    private Optional<Patch> nearest(Patch patch, Predicate<Patch> suspect, Patch target) {
        double[] to = target.centre();
        Comparator<Patch> byDistance = Comparator.comparingDouble(part -> IntStream.range(0, to.length)
                .mapToDouble(axis -> Math.pow(part.bounds(axis).middle() - to[axis], 2))
                .sum());
        List<Patch> pieces = patch.narrow(suspect, PIECES_AT_A_POINT);
        Optional<Patch> nearest = pieces.stream().min(byDistance);
        if (pieces.size() <= PIECES_AT_A_POINT || patch.size() < support.margin()) {
            return nearest;
        }
        return nearest.flatMap(part -> nearest(part, suspect, target)).or(() -> nearest);
    }

    /** A test for a root or a pole. The third derivatives are unbounded there, but not at a plain jump or kink. */
    private Predicate<Patch> mayBeSteep() {
        List<Formula> third = IntStream.range(0, 3)
                .mapToObj(axis -> f.derivative(axis).derivative(axis).derivative(axis))
                .toList();
        return patch -> !f.on(patch).isAnalytic()
                && third.stream().anyMatch(g -> g.on(patch).smoothness() == Smoothness.UNBOUNDED);
    }
}
