package vemref.sparse.eigen;

/** Shifts that close in on the next eigenvalue from below, when the iteration has stalled at a far one. */
final class CloserShifts {
    /** The last Ritz value for that eigenvalue, which lies above it. */
    private double upperEstimate;

    /**
     * A shift below the first Ritz value, by as much as the wanted ones are spread or that one is uncertain.
     *
     * @param least the least that its residual allows the first eigenvalue to be
     */
    double below(double least, double first, double last) {
        upperEstimate = first;
        return at(Math.max(Math.max(last - first, first - least), 1e-6 * first));
    }

    /** The next try, after a shift has passed an eigenvalue. */
    double backFrom(double shift) {
        return at(8 * (upperEstimate - shift));
    }

    /** A positive shift takes two factors, and pays only close to the eigenvalues. */
    private double at(double distance) {
        return distance < upperEstimate / 4 ? upperEstimate - distance : -Math.abs(upperEstimate) / 2;
    }
}
