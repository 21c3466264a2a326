package vemref.sparse.eigen;

import java.util.HashMap;
import java.util.Map;
import vemref.number.Arithmetic;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;

/**
 * Finds where the eigenvalues of a pencil that may be indefinite lie, by inertia counts. The pencil is scaled so that a
 * few of them differ by about 1. The search bisects in t = asinh μ, which is like μ near zero and like log |μ| far away.
 * Its counts only guide the iteration, except for the count of the directions without mass.
 */
final class OriginSearch<F> {
    /** The first bracket in t. It holds the lowest eigenvalue unless a potential or a Robin term has moved it. */
    private static final double LOW = -1;

    private static final double HIGH = 2.5;
    /** Beyond this t, the squares of the eigenvalues overflow. */
    private static final double FARTHEST = 350;
    /** Eigenvalues below this t are taken before the others, which would seem one cluster from there. */
    private static final double DEEP = -6;
    /** The bracket may hold so many eigenvalues more than are wanted. */
    private static final int SPARE = 4;
    /** The least width of a bracket is ε to this power, relative to the matrix's entries. */
    private static final double NARROWEST = 0.6;

    private final Pencil<F> pencil;
    private final double log2Epsilon;
    private final Map<Double, Integer> negativePivots = new HashMap<>();
    private final int massless;

    /** Where to look for the next eigenvalues: the first shift, and the length of the list that can be computed from there. */
    record Start<F>(OffsetPencil<F> pencil, double shift, int reach) {}

    OriginSearch(Pencil<F> pencil, Arithmetic<?> working) {
        this.pencil = pencil;
        log2Epsilon = Math.max(Magnitudes.log2Epsilon(working), Magnitudes.log2Epsilon(pencil.arithmetic()));
        // A single unknown has a Rayleigh quotient of about the number of unknowns.
        double farDown = -Math.log(2048.0 * pencil.size());
        massless = pivots(LOW) == 0 || pivots(farDown) == 0
                ? 0
                : new MassRank<>(pencil, log2Epsilon).negativeWithoutMass();
        if (massless > 0 && massless > pivots(farDown)) {
            throw new PrecisionException("the inertia counts contradict each other");
        }
    }

    private int pivots(double t) {
        var general = new OffsetPencil<>(pencil, 0, 0, false);
        return negativePivots.computeIfAbsent(
                Math.sinh(t), shift -> general.inertia(shift).negative());
    }

    /** The pencil with a given origin. */
    OffsetPencil<F> at(double origin) {
        var general = new OffsetPencil<>(pencil, origin, massless, false);
        return massless == 0 && general.inertia(0).negative() == 0
                ? new OffsetPencil<>(pencil, origin, 0, true)
                : general;
    }

    /** A start below the first eigenvalue that is not known, by about the distance from there to the last one wanted. */
    Start<F> after(int known, int wanted) {
        double low = LOW;
        double high = HIGH;
        for (double step = HIGH - LOW; count(low) > known; step *= 1.5) {
            high = low;
            low -= step;
        }
        for (double step = HIGH - LOW; count(high) <= known; step *= 1.5) {
            low = high;
            high += step;
        }
        while (!isNarrowest(low, high)
                && (count(high) > wanted + SPARE || (high - low > 1 && (low < LOW || high > HIGH)))) {
            double middle = (low + high) / 2;
            if (count(middle) > known) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double margin = (Math.sinh(high) - Math.sinh(low)) / 16;
        return new Start<>(
                new OffsetPencil<>(pencil, Math.sinh(low) - margin, massless, pivots(low) == 0),
                -margin,
                high < DEEP && count(high) < wanted ? Math.max(count(high), count(high + 3)) : wanted);
    }

    private boolean isNarrowest(double low, double high) {
        double entries = pencil.size() + Math.abs(Math.sinh(low));
        return Math.sinh(high) - Math.sinh(low) < Math.pow(2, NARROWEST * Math.max(log2Epsilon, -64)) * entries;
    }

    /** The number of eigenvalues below sinh t. */
    private int count(double t) {
        if (Math.abs(t) > FARTHEST) {
            throw new PrecisionException("the eigenvalues lie beyond the range of double");
        }
        return pivots(t) - massless;
    }
}
