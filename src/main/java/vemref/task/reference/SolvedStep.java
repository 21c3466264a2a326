package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.ComputationException;
import vemref.mesh.geometry.ExactVector;
import vemref.problem.Problem;
import vemref.problem.assembly.Functions;
import vemref.problem.eigen.Modes;
import vemref.problem.eigen.Spectrum;
import vemref.problem.equation.Term;
import vemref.problem.estimate.Estimate;
import vemref.problem.estimate.Estimator;

/** A solved discretization with its mesh and its modes, which are too large to keep for every step. */
record SolvedStep(ReferenceStep step, MeshDesign design, Modes<?> modes) {
    static SolvedStep of(ContinuousProblem problem, MeshDesign design, int precision, Modes<?> modes) {
        Spectrum spectrum = modes.spectrum();
        double[] values =
                spectrum.values().stream().mapToDouble(BigDecimal::doubleValue).toArray();
        double greatest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        // Beyond a share of 1 the defects are no small perturbation, and may bind modes that the step does not have.
        double share = design.defects.stream()
                .filter(defect -> defect.kind() != DataDefect.Kind.DIFFUSION)
                .mapToDouble(defect -> defect.share(greatest))
                .sum();
        var dataErrors = new ArrayList<Double>();
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            double[] mode = value != 0 && design.defects.isEmpty()
                    ? new double[0]
                    : spectrum.functions().atVertices(i);
            if (value == 0) {
                requireTrueZero(problem, modes.discretization().problem(), mode);
            }
            double error = design.defects.stream()
                    .mapToDouble(d -> d.error(value, mode))
                    .sum();
            // A zero that the solver gives exactly belongs to the constants, whatever K and ρ are.
            dataErrors.add(value == 0 ? 0 : share <= 1 ? error : Double.POSITIVE_INFINITY);
        }
        var step = new ReferenceStep(
                design.plan,
                design.mesh.cellCount(),
                design.layers,
                design.tips,
                spectrum.unknowns(),
                precision,
                spectrum.modes(),
                dataErrors,
                spectrum.atPoints().values());
        return new SolvedStep(step, design, modes);
    }

    /** Refuses an exact zero that comes only from a V or an α that vanishes at all quadrature points. */
    private static void requireTrueZero(ContinuousProblem problem, Problem discrete, double[] mode) {
        for (int cell = 0; cell < discrete.mesh().cellCount(); cell++) {
            for (Term term : discrete.terms(cell)) {
                if (mode[discrete.mesh().cellVertices().get(cell, 0)] != 0
                        && term instanceof Term.Product product
                        && term.side() == Term.Side.STIFFNESS
                        && problem.magnitude(product.coefficient().formula()) > 0) {
                    throw new ComputationException("The lowest eigenvalue cannot be told from zero, since '"
                            + product.coefficient() + "' differs from zero on too small a part.");
                }
            }
        }
    }

    /** The modes that were asked for, among those that were computed. */
    static <T> Functions first(Modes<T> modes, int count) {
        return Functions.of(modes.discretization(), modes.dofs().columns(0, count));
    }

    /** Why the data could not be resolved, if the design gave up on them. */
    Optional<String> unresolvedData() {
        return design.defects.stream()
                .filter(defect -> design.gaveUp)
                .max(Comparator.comparingDouble(defect -> defect.share(step.size(0))))
                .map(DataDefect::reason);
    }

    /** The step's plan, with what this solution shows about the modes and with further limits on the cells. */
    Plan informedPlan(List<AreaLimit> further) {
        Plan plan = step.plan();
        var eigenvalues = new ArrayList<Double>();
        double sensitivity = 0;
        for (int i = 0; i < step.modes().size(); i++) {
            eigenvalues.add(step.modes().get(i).value().doubleValue());
            double square = Arrays.stream(modes.spectrum().functions().atVertices(i))
                    .map(u -> u * u)
                    .reduce(0, Math::max);
            sensitivity = Math.max(sensitivity, step.size(i) == 0 ? 0 : square / step.size(i));
        }
        var limits = new ArrayList<>(plan.limits());
        limits.addAll(further);
        return new Plan(plan.target(), plan.degree(), plan.bisected(), plan.tips(), eigenvalues, sensitivity, limits);
    }

    /** Limits that quarter every cell. */
    List<AreaLimit> everywhere() {
        Stream<List<ExactVector>> cells = IntStream.range(0, step.cells()).mapToObj(design.mesh::corners);
        return cells.flatMap(cell -> AreaLimit.quartering(cell).stream()).toList();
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
        return AreaLimit.marking(design.mesh, errors);
    }
}
