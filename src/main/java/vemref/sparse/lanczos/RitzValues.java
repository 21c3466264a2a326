package vemref.sparse.lanczos;

import vemref.number.Eigen;
import vemref.sparse.kernel.Magnitudes;

/**
 * The Ritz values θ of a Lanczos basis, by descending magnitude, and what they show of the spectrum. A <em>cut</em> at p
 * separates the first p of them from the rest.
 *
 * @param pairs the values, and the coordinates of the Ritz vectors in the basis
 * @param log2Squares for each pair, log₂ of the squared length of its residual
 * @param exhaustive whether the basis spans the whole space
 */
public record RitzValues<F>(Eigen<F> pairs, double[] log2Squares, boolean exhaustive) {
    /** A value has settled, as the far side of a gap, when its residual is below this share of the gap. */
    private static final double SETTLED = 0.2;

    public int size() {
        return log2Squares.length;
    }

    /** The i-th value; beyond the last, 0. */
    public double theta(int i) {
        return i < size() ? pairs.vectors().arithmetic().toDouble(pairs.values().get(i)) : 0;
    }

    public double magnitude(int i) {
        return Math.abs(theta(i));
    }

    public double residual(int i) {
        return i < size() ? Math.pow(2, log2Squares[i] / 2) : 0;
    }

    /** The relative width of the gap at a cut. */
    public double gap(int cut) {
        return 1 - magnitude(cut) / magnitude(cut - 1);
    }

    /** How many values exceed a magnitude. */
    public int countAbove(double magnitude) {
        int count = 0;
        while (count < size() && magnitude(count) > magnitude) {
            count++;
        }
        return count;
    }

    /** Whether the gap at the cut has settled, and the vectors before it lie within an angle of their invariant space. */
    public boolean hasConverged(int cut, double log2Angle) {
        if (cut >= size()) {
            return exhaustive && cut == size();
        }
        for (int i = 0; i < cut; i++) {
            if (log2Squares[i] / 2 > log2Angle + Magnitudes.log2(magnitude(i) - magnitude(cut))) {
                return false;
            }
        }
        return residual(cut) <= SETTLED * (magnitude(cut - 1) - magnitude(cut));
    }

    /** Whether the first values are known to a few digits. */
    public boolean haveSettled(int count) {
        for (int i = 0; i < count; i++) {
            if (residual(i) > 1e-3 * magnitude(i) + 1e-12 * magnitude(0)) {
                return false;
            }
        }
        return exhaustive || count <= size();
    }
}
