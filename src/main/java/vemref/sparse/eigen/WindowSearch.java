package vemref.sparse.eigen;

import org.jspecify.annotations.Nullable;
import vemref.number.Matrix;
import vemref.sparse.factor.ConditionedFactor;
import vemref.sparse.kernel.Magnitudes;
import vemref.sparse.kernel.PrecisionException;
import vemref.sparse.lanczos.Lanczos;
import vemref.sparse.lanczos.RitzValues;

/**
 * Finds the eigenvalues nearest to the shift of an operator, up to a gap in the spectrum, and confirms by counting that
 * they are all. A Krylov space holds no more copies of a repeated eigenvalue than its blocks have columns, so where the
 * count shows more, the search goes on from new random vectors.
 */
final class WindowSearch<F> {
    /** The relative gap that is wanted right after the last eigenvalue. It halves with each further one taken. */
    private static final double WIDE_GAP = 0.02;
    /** Eigenvalues closer than this are a cluster, and are never split. */
    private static final double CLUSTER = 1e-7;
    /** So are those within this many times their round-off, up to a relative gap of {@link #EVIDENT_GAP}. */
    private static final double ROUND_OFFS = 64;

    private static final double EVIDENT_GAP = 0.1;
    /** The kernels in double take four columns at a time. Wider blocks need more vectors in all. */
    private static final int BLOCK = 4;

    private static final int WIDEST_BLOCK = 32;

    private final ShiftInvert<F> operator;
    private final InertiaCount<F> counter;
    private final int wanted;
    private final double log2Angle;
    private final double log2Epsilon;
    private final Lanczos<F> lanczos;
    private int restartsLeft;

    /**
     * The Ritz vectors y of all eigenvalues in a window, and the last Ritz values. There are fewer than wanted, and
     * perhaps none and no window, if the iteration stalled or the others lie too far from the shift.
     */
    record RitzWindow<F>(
            Matrix<F> vectors,
            Matrix<F> lifted,
            @Nullable SpectralWindow window,
            RitzValues<F> ritz,
            double reach,
            boolean stalled) {}

    /** The data have the given log₂ ε, which may be coarser than that of the factor. */
    WindowSearch(InertiaCount<F> counter, int wanted, double log2DataEpsilon, int restarts) {
        this.counter = counter;
        this.wanted = wanted;
        operator = counter.operator;
        double factorEpsilon = Magnitudes.log2Epsilon(operator.arithmetic());
        // The vectors need half the digits of the data.
        log2Angle = Math.max(log2DataEpsilon / 2 - 1, factorEpsilon + 6);
        log2Epsilon = Math.max(log2DataEpsilon, factorEpsilon);
        ConditionedFactor.requireRegular(operator.log2Condition(), log2Epsilon);
        // More digits take more steps.
        restartsLeft = (int) (restarts * Math.max(1, log2Angle / -26));
        lanczos = new Lanczos<>(operator, wanted, BLOCK);
    }

    RitzWindow<F> run() {
        RitzValues<F> ritz = iterate(0);
        while (true) {
            boolean stalled = restartsLeft < 0;
            int cut = stalled ? convergedCut(ritz) : cut(ritz);
            Matrix<F> vectors = lanczos.vectors(ritz, cut);
            if (cut == 0) {
                return new RitzWindow<>(vectors, vectors, null, ritz, reach(ritz), stalled);
            }
            Matrix<F> lifted = operator.eigenvectors(vectors, ritz);
            SpectralWindow window = counter.count(ritz, lifted);
            int missing = window.inside() - cut;
            if (missing == 0) {
                return new RitzWindow<>(vectors, lifted, window, ritz, reach(ritz), stalled);
            }
            if (missing < 0 || lanczos.isExhausted()) {
                throw mismatch(window, cut);
            }
            restartsLeft = Math.max(restartsLeft, 0) + 2;
            lanczos.reseed(ritz, cut, Math.min(WIDEST_BLOCK, (missing + BLOCK - 1) / BLOCK * BLOCK));
            ritz = iterate(cut + 1);
            if (restartsLeft >= 0 && ritz.countAbove(1 / window.radius()) <= cut) {
                throw mismatch(window, cut);
            }
        }
    }

    private static PrecisionException mismatch(SpectralWindow window, int found) {
        return new PrecisionException(
                "the inertia count shows " + window.inside() + " eigenvalues where the iteration finds " + found);
    }

    /** Iterates until the values before the cut have converged and so many have settled, or no restart is left. */
    private RitzValues<F> iterate(int settled) {
        while (true) {
            lanczos.step();
            // It takes about three vectors for each eigenvalue.
            boolean due = lanczos.size() >= 3L * wanted + lanczos.width() && lanczos.isWorthExamining();
            if (!due && !lanczos.isFull() && !lanczos.isExhausted()) {
                continue;
            }
            RitzValues<F> ritz = lanczos.ritz();
            int cut = cut(ritz);
            if (lanczos.isExhausted()
                    || ((cut == 0 || ritz.hasConverged(cut, log2Angle)) && ritz.haveSettled(settled))) {
                return ritz;
            }
            if (lanczos.isFull()) {
                if (--restartsLeft < 0) {
                    return ritz;
                }
                lanczos.restart(ritz, Math.max(Math.max(cut, wanted), settled));
            }
        }
    }

    /** The first clear gap after the wanted values, or else the last before those that are out of reach. */
    private int cut(RitzValues<F> ritz) {
        int inReach = ritz.countAbove(reach(ritz));
        int start = Math.min(wanted, inReach);
        for (int cut = start; cut > 0 && inReach < wanted; cut--) {
            if (ritz.gap(cut) >= Math.max(WIDE_GAP, leastGap(ritz, cut))) {
                return cut;
            }
        }
        int cut = start;
        while (cut > 0
                && cut < ritz.size()
                && ritz.gap(cut) < Math.max(Math.scalb(WIDE_GAP, start - cut), leastGap(ritz, cut))) {
            cut++;
        }
        return cut;
    }

    /** The least |θ| that keeps two thirds of its digits beside the largest, which may belong to a locked vector. */
    private double reach(RitzValues<F> ritz) {
        double range = Math.max(1e-30, Math.pow(2, log2Epsilon / 3));
        return range * Math.max(ritz.magnitude(0), 1 / Math.abs(operator.shift));
    }

    private double leastGap(RitzValues<F> ritz, int cut) {
        double energy = operator.energy(operator.eigenvalue(ritz.theta(cut - 1)));
        double roundOff = Math.pow(2, log2Epsilon + operator.log2Condition()) * energy * ritz.magnitude(cut - 1);
        return Math.max(CLUSTER, Math.min(EVIDENT_GAP, ROUND_OFFS * roundOff));
    }

    /** The last wide gap before which all has converged, or 0. */
    private int convergedCut(RitzValues<F> ritz) {
        int cut = cut(ritz);
        while (cut > 0
                && !(ritz.gap(cut) >= Math.max(WIDE_GAP, leastGap(ritz, cut)) && ritz.hasConverged(cut, log2Angle))) {
            cut--;
        }
        return cut;
    }
}
