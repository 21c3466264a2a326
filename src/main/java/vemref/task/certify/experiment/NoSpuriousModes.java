package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.order.ModeErrors;
import vemref.task.certify.order.SquareMode;
import vemref.task.study.Lists;

/** Counts the discrete eigenvalues of the square that gather at each exact one. They must number its multiplicity. */
public record NoSpuriousModes(List<Count> counts) implements Experiment {
    private static final int MODES = ModeErrors.MODES;

    /**
     * The discrete eigenvalues that lie nearer to one exact eigenvalue than to any other.
     *
     * @param level the exact one over π²
     * @param counts one for each mesh
     * @param spreads on each mesh, its greatest relative distance from the discrete ones with the same indices
     */
    public record Cluster(int level, int multiplicity, List<Integer> counts, List<Double> spreads) {
        /** On the finest mesh. */
        public double spread() {
            return spreads.get(spreads.size() - 1);
        }

        /** A count alone would be right for eigenvalues that stay 1% off, so they must also converge, with order k at least. */
        boolean isComplete(int k) {
            return counts.get(counts.size() - 1) == multiplicity
                    && spread() <= Math.scalb(spreads.get(spreads.size() - 2), -k);
        }
    }

    /** The clusters of one method. */
    record Count(Case of, List<Cluster> clusters) {
        Claim claim() {
            return Claim.ofAll(
                    "multiplicities",
                    clusters,
                    cluster -> cluster.isComplete(of.setup().k()),
                    of.setup());
        }
    }

    public static NoSpuriousModes run(CertificationRun run) {
        return new NoSpuriousModes(run.map("multiplicities", given -> count(run, given)));
    }

    @Override
    public List<Claim> claims() {
        return Lists.map(counts, Count::claim);
    }

    private static Count count(CertificationRun run, Case given) {
        // One more than there should be, so that the last cluster can be seen to hold too many.
        List<Integer> levels = Lists.map(SquareMode.lowest(MODES + 1), SquareMode::level);
        var spectra = new ArrayList<double[]>();
        for (int n : given.sizes().stated()) {
            var modes = run.lowest(given.setup().mesh(n), given.options(), levels.size()).modes().stream();
            spectra.add(modes.mapToDouble(mode -> mode.value().doubleValue() / (Math.PI * Math.PI))
                    .toArray());
        }
        var clusters = new ArrayList<Cluster>();
        for (int level : new TreeSet<>(levels.subList(0, MODES))) {
            var members = new ArrayList<Integer>();
            var spreads = new ArrayList<Double>();
            for (double[] values : spectra) {
                members.add((int) Arrays.stream(values)
                        .filter(value -> nearest(levels, value) == level)
                        .count());
                // By index, since on a coarse mesh they may still lie nearer to another exact eigenvalue.
                var own = Arrays.stream(values, levels.indexOf(level), levels.lastIndexOf(level) + 1);
                spreads.add(own.map(value -> Math.abs(value / level - 1)).max().orElseThrow());
            }
            clusters.add(new Cluster(level, Collections.frequency(levels, level), members, spreads));
        }
        return new Count(given, clusters);
    }

    private static int nearest(List<Integer> levels, double value) {
        return Collections.min(levels, Comparator.comparingDouble(level -> Math.abs(level - value)));
    }
}
