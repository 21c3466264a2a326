package vemref.sparse.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemref.base.Lazy;

/**
 * Cuts a part of the cliques in two. Most parts are cut at the median of their longest axis. Where the separator's front
 * would cost more than a search, the axes and the distance in the mesh's graph are all tried, each at
 * many levels. The last needs no geometry, and so serves graded, bent and disconnected meshes.
 */
final class Bisection {
    /** A search pays when the separator's size, cubed, is this many times the entries of the part's cliques. */
    private static final double SEARCH_COST = 200;
    /** The least share of a sample on either side of a cut that is searched for, and of one at the median. */
    private static final double SEARCH_BALANCE = 0.25;

    private static final double MEDIAN_BALANCE = 0.42;
    private static final double GOLDEN = 0.6180339887498949;

    private final SparsityPattern pattern;
    private final int[] position;
    private final List<CliqueExtents> axes = new ArrayList<>();

    private final Lazy<GraphDistance> distance;
    /** For each open unknown, the lowest and highest level of its cliques in the sweep under way; else 0. */
    private final short[] lowest;

    private final short[] highest;

    /** The cliques whose key is below the threshold go left. A lower cost is better. */
    private record Cut(double[] keys, double threshold, double cost) {}

    /** An unknown is open while its position is negative. */
    Bisection(SparsityPattern pattern, int[] position) {
        this.pattern = pattern;
        this.position = position;
        for (int axis = 0; axis < pattern.dimension; axis++) {
            axes.add(new CliqueExtents(pattern, axis));
        }
        distance = new Lazy<>(() -> new GraphDistance(pattern, position));
        lowest = new short[pattern.size()];
        highest = new short[pattern.size()];
    }

    /** Two halves, neither empty, of at least two cliques that have so many open unknowns. */
    int[][] cut(int[] cliques, int open) {
        int[] sample = sample(cliques);
        CliqueExtents longest = axes.get(0);
        double layers = 0;
        for (CliqueExtents axis : axes) {
            double along = axis.layers(sample);
            if (along > layers) {
                layers = along;
                longest = axis;
            }
        }
        double entries = 0;
        for (int clique : sample) {
            entries += (double) pattern.length(clique) * cliques.length / sample.length;
        }
        double[] heights = sorted(longest.ofClique, sample);
        double separator = open / Math.max(1, layers * evenness(heights));
        if (cliques.length > 3 && Math.pow(separator, 3) > SEARCH_COST * entries) {
            Cut best = search(cliques, sample);
            return halves(cliques, best.keys, best.threshold);
        }
        return halves(cliques, longest.ofClique, median(heights));
    }

    /** 1 for heights that are evenly spread. A graded mesh has next to 0, as most cells crowd together, and is searched. */
    private static double evenness(double[] sorted) {
        int n = sorted.length;
        return Math.min(1, 4 * (sorted[3 * n / 4] - sorted[n / 4]) / (sorted[n - 1] - sorted[0] + Double.MIN_NORMAL));
    }

    /** Steps by the golden ratio, so that the sample matches no period of a structured mesh. */
    private static int[] sample(int[] cliques) {
        int count = 8 + (int) Math.sqrt(cliques.length);
        if (count >= cliques.length) {
            return cliques;
        }
        int[] sample = new int[count];
        for (int i = 0; i < count; i++) {
            double turns = (i + 0.5) * GOLDEN;
            sample[i] = cliques[(int) ((turns - (int) turns) * cliques.length)];
        }
        return sample;
    }

    private static double[] sorted(double[] keys, int[] sample) {
        double[] sorted = new double[sample.length];
        for (int i = 0; i < sample.length; i++) {
            sorted[i] = keys[sample[i]];
        }
        Arrays.sort(sorted);
        return sorted;
    }

    /** The middle of a wide gap near the median, so that keys which differ by round-off stay together. */
    private static double median(double[] sorted) {
        int n = sorted.length;
        int best = n / 2;
        double widest = 0;
        for (int i = 1; i < n; i++) {
            double offCentre = Math.abs(i - 0.5 * n) / n / (0.5 - MEDIAN_BALANCE);
            double width = (sorted[i] - sorted[i - 1]) / (1 + offCentre * offCentre * offCentre * offCentre);
            if (width > widest) {
                widest = width;
                best = i;
            }
        }
        return (sorted[best - 1] + sorted[best]) / 2;
    }

    private Cut search(int[] cliques, int[] sample) {
        Cut best = sweep(cliques, sample, distance.get().fromFarEnd(cliques));
        for (CliqueExtents axis : axes) {
            Cut cut = sweep(cliques, sample, axis.ofClique);
            best = cut.cost < best.cost ? cut : best;
        }
        return best;
    }

    /** The best of the cuts at the middle keys of the sample, with all their separators counted in one pass. */
    private Cut sweep(int[] cliques, int[] sample, double[] keys) {
        double[] thresholds = thresholds(sorted(keys, sample));
        int[] atLevel = new int[thresholds.length + 2];
        for (int clique : cliques) {
            int found = Arrays.binarySearch(thresholds, keys[clique]);
            short level = (short) (1 + (found < 0 ? ~found : found + 1));
            atLevel[level]++;
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                int unknown = pattern.unknowns[at];
                if (unknown >= 0 && position[unknown] < 0) {
                    lowest[unknown] = lowest[unknown] == 0 ? level : (short) Math.min(lowest[unknown], level);
                    highest[unknown] = (short) Math.max(highest[unknown], level);
                }
            }
        }
        int[] change = separatorChanges(cliques, atLevel.length);
        Cut best = new Cut(keys, Double.NaN, Double.POSITIVE_INFINITY);
        int separator = 0;
        double left = 0;
        for (int level = 1; level <= thresholds.length; level++) {
            separator += change[level];
            left += atLevel[level];
            double cost = (separator + 1) / (left * (cliques.length - left));
            best = cost < best.cost ? new Cut(keys, thresholds[level - 1], cost) : best;
        }
        return best;
    }

    private static double[] thresholds(double[] sorted) {
        int margin = Math.max(1, (int) (SEARCH_BALANCE * sorted.length));
        int step = 1 + sorted.length / 128;
        double[] thresholds = new double[sorted.length];
        int count = 0;
        for (int i = margin; i <= sorted.length - margin; i += step) {
            double before = sorted[Math.max(0, i - step)];
            if (sorted[i] > before) {
                thresholds[count++] = (before + sorted[i]) / 2;
            }
        }
        return Arrays.copyOf(thresholds, count);
    }

    /** How the separator grows as the cut passes each level. It clears the levels of the unknowns. */
    private int[] separatorChanges(int[] cliques, int levels) {
        int[] change = new int[levels];
        for (int clique : cliques) {
            for (int at = pattern.starts[clique]; at < pattern.starts[clique + 1]; at++) {
                int unknown = pattern.unknowns[at];
                if (unknown >= 0 && lowest[unknown] != 0) {
                    change[lowest[unknown]]++;
                    change[highest[unknown]]--;
                    lowest[unknown] = 0;
                    highest[unknown] = 0;
                }
            }
        }
        return change;
    }

    /** Keys that do not tell the cliques apart give way to their order, which keeps the tree shallow. */
    private static int[][] halves(int[] cliques, double[] keys, double threshold) {
        int count = 0;
        for (int clique : cliques) {
            count += keys[clique] < threshold ? 1 : 0;
        }
        if (Math.min(count, cliques.length - count) <= cliques.length / 32) {
            int half = cliques.length / 2;
            return new int[][] {Arrays.copyOf(cliques, half), Arrays.copyOfRange(cliques, half, cliques.length)};
        }
        int[] left = new int[count];
        int[] right = new int[cliques.length - count];
        int filled = 0;
        for (int i = 0; i < cliques.length; i++) {
            if (keys[cliques[i]] < threshold) {
                left[filled++] = cliques[i];
            } else {
                right[i - filled] = cliques[i];
            }
        }
        return new int[][] {left, right};
    }
}
