package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.mesh.Mesh;
import vemref.mesh.refine.graded.LayeredMesh;
import vemref.problem.Problem;
import vemref.problem.assembly.Functions;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.problem.equation.Term;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.Estimator;

/** A solved discretization with its mesh and its modes, which are too large to keep for every step. */
record SolvedStep(ReferenceStep step, MeshDesign design, Modes<?> modes) {
    static SolvedStep of(ContinuousProblem problem, Plan plan, MeshDesign design, int precision, Modes<?> modes) {
        Spectrum spectrum = modes.spectrum();
        List<DataDefect> defects = design.defects();
        double greatest = spectrum.values().stream()
                .mapToDouble(value -> Math.abs(value.doubleValue()))
                .max()
                .orElse(0);
        // Beyond this the defects are no small perturbation, and may bind modes that the step does not have.
        boolean small = defects.stream()
                        .filter(defect -> defect.kind() != DataDefect.Kind.DIFFUSION)
                        .mapToDouble(defect -> defect.share(greatest))
                        .sum()
                <= 1;
        var dataErrors = new ArrayList<Double>();
        for (int i = 0; i < spectrum.modes().size(); i++) {
            double value = spectrum.values().get(i).doubleValue();
            if (value == 0) {
                requireTrueZero(
                        problem,
                        modes.discretization().problem(),
                        spectrum.functions().atVertices(i));
            }
            double[] mode =
                    defects.isEmpty() ? new double[0] : spectrum.functions().atVertices(i);
            // A zero that the solver gives exactly belongs to the constants, whatever K and ρ are.
            double error = defects.stream()
                    .mapToDouble(defect -> defect.error(value, mode))
                    .sum();
            dataErrors.add(value == 0 ? 0 : small ? error : Double.POSITIVE_INFINITY);
        }
        var step = new ReferenceStep(
                plan,
                design.mesh().cellCount(),
                design.layers(),
                design.tips(),
                spectrum.unknowns(),
                precision,
                spectrum.modes(),
                dataErrors,
                spectrum.atPoints().values());
        return new SolvedStep(step, design, modes);
    }

    /** Refuses an exact zero that comes only from a V or an α that vanishes at all quadrature points. */
    private static void requireTrueZero(ContinuousProblem problem, Problem discrete, double[] mode) {
        Mesh mesh = discrete.mesh();
        IntStream.range(0, mesh.cellCount())
                .filter(cell -> mode[mesh.cellVertices().get(cell, 0)] != 0)
                .boxed()
                .flatMap(cell -> discrete.terms(cell).stream())
                .forEach(term -> {
                    if (term instanceof Term.Product product
                            && term.side() == Term.Side.STIFFNESS
                            && problem.magnitude(product.coefficient().formula()) > 0) {
                        throw new ComputationException("The lowest eigenvalue cannot be told from zero, since '"
                                + product.coefficient() + "' differs from zero on too small a part.");
                    }
                });
    }

    Functions functions() {
        return modes.spectrum().functions();
    }

    /** Why the data could not be resolved, if the design gave up on them. */
    Optional<String> unresolvedData() {
        return design.defects().stream()
                .filter(defect -> design.gaveUp())
                .max(Comparator.comparingDouble(defect ->
                        defect.share(Math.abs(step.eigenvalues().get(0).doubleValue()))))
                .map(DataDefect::reason);
    }

    /** The step's plan, with what this solution shows about the modes and with further limits on the cells. */
    Plan informedPlan(List<AreaLimit> further) {
        Plan plan = step.plan();
        List<Double> eigenvalues =
                step.eigenvalues().stream().map(BigDecimal::doubleValue).toList();
        double sensitivity = IntStream.range(0, eigenvalues.size())
                .filter(i -> eigenvalues.get(i) != 0)
                .mapToDouble(i -> Arrays.stream(functions().atVertices(i))
                                .map(u -> u * u)
                                .max()
                                .orElseThrow()
                        / Math.abs(eigenvalues.get(i)))
                .max()
                .orElse(0);
        var limits = new ArrayList<>(plan.limits());
        limits.addAll(further);
        return new Plan(plan.target(), plan.degree(), plan.bisected(), plan.tips(), eigenvalues, sensitivity, limits);
    }

    /** Limits that quarter every cell. */
    List<AreaLimit> everywhere() {
        LayeredMesh mesh = design.mesh();
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> AreaLimit.quartering(mesh.corners(cell)))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Limits that quarter the cells in which the modes' errors arise. The residual estimator only distributes each error over
     * the cells, since its own size is off by a factor that grows with the degree.
     *
     * @param excess for each mode, its error as a multiple of the error that is allowed
     */
    List<AreaLimit> whereNeeded(double[] excess) {
        Estimate estimate = Estimator.of(modes).estimate();
        double[] errors = new double[step.cells()];
        for (int i = 0; i < excess.length; i++) {
            double total = estimate.ofFunction(i);
            for (int cell = 0; cell < errors.length && excess[i] > 1 && total > 0; cell++) {
                errors[cell] += excess[i] * estimate.ofCell(i, cell) / total;
            }
        }
        return AreaLimit.marking(design.mesh(), errors);
    }
}
