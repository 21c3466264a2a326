package vemref.sparse.eigen;

import java.util.Optional;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.kernel.Magnitudes;

/**
 * The eigenvalues nearest to a target. Near the bottom of the spectrum they are picked from the lowest. Elsewhere the
 * shift goes to the target, and counts at both ends of the window give their indices.
 */
final class NearestEigensolver<T, F> {
    /** Up to this many eigenvalues, a search from the bottom costs no more than a shift inside the spectrum. */
    private static final int FEW = 24;
    /** Up to this many, a search from the bottom is the fallback if a shift inside fails. */
    private static final int MANY = 3000;
    /** A relative step that moves the shift off an eigenvalue that equals the target. It is not a round number. */
    private static final double NUDGE = 0.7853981e-6;
    /** The ratio to which a target above the spectrum is brought down to it. */
    private static final double CLOSE = 1.002;

    /** The origin of a pencil that may be indefinite lies at least so far below the target. It is not a round number. */
    private static final double OFFSET = 1.1752;

    private static final int RESTARTS = 200;
    private static final int MOST_SHIFTS = 8;

    private final Pencil<T> pencil;
    private final Pencil<F> rounded;
    private final OffsetPencil<F> offset;
    private final T target;
    private final int count;
    /** The target, measured from the origin. */
    private final double distance;

    NearestEigensolver(Pencil<T> pencil, Arithmetic<F> factoring, T target, int count) {
        this.pencil = pencil;
        this.rounded = pencil.in(factoring);
        this.target = target;
        this.count = Math.min(count, pencil.size());
        double limited = Math.max(-1e150, Math.min(1e150, pencil.arithmetic().toDouble(target)));
        offset = pencil.semidefinite()
                ? new OffsetPencil<>(rounded)
                : new OriginSearch<>(rounded, pencil.arithmetic()).at(limited > 0 ? -OFFSET : 2 * limited - OFFSET);
        distance = limited - offset.origin();
    }

    /**
     * Where the search starts.
     *
     * @param centre the target or, if that lies above the spectrum, a point just above it; measured from the origin
     * @param below about how many eigenvalues lie below that
     * @param fromBottom whether they are few enough to be computed too
     */
    record Start(double centre, int below, boolean fromBottom) {}

    Eigenpairs<T> find() {
        Start start = start();
        Optional<Eigenpairs<T>> inside = start.fromBottom ? Optional.empty() : around(start.centre);
        if (inside.isEmpty() && !start.fromBottom && start.below > MANY) {
            throw new ComputationException("The eigenvalues near number " + start.below
                    + " of the spectrum did not converge. Try a --near that lies closer to them, or --digits.");
        }
        return inside.orElseGet(() -> fromBottom(start.below));
    }

    Start start() {
        double centre = distance;
        int below = centre <= 0 ? 0 : countBelow(centre);
        if (below > FEW && centre + offset.origin() > meshScale()) {
            int rank = new MassRank<>(pencil).upTo(Math.min(below + 1, pencil.size()));
            if (rank <= below) {
                below = rank;
                centre = justAbove(rank, centre);
            }
        }
        return new Start(centre, below, below <= FEW + count);
    }

    private int countBelow(double shift) {
        return offset.inertia(shift * (1 + NUDGE)).negative();
    }

    /** The least Rayleigh quotient of a single unknown. The spectrum reaches at least that far. */
    private double meshScale() {
        Arithmetic<F> ar = rounded.arithmetic();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rounded.size(); i++) {
            double quotient = ar.toDouble(rounded.stiffnessWeights().get(i, 0))
                    / ar.toDouble(rounded.mass().diagonal().get(i, 0));
            least = quotient > 0 ? Math.min(least, quotient) : least;
        }
        return least;
    }

    /** A point just above the highest finite eigenvalue, by bisection below one that lies above it. */
    private double justAbove(int rank, double above) {
        double low = meshScale();
        double high = above + offset.origin();
        while (high > CLOSE * low) {
            // Far up, round-off in B would be counted too.
            double middle = Math.min(16 * low, Math.sqrt(low) * Math.sqrt(high));
            if (countBelow(middle - offset.origin()) >= rank) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high - offset.origin();
    }

    Eigenpairs<T> fromBottom(int below) {
        Arithmetic<T> ar = pencil.arithmetic();
        // The count of those below was only a guide: the list must reach the target, or end.
        for (long asked = (long) below + count; ; asked *= 2) {
            int limited = (int) Math.min(asked, pencil.size());
            Eigenpairs<T> lowest = new LowestEigensolver<>(pencil, rounded.arithmetic(), limited).find();
            Eigenpairs<T> picked = lowest.nearest(target, count);
            boolean hasMore = lowest.count() == limited && limited < pencil.size();
            if (!hasMore
                    || picked.first() + count < limited
                    || ar.compare(ar.add(picked.values().get(0), lowest.values().get(limited - 1)), ar.scalb(target, 1))
                            >= 0) {
                return picked;
            }
        }
    }

    /** By a shift inside the spectrum; empty if that fails. */
    Optional<Eigenpairs<T>> around(double centre) {
        Arithmetic<T> ar = pencil.arithmetic();
        double shift = centre * (1 + NUDGE);
        int wanted = count;
        for (int attempt = 0; attempt < MOST_SHIFTS; attempt++) {
            var operator = ShiftInvert.of(offset, shift, rounded.arithmetic().zeros(rounded.size(), 0));
            var counter = new InertiaCount<>(operator, offset::inertia, true);
            var result = new WindowSearch<>(counter, wanted, Magnitudes.log2Epsilon(ar), RESTARTS).run();
            SpectralWindow window = result.window();
            if (result.stalled() || window == null || (offset.definite() && window.radius() >= shift)) {
                return Optional.empty();
            }
            if (window.inside() < wanted) {
                // The shift is so close to one eigenvalue that the others are lost in its round-off.
                shift += Math.min(shift, 1 / result.ritz().magnitude(wanted - 1)) / 97;
                continue;
            }
            Eigenpairs<T> picked = new EigenvectorRefinement<>(pencil, ar.zeros(pencil.size(), 0), operator, window)
                    .run(result)
                    .nearest(target, count);
            double farthest = Math.max(
                    centre - offset.offset(ar, picked.values().get(0)),
                    offset.offset(ar, picked.values().get(count - 1)) - centre);
            if (farthest + Math.abs(shift - centre) <= window.radius()) {
                return Optional.of(picked);
            }
            wanted = Math.min(pencil.size(), 2 * window.inside());
        }
        return Optional.empty();
    }
}
