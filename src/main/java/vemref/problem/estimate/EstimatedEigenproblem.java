package vemref.problem.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.assembly.Discretization;
import vemref.problem.assembly.Energies;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.problem.eigen.WholeClusters;
import vemref.problem.global.GlobalPencil;
import vemref.problem.global.SparseGlobalMatrix;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;

/**
 * An eigenproblem with the estimator of its modes. Each mode gets the mean of its cluster's indicators, which does not
 * depend on the basis of an eigenspace. So more modes are computed than were asked for, until the clusters are whole.
 *
 * @param guards how many modes above the lowest ones that were asked for are estimated too, at the least
 */
public record EstimatedEigenproblem(Eigenproblem task, int guards) implements Computation<EstimatedModes> {
    /** Neighbours form a cluster if they differ by no more than this share of a mode's ∫ K∇u · ∇u. */
    private static final double CLUSTER_GAP = 1e-3;

    /** In a dense spectrum such a cluster has no end, so it is followed for no more modes than these. */
    private static final int MOST_EXTRA = 128;

    /** Refuses the spaces that have no estimator. */
    public EstimatedEigenproblem {
        Estimator.requireConforming(task.problem());
    }

    /** Without guards. */
    public EstimatedEigenproblem(Eigenproblem task) {
        this(task, 0);
    }

    @Override
    public <T> EstimatedModes run(Arithmetic<T> ar, int ruleDegree) {
        Discretization<T> discretization = Discretization.of(ar, task.problem(), ruleDegree);
        WholeClusters<T> found = WholeClusters.of(
                discretization, task.count() + guards, task.near(), MOST_EXTRA, EstimatedEigenproblem::joined);
        Spectrum spectrum = found.modes().spectrum();
        if (spectrum.modes().isEmpty()) {
            var none = new Estimate(new double[0][][]);
            return new EstimatedModes(spectrum, none, new double[0], none, new double[0]);
        }
        Estimator<T> estimator = Estimator.of(found.modes());
        int to = Math.min(found.to(), found.from() + task.count());
        Estimate higher = estimator.estimate().averaged(found.clusterOf(), to, found.clusterOf().length);
        var floors = new double[higher.count()];
        Arrays.setAll(floors, j -> floor(spectrum.modes().get(to + j), higher.ofFunction(j), estimator.energy(to + j)));
        return new EstimatedModes(
                found.asked(task.count(), task.points()).spectrum(),
                estimator.estimate().averaged(found.clusterOf(), found.from(), to),
                floors,
                higher,
                estimator.phases(to - 1));
    }

    /** The estimate of modes that have been computed. It solves again only if their list may cut a cluster. */
    public <T> Estimate estimate(Spectrum spectrum, DiscreteFunctions<T> functions, int ruleDegree) {
        Arithmetic<T> ar = functions.discretization().arithmetic();
        List<T> values =
                spectrum.values().stream().map(Rational::of).map(ar::of).toList();
        var modes = new Modes<>(functions.discretization(), values, functions.dofs(), spectrum);
        if (!cutsNoCluster(modes)) {
            return run(ar, ruleDegree).estimate();
        }
        return Estimator.of(modes)
                .estimate()
                .averaged(WholeClusters.numbered(values.size(), joined(modes)), 0, values.size());
    }

    /**
     * Whether a count shows a gap at each end of the list. Without negative terms, a mode's energy is at most its eigenvalue, so
     * neighbours λ &lt; μ are in different clusters if λ &lt; (1 − gap) μ. The dense solver has no cheaper count than a solve.
     */
    static <T> boolean cutsNoCluster(Modes<T> modes) {
        Discretization<T> discretization = modes.discretization();
        Arithmetic<T> ar = discretization.arithmetic();
        List<T> values = modes.values();
        if (values.isEmpty() || !discretization.isSemidefinite()) {
            return false;
        }
        int first = modes.spectrum().first();
        T ratio = ar.exactly(1 - CLUSTER_GAP);
        T above = ar.divide(values.get(values.size() - 1), ratio);
        GlobalPencil<T> pencil = discretization.pencil();
        return ar.signum(values.get(first == 0 ? values.size() - 1 : 0)) > 0
                && pencil.stiffness() instanceof SparseGlobalMatrix<T> A
                && A.hasBelow(first + values.size(), pencil.mass(), above)
                && (first == 0 || A.hasBelow(first, pencil.mass(), ar.multiply(values.get(0), ratio)));
    }

    @Override
    public DataRule rule() {
        return task.rule();
    }

    @Override
    public List<Figure> figures(EstimatedModes result) {
        return task.figures(result.spectrum());
    }

    /**
     * λ − η² E / (E + η²), where E = ∫ K∇u · ∇u. For the Laplacian this is λ / (1 + η² / λ), the form that guaranteed lower bounds
     * have. It agrees with λ − η² for a resolved mode, and stays positive for a mode whose estimate exceeds its eigenvalue.
     */
    private static double floor(Spectrum.Mode mode, double estimate, double energy) {
        return mode.value().doubleValue() - 1 / (1 / estimate + 1 / energy);
    }

    /** The gap below a mode is measured by its energy, which a constant potential does not shift. */
    private static <T> IntPredicate joined(Modes<T> modes) {
        Arithmetic<T> ar = modes.discretization().arithmetic();
        Energies<T> forms = modes.discretization().energies(modes.dofs());
        Matrix<T> energies =
                forms.diffusion().minus(forms.stiffnessStabilization()).abs();
        List<T> lambda = modes.values();
        return i -> ar.toDouble(ar.subtract(lambda.get(i), lambda.get(i - 1)))
                <= CLUSTER_GAP * ar.toDouble(energies.get(i, i));
    }
}
