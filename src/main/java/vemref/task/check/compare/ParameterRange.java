package vemref.task.check.compare;

import java.util.Arrays;

/**
 * The range of t in which |difference − t slope| is within the tolerance for the most entries.
 *
 * @param misses the number of the other entries
 */
record ParameterRange(double from, double to, int misses) {
    /** Each entry allows an interval. A sweep over their ends finds where the most overlap. */
    static ParameterRange of(int size, double[][] difference, double[][] slope, Tolerance tolerance) {
        double[] starts = new double[size * size];
        double[] ends = new double[size * size];
        int count = 0;
        int unmoved = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double centre = difference[i][j] / slope[i][j];
                double radius = tolerance.at(i, j) / Math.abs(slope[i][j]);
                if (Double.isFinite(centre + radius)) {
                    starts[count] = centre - radius;
                    ends[count++] = centre + radius;
                } else if (!(Math.abs(difference[i][j]) <= tolerance.at(i, j))) {
                    unmoved++;
                }
            }
        }
        Arrays.sort(starts, 0, count);
        Arrays.sort(ends, 0, count);
        var best = new ParameterRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, unmoved + count);
        int closed = 0;
        for (int opened = 1; opened <= count; opened++) {
            while (ends[closed] < starts[opened - 1]) {
                closed++;
            }
            int misses = unmoved + count - (opened - closed);
            if (misses < best.misses) {
                best = new ParameterRange(starts[opened - 1], ends[closed], misses);
            }
        }
        return best;
    }

    double middle() {
        return Double.isFinite(from + to) ? (from + to) / 2 : 0;
    }
}
