package vemref.problem.estimate;

import java.util.Collections;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;

/**
 * An eigenproblem with the estimator of its modes. Each mode gets the mean of its cluster's indicators, which does not
 * depend on the basis of an eigenspace. So more modes are computed than were asked for, until the clusters are whole.
 */
public record EstimatedEigenproblem(Eigenproblem task) implements Computation<EstimatedEigenproblem.Result> {
    /** Neighbours form a cluster if they differ by no more than this share of a mode's ∫ K∇u · ∇u. */
    private static final double CLUSTER_GAP = 1e-3;
    /** A cluster is not followed further than this many modes beyond those that were asked for. */
    private static final int MOST_EXTRA = 128;

    /**
     * What came out.
     *
     * @param modes those that were asked for, or all that are finite
     * @param spectrum those and some neighbours
     * @param estimate has a function for each of {@code modes}
     */
    public record Result(List<Spectrum.Mode> modes, Spectrum spectrum, Estimate estimate) {}

    /** Refuses the spaces that have no estimator. */
    public EstimatedEigenproblem {
        Estimator.requireConforming(task.problem());
    }

    @Override
    public <T> Result run(Arithmetic<T> ar, int ruleDegree) {
        Discretization<T> discretization = Discretization.of(ar, task.problem(), ruleDegree);
        // The index in the whole spectrum of the first mode that was asked for.
        int first = task.near().isEmpty()
                ? 0
                : Modes.of(discretization, task.count(), task.near()).spectrum().first();
        for (int extra = 2; ; extra *= 4) {
            Modes<T> modes = Modes.of(discretization, task.count() + extra, task.near());
            Spectrum spectrum = modes.spectrum();
            int found = modes.values().size();
            if (found == 0) {
                return new Result(List.of(), spectrum, new Estimate(new double[0][][]));
            }
            Estimator<T> estimator = Estimator.of(modes);
            int[] clusterOf = clusters(modes, estimator);
            int from = Math.max(0, first - spectrum.first());
            int to = Math.min(found, from + task.count());
            boolean wholeBelow = spectrum.first() == 0 || clusterOf[from] > 0;
            boolean wholeAbove = clusterOf[to - 1] < clusterOf[found - 1];
            if ((wholeBelow && wholeAbove) || found < task.count() + extra || extra >= MOST_EXTRA) {
                return new Result(
                        spectrum.modes().subList(from, to),
                        spectrum,
                        estimator.estimate().averaged(clusterOf, from, to));
            }
        }
    }

    @Override
    public DataRule rule() {
        return task.rule();
    }

    @Override
    public List<Figure> figures(Result result) {
        int from = Math.max(0, Collections.indexOfSubList(result.spectrum.modes(), result.modes));
        return task.figures(result.spectrum).subList(from, from + result.modes.size());
    }

    /** The number of each mode's cluster. The gap is measured by the energy, which a constant potential does not shift. */
    private static <T> int[] clusters(Modes<T> modes, Estimator<T> estimator) {
        Arithmetic<T> ar = modes.discretization().arithmetic();
        int[] clusterOf = new int[modes.values().size()];
        for (int i = 1; i < clusterOf.length; i++) {
            double gap = ar.toDouble(
                    ar.subtract(modes.values().get(i), modes.values().get(i - 1)));
            clusterOf[i] = clusterOf[i - 1] + (gap > CLUSTER_GAP * estimator.energy(i) ? 1 : 0);
        }
        return clusterOf;
    }
}
