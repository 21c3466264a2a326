package vemref.problem.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import vemref.formula.Formula;
import vemref.formula.Interval;
import vemref.formula.Patch;
import vemref.problem.bounds.Support.Node;

/** Finds the least values of a formula by branch and bound: it always splits the patch whose lower bound is least. */
final class Extremes {
    /**
     * Halving a patch down to round-off takes some 100 splits. The search uses up this many only where the bounds cannot tell a
     * formula from 0 along a whole curve, as with x² − 2xy + y².
     */
    private static final int SPLITS_FOR_SIGN = 2000;
    /** The range serves only as a scale. */
    private static final int SPLITS_FOR_RANGE = 50;

    /**
     * A point, and an upper bound of the function within {@link Support#blur} of it. So a formula that vanishes on the boundary is
     * not found negative at a vertex that was rounded outwards.
     */
    private record Sample(double[] point, double value) {}

    private record Open(Node node, double lowerBound) {}

    private Extremes() {}

    /** A point around which the formula is certainly negative. */
    static Optional<String> negativeAt(Formula f, Support support) {
        return least(patch -> f.on(patch).value(), support, 0, SPLITS_FOR_SIGN)
                .map(sample -> support.describe(sample.point, 0));
    }

    /** The least and the greatest value that a short search finds. */
    static Interval range(Formula f, Support support) {
        double none = Double.POSITIVE_INFINITY;
        double low = least(patch -> f.on(patch).value(), support, none, SPLITS_FOR_RANGE)
                .map(Sample::value)
                .orElse(0.0);
        double high = -least(patch -> f.on(patch).value().negate(), support, none, SPLITS_FOR_RANGE)
                .map(Sample::value)
                .orElse(0.0);
        return Interval.of(low).hull(Interval.of(high));
    }

    /** The least sample below a ceiling. */
    private static Optional<Sample> least(Function<Patch, Interval> f, Support support, double ceiling, int splits) {
        var open = new PriorityQueue<>(Comparator.comparingDouble(Open::lowerBound)
                .thenComparingDouble(entry -> entry.node.patch().size()));
        Optional<Sample> best = Optional.empty();
        List<Node> fresh = support.roots();
        for (int split = 0; split <= splits; split++) {
            for (Node node : fresh) {
                open.add(new Open(node, f.apply(node.patch()).low()));
            }
            double toBeat = best.map(Sample::value).orElse(ceiling);
            Open next = open.poll();
            if (next == null || next.lowerBound >= toBeat) {
                break;
            }
            Optional<Sample> better = next.node
                    .sample()
                    .map(point -> new Sample(
                            point, f.apply(around(point, support.blur())).high()))
                    .filter(sample -> sample.value < toBeat && support.encloses(next.node.cell(), sample.point));
            best = better.isPresent() ? better : best;
            fresh = next.node.patch().size() > support.margin() ? next.node.children() : List.of();
        }
        return best;
    }

    static Patch around(double[] point, double radius) {
        return Patch.box(
                Arrays.stream(point).map(x -> x - radius).toArray(),
                Arrays.stream(point).map(x -> x + radius).toArray());
    }
}
