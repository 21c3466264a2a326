package vemref.problem.bounds;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import vemref.formula.Enclosure;
import vemref.formula.Enclosure.Smoothness;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.problem.bounds.Support.Node;

/**
 * Finds the cells whose quadrature rule does not resolve a formula. A cell resolves it if it is analytic inside the cell, and
 * close to a polynomial on every piece that is half as wide as the spacing of the rule's points.
 */
final class Roughness {
    /**
     * With this degree and {@link #TOLERANCE}, a sine counts as resolved down to about one wavelength for every three points of
     * the rule. At a high degree the verdict depends little on the height of a feature or on the pessimism of the bound.
     */
    private static final int DEGREE = 8;
    /** The distance from a polynomial, relative to the formula's range, below which a feature is ignored. */
    private static final double TOLERANCE = 1e-4;
    /** A singular point leaves a few pieces at every level of subdivision. More than these trace a curve. */
    private static final int PIECES_AT_A_POINT = 64;

    /**
     * A place that a cell does not resolve.
     *
     * @param cell the cell's bounding box
     * @param kind what the formula may do there; if it is analytic, it varies too quickly
     * @param isInside false for a singularity on the cell's boundary
     */
    record Spot(Node cell, String place, Smoothness kind, boolean isInside) {}

    private record Bounded<V>(V item, double remainder) {}

    private final Formula f;
    private final List<Formula> gradient;
    private final Support support;
    private final int piecesAcross;
    private final double tolerance;

    /** Prepares the search, for rules of the given degree. A Gauss rule of degree q has about q / 2 + 1 points across. */
    Roughness(Formula f, Support support, int ruleDegree) {
        this.f = f;
        gradient = IntStream.range(0, 3).mapToObj(f::derivative).toList();
        this.support = support;
        piecesAcross = ruleDegree + 2;
        Interval range = Extremes.range(f, support);
        tolerance = TOLERANCE * range.width() + Math.ulp(range.magnitude());
    }

    /** One spot in each cell that has any, the roughest first as a rule. The search ends when the consumer returns false. */
    void forEachWhile(Predicate<Spot> consumer) {
        var open = new ArrayDeque<Node>();
        doubtful(support.roots(), Node::patch).forEach(open::push);
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (!node.isInOneCell()) {
                doubtful(node.children(), Node::patch).forEach(open::push);
            } else if (!inCell(node).map(consumer::test).orElse(true)) {
                return;
            }
        }
    }

    /** Boxes cover a cell with fewer pieces than simplices do, so the simplices are tried only if the bounding box fails. */
    private Optional<Spot> inCell(Node box) {
        double finest = box.patch().size() / piecesAcross;
        return unresolved(List.of(box.patch()), finest)
                .flatMap(piece ->
                        unresolved(box.children().stream().map(Node::patch).toList(), finest))
                .map(piece -> classified(box, piece));
    }

    /** A piece of the finest size on which the formula is not close to a polynomial. */
    private Optional<Patch> unresolved(List<Patch> patches, double finest) {
        var open = new ArrayDeque<Patch>();
        doubtful(patches, patch -> patch).forEach(open::push);
        while (!open.isEmpty()) {
            Patch piece = open.pop();
            if (piece.size() <= finest) {
                return Optional.of(piece);
            }
            doubtful(piece.halves(), patch -> patch).forEach(open::push);
        }
        return Optional.empty();
    }

    /** Those that may not be resolved, with the roughest last. */
    private <V> List<V> doubtful(List<V> items, Function<V, Patch> patchOf) {
        return items.stream()
                .map(item -> new Bounded<>(item, remainder(patchOf.apply(item))))
                .filter(bounded -> bounded.remainder > tolerance)
                .sorted(Comparator.comparingDouble(Bounded::remainder))
                .map(Bounded::item)
                .toList();
    }

    private double remainder(Patch patch) {
        Enclosure bounds = f.on(patch, DEGREE);
        return bounds.isAnalytic() ? bounds.remainder() : Double.POSITIVE_INFINITY;
    }

    /**
     * Looks for a break in the piece, and then for an unbounded derivative beside it. A plain jump or kink beside it lies on the
     * cell's boundary, where it does no harm.
     */
    private Spot classified(Node cell, Patch piece) {
        List<Patch> inside = piece.narrow(part -> !f.on(part).isAnalytic(), PIECES_AT_A_POINT);
        List<Patch> singular = !inside.isEmpty()
                ? inside
                : Extremes.around(piece.centre(), 2 * piece.size()).narrow(this::mayBeSteep, PIECES_AT_A_POINT);
        if (singular.isEmpty()) {
            return new Spot(cell, support.describe(piece.centre(), piece.size() / 10), Smoothness.ANALYTIC, true);
        }
        Patch worst = Collections.max(
                singular, Comparator.comparing(part -> f.on(part).smoothness()));
        Smoothness kind = f.on(worst).smoothness();
        return new Spot(
                cell,
                support.describe(worst.centre(), 2 * worst.size()),
                inside.isEmpty() && kind != Smoothness.UNBOUNDED ? Smoothness.KINK : kind,
                !inside.isEmpty());
    }

    private boolean mayBeSteep(Patch patch) {
        return gradient.stream().anyMatch(derivative -> derivative.on(patch).smoothness() == Smoothness.UNBOUNDED);
    }
}
