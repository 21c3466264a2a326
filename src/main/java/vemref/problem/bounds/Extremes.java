package vemref.problem.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import vemref.formula.Enclosure;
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

    /** The most pieces on which the sign of a formula in one simplex may be in doubt at a time. */
    private static final int PIECES_FOR_SIGN = 128;

    record Open(Node node, double lowerBound) {}

    /**
     * The least sample that a search has found, if any, and the patches that it has left unexamined.
     *
     * @param value an upper bound of the function within {@link Support#blur} of the point. So a formula that vanishes on the
     *     boundary is not found negative at a vertex that was rounded outwards.
     */
    record Search(Optional<double[]> point, double value, List<Open> open) {}

    private Extremes() {}

    /** Searches for a point around which the formula is certainly negative. */
    static Search belowZero(Formula f, Support support) {
        return least(f, 1, support, 0, SPLITS_FOR_SIGN);
    }

    /** The least and the greatest value that a short search finds. */
    static Interval range(Formula f, Support support) {
        return Interval.of(extreme(f, 1, support)).hull(Interval.of(extreme(f, -1, support)));
    }

    /** The sign that a formula has in all of some simplices, on whose boundaries it may vanish, or else 0. */
    static int signIn(Formula f, List<Patch> simplices, double margin) {
        Interval sample = f.on(Patch.of(simplices.get(0).centre())).value();
        int sign = sample.low() > 0 ? 1 : -1;
        Predicate<Patch> open = part -> !hasSign(f, sign, part, margin);
        // A corner of the wrong sign settles the matter without subdivision.
        Predicate<Patch> crossed =
                part -> part.atCorners(f).anyMatch(v -> v.times(sign).high() < 0);
        Predicate<Patch> unsettled = part -> !part.narrow(open, PIECES_FOR_SIGN).isEmpty();
        return sample.contains(0) || simplices.stream().anyMatch(open.and(crossed.or(unsettled))) ? 0 : sign;
    }

    /**
     * Whether sign · f is positive inside a patch. Its range cannot show this if f vanishes along sides of the patch, as
     * x² − y² does along x = ±y. So f also passes if it is a quadratic to two digits and a polynomial of degree 8 to six, and each
     * Bernstein coefficient of its quadratic interpolant either exceeds the error of interpolation or belongs to such a side. There
     * it is no more than the rise of f over a few margins. A curve that winds through a side's ends and midpoint would pass for
     * that side, so the sign is also sampled at an irrational fraction of each edge.
     */
    static boolean hasSign(Formula f, int sign, Patch patch, double margin) {
        Enclosure bounds = f.on(patch);
        Interval range = bounds.value().times(sign);
        if (range.low() > 0 || range.high() <= 0 || !bounds.isAnalytic()) {
            return range.low() > 0;
        }
        double error = f.on(patch, 2).remainder();
        DoubleStream slopes = bounds.gradient().stream().mapToDouble(Interval::magnitude);
        double onSide = 4 * margin * slopes.sum();
        return error <= 1e-2 * range.width()
                && patch.bernsteinCoefficients(f).stream()
                        .map(b -> b.times(sign))
                        .allMatch(b -> b.low() > 5 * error || (b.high() >= 0 && b.low() <= onSide))
                && f.on(patch, 8).remainder() <= 1e-6 * range.width()
                && patch.alongEdges(f, 1 / Math.E).allMatch(v -> v.times(sign).high() >= 0);
    }

    private static double extreme(Formula f, int sign, Support support) {
        Search search = least(f, sign, support, Double.POSITIVE_INFINITY, SPLITS_FOR_RANGE);
        return search.point.isPresent() ? sign * search.value : 0;
    }

    /** Searches for the least value of sign · f below a ceiling. */
    private static Search least(Formula f, int sign, Support support, double ceiling, int splits) {
        var open = new PriorityQueue<>(Comparator.comparingDouble(Open::lowerBound)
                .thenComparingDouble(entry -> entry.node.patch().size()));
        Optional<double[]> best = Optional.empty();
        double least = ceiling;
        List<Node> fresh = support.roots();
        for (int split = 0; ; split++) {
            fresh.forEach(node ->
                    open.add(new Open(node, range(f, sign, node.patch()).low())));
            if (split > splits || open.isEmpty() || open.element().lowerBound >= least) {
                return new Search(best, least, List.copyOf(open));
            }
            Node next = open.remove().node;
            Optional<double[]> point = next.sample();
            double value = point.isEmpty()
                    ? least
                    : range(f, sign, around(point.get(), support.blur())).high();
            if (value < least && support.encloses(next.cell(), point.orElseThrow())) {
                best = point;
                least = value;
            }
            fresh = next.patch().size() > support.margin() ? next.children() : List.of();
        }
    }

    private static Interval range(Formula f, int sign, Patch patch) {
        return f.on(patch).value().times(sign);
    }

    static Patch around(double[] point, double radius) {
        return Patch.box(
                Arrays.stream(point).map(x -> x - radius).toArray(),
                Arrays.stream(point).map(x -> x + radius).toArray());
    }
}
