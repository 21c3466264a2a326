package vemref.sparse.eigen;

import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.dense.Eigenpairs;
import vemref.sparse.factor.FactorPrecisions;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.lanczos.RitzValues;

/**
 * The lowest eigenvalues, slice by slice. Usually one slice suffices. Another follows, with the earlier ones locked and a new
 * shift, when the eigenvalues span too many orders of magnitude for one shift, or lie too close together for a far one.
 * A pencil that may be indefinite first gets an origin below the next eigenvalues, from an {@link OriginSearch}.
 */
final class LowestEigensolver<T, F> {
    /** The pencil is scaled so that its lowest eigenvalues are about 1 or more. */
    private static final double FIRST_SHIFT = -0.5;

    private static final int FIRST_RESTARTS = 6;
    private static final int MOST_STALLS = 8;
    /** A slice that finds nothing moves the shift by 10⁴ or more, so this many of them cross the whole range of double. */
    private static final int MOST_EMPTY_SLICES = 40;

    private final Pencil<T> pencil;
    private final Pencil<F> rounded;
    private final @Nullable OriginSearch<F> origins;
    private OffsetPencil<F> offset;
    private Eigenpairs<T> found;
    private int wanted;
    private boolean rankIsKnown;
    private int stalls;
    /** After a stall, the last Ritz value for the next eigenvalue, which lies above it. */
    private double upperEstimate;

    LowestEigensolver(Pencil<T> pencil, Arithmetic<F> factoring, int count) {
        this.pencil = pencil;
        this.rounded = pencil.in(factoring);
        wanted = Math.min(count, pencil.size());
        origins = pencil.semidefinite() ? null : new OriginSearch<>(rounded, pencil.arithmetic());
        offset = new OffsetPencil<>(rounded);
        found = Eigenpairs.zeros(
                pencil.semidefinite() ? pencil.unitKernel() : pencil.kernel().columns(0, 0), 0);
    }

    Eigenpairs<T> find() {
        while (found.count() < wanted) {
            if (origins == null) {
                extend(FIRST_SHIFT, wanted);
            } else {
                OriginSearch.Start<F> start = origins.after(found.count(), wanted);
                offset = start.pencil();
                extend(start.shift(), start.reach());
            }
            if (found.count() < wanted) {
                limitToRank();
            }
        }
        return found.part(0, wanted);
    }

    /** Extends the list to a length, from the present origin. */
    private void extend(double firstShift, int length) {
        double shift = firstShift;
        int emptySlices = 0;
        while (found.count() < Math.min(length, wanted)) {
            int before = found.count();
            try {
                shift = slice(shift, Math.min(length, wanted));
            } catch (PrecisionException e) {
                // Once a slice has succeeded at the working precision, it is the data that lack digits, not the factor.
                boolean isFinal = origins == null && before > pencil.kernel().columns() && !factorHasFewerDigits();
                String goal = "confirm more than " + found.count() + " eigenvalues";
                throw isFinal ? FactorPrecisions.failure(goal, pencil.arithmetic(), e) : e;
            }
            emptySlices = found.count() > before ? 0 : emptySlices + 1;
            if (emptySlices > MOST_EMPTY_SLICES) {
                throw new PrecisionException("eigenvalue " + (before + 1) + " is lost in round-off");
            }
        }
    }

    /** Adds the eigenvalues within reach of a shift, and returns the next shift. */
    double slice(double shift, int length) {
        var operator = ShiftInvert.of(offset, shift, ColumnBlocks.in(rounded.arithmetic(), found.vectors()));
        if (operator.below() > found.count()) {
            // The shift has passed an eigenvalue that the last iteration had not seen yet.
            if (shift < 0) {
                throw new PrecisionException("the inertia counts contradict each other");
            }
            stall();
            return shiftBelow(upperEstimate, 8 * (upperEstimate - shift));
        }
        var counter = new InertiaCount<>(operator, offset::inertia, false);
        double log2Epsilon = Magnitudes.log2Epsilon(pencil.arithmetic());
        var result = new WindowSearch<>(counter, length - found.count(), log2Epsilon, FIRST_RESTARTS << stalls).run();
        SpectralWindow window = result.window();
        if (window != null) {
            found = found.followedBy(
                    new EigenvectorRefinement<>(pencil, found.vectors(), operator, window).run(result));
        }
        if (found.count() >= length) {
            return shift;
        }
        int taken = result.vectors().columns();
        if (result.stalled()) {
            stall();
            return closerShift(operator, result.ritz(), taken, length - found.count());
        }
        limitToRank();
        return -Math.max(Math.abs(operator.shift), 0.5 / Math.max(result.ritz().magnitude(taken), result.reach()));
    }

    private void stall() {
        if (++stalls > MOST_STALLS) {
            throw new ComputationException("Eigenvalue " + (found.count() + 1) + " did not converge: it lies in a dense"
                    + " cluster. Try another --count, or --digits.");
        }
    }

    /** A shift below the next Ritz value, by as much as the missing ones are spread or that one is uncertain. */
    private double closerShift(ShiftInvert<F> operator, RitzValues<F> ritz, int taken, int missing) {
        double first = operator.eigenvalue(ritz.magnitude(taken));
        double last = operator.eigenvalue(ritz.magnitude(Math.min(ritz.size() - 1, taken + missing)));
        double least = operator.eigenvalue(ritz.magnitude(taken) + ritz.residual(taken));
        upperEstimate = first;
        return shiftBelow(first, Math.max(Math.max(last - first, first - least), 1e-6 * first));
    }

    /** A positive shift takes two factors, so it is chosen only if it lies close to the eigenvalue. */
    static double shiftBelow(double eigenvalue, double distance) {
        return distance < eigenvalue / 4 ? eigenvalue - distance : -Math.abs(eigenvalue) / 2;
    }

    private boolean factorHasFewerDigits() {
        return rounded.arithmetic().digits() < pencil.arithmetic().digits();
    }

    private void limitToRank() {
        if (!rankIsKnown) {
            if (!factorHasFewerDigits() || new MassRank<>(rounded).atLeast() < wanted) {
                wanted = Math.max(found.count(), new MassRank<>(pencil).upTo(wanted));
            }
            rankIsKnown = true;
        }
    }
}
