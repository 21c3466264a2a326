package vemref.task.adapt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vemref.base.ComputationException;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.mesh.refine.Refinement;
import vemref.problem.Problem;
import vemref.problem.bounds.Datum;
import vemref.problem.eigen.Eigenproblem;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.EstimatedEigenproblem;
import vemref.problem.estimate.EstimatedModes;
import vemref.problem.precision.Precision;
import vemref.problem.precision.Precision.Outcome;
import vemref.task.known.KnownEigenvalue;

/**
 * The loop of solving, estimating, marking and refining, for the lowest eigenvalues.
 *
 * @param unknowns the loop ends with the first mesh that has this many unknowns
 * @param bulk the share of the estimate that the marked cells hold; 1 refines every cell
 * @param tolerance the loop also ends once the estimate is no more than this
 */
public record Adaptation(int count, int unknowns, double bulk, double tolerance) {
    public static final double DEFAULT_BULK = 0.5;
    /** Each step may halve a cell, and a mesh's coordinates are held to some hundred binary digits. */
    static final int MOST_STEPS = 200;

    private static final String OUT_OF_MEMORY =
            "Java ran out of memory. Lower --unknowns, or give Java more with -Xmx (for ./vem, in VEM_JAVA_OPTIONS).";

    /** One mesh's results. */
    public record Step(int cells, int unknowns, List<Spectrum.Mode> modes, double estimate) {
        /** Σ |λ_h − λ| over the modes, if all λ are known, and to a tenth of that sum. */
        public OptionalDouble error(List<KnownEigenvalue> known) {
            if (known.size() < modes.size()) {
                return OptionalDouble.empty();
            }
            double error = 0;
            double doubt = 0;
            for (int i = 0; i < modes.size(); i++) {
                BigDecimal value = modes.get(i).value();
                BigDecimal exact = known.get(i).value(Math.max(20, value.precision()));
                error += exact.subtract(value).abs().doubleValue();
                doubt += known.get(i).resolution() * value.abs().doubleValue();
            }
            return error > 10 * doubt ? OptionalDouble.of(error) : OptionalDouble.empty();
        }
    }

    /** Why the loop ended. */
    public enum End {
        UNKNOWNS,
        TOLERANCE,
        /** The estimate has fallen below the eigenvalues' round-off. */
        ROUND_OFF,
        STEPS,
        /** The solver failed on the next mesh, or memory ran out. */
        FAILURE
    }

    /**
     * The steps of a run, and how it ended.
     *
     * @param problem the problem on the last mesh
     * @param last its solution
     * @param failure the solver's message, or empty
     */
    public record AdaptiveRun(
            Adaptation adaptation,
            List<Step> steps,
            Problem problem,
            Outcome<EstimatedModes> last,
            End end,
            String failure) {}

    /** Checks the ranges. */
    public Adaptation {
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
        Limits.require("The number of unknowns", unknowns, 1, Limits.SIZE);
        if (!(bulk > 0 && bulk <= 1)) {
            throw new InputException("--bulk is " + bulk + ", but must be above 0 and at most 1.");
        }
        if (!(tolerance >= 0)) {
            throw new InputException("--tolerance is " + tolerance + ", but must be 0 or more.");
        }
    }

    /** Runs the loop. The mesh is first refined where it hides features of the data, and everywhere if it has too few modes. */
    public AdaptiveRun run(Problem start, Precision precision, Progress progress) {
        if (start.mesh().dimension() != 2) {
            throw new InputException("adapt refines plane meshes only. In 3D, eigen --estimate --out shows which cells"
                    + " carry the error.");
        }
        Problem problem = withDataResolved(start);
        var solved = solve(problem, count, Doubts.MOST_GUARDS / 2, precision);
        int wanted = count;
        while (solved.result().modes().size() < wanted
                || isAllZero(solved.result().modes())) {
            if (solved.result().modes().size() == wanted) {
                // Constants are exact on every mesh, so the first mode above them is added.
                wanted++;
            } else if (solved.result().spectrum().unknowns() >= unknowns) {
                throw new InputException("With " + unknowns + " unknowns there are fewer than " + wanted
                        + " finite eigenvalues. Raise --unknowns, or lower --count.");
            } else {
                problem = refined(problem, all(problem.mesh().cellCount()));
            }
            solved = solve(problem, wanted, Doubts.MOST_GUARDS / 2, precision);
        }
        var steps = new ArrayList<Step>();
        while (true) {
            EstimatedModes found = solved.result();
            int cells = problem.mesh().cellCount();
            var step = new Step(
                    cells,
                    found.spectrum().unknowns(),
                    found.modes(),
                    found.estimate().total());
            steps.add(step);
            Doubts doubts = Doubts.of(found);
            boolean accurate = step.estimate <= tolerance || step.estimate < roundOff(step);
            if (step.unknowns >= unknowns) {
                return new AdaptiveRun(this, steps, problem, solved, End.UNKNOWNS, "");
            } else if (accurate && doubts.isEmpty()) {
                End end = step.estimate <= tolerance ? End.TOLERANCE : End.ROUND_OFF;
                return new AdaptiveRun(this, steps, problem, solved, end, "");
            } else if (steps.size() == MOST_STEPS) {
                return new AdaptiveRun(this, steps, problem, solved, End.STEPS, "");
            }
            BitSet marked = accurate ? new BitSet() : marked(found.estimate().byCell(cells), bulk);
            marked.or(doubts.coarse());
            if (doubts.rivals().length > 0) {
                marked.or(marked(found.higherEstimate().of(doubts.rivals()).byCell(cells), bulk));
            }
            try {
                progress.report("step " + (steps.size() + 1) + ", unknowns", step.unknowns, unknowns);
                Problem next = refined(problem, marked);
                solved = solve(next, wanted, doubts.guards(), precision);
                problem = next;
            } catch (ComputationException | OutOfMemoryError e) {
                String reason = e instanceof OutOfMemoryError ? OUT_OF_MEMORY : String.valueOf(e.getMessage());
                return new AdaptiveRun(this, steps, problem, solved, End.FAILURE, reason);
            }
        }
    }

    /**
     * Refines the cells in which the data have a feature that the quadrature, and so the estimator, may not see. It leaves
     * at least half of the unknowns to the estimator: a cell has about k² of them, and a round may quadruple the cells.
     */
    private Problem withDataResolved(Problem start) {
        Problem problem = start;
        int k = problem.method().degree();
        while (8L * k * k * problem.mesh().cellCount() <= unknowns) {
            var hiding = new BitSet();
            for (Datum datum : problem.equation().data(problem.mesh(), problem.boundary())) {
                hiding.or(datum.cellsWithHiddenFeatures(problem.leastRuleDegree()));
            }
            if (hiding.isEmpty()) {
                break;
            }
            problem = refined(problem, hiding);
        }
        return problem;
    }

    /** The bulk criterion: the fewest cells whose indicators make up the given share of their sum. */
    static BitSet marked(double[] indicators, double bulk) {
        if (bulk == 1) {
            return all(indicators.length);
        }
        var marked = new BitSet();
        double missing = bulk * Arrays.stream(indicators).sum();
        Integer[] cells = IntStream.range(0, indicators.length).boxed().toArray(Integer[]::new);
        Arrays.sort(cells, Comparator.comparingDouble(cell -> -indicators[cell]));
        for (int i = 0; i < cells.length && (i == 0 || missing > 0); i++) {
            marked.set(cells[i]);
            missing -= indicators[cells[i]];
        }
        return marked;
    }

    /** The same problem on the refined mesh. Conditions and coefficients are inherited, and not selected again. */
    private static Problem refined(Problem problem, BitSet marked) {
        var refinement = new Refinement(problem.mesh(), marked);
        Mesh fine = refinement.mesh();
        int[] parentEdge = new int[fine.edgeCount()];
        problem.mesh()
                .boundaryFacets()
                .forEach(edge -> Arrays.stream(refinement.children(edge)).forEach(child -> parentEdge[child] = edge));
        return problem.refined(fine, refinement::parentCell, edge -> parentEdge[edge]);
    }

    private static Outcome<EstimatedModes> solve(Problem problem, int count, int guards, Precision precision) {
        return precision.run(new EstimatedEigenproblem(new Eigenproblem(problem, count), guards));
    }

    private static double roundOff(Step step) {
        return step.modes.stream()
                .mapToDouble(mode -> mode.roundOff() * Math.abs(mode.value().doubleValue()))
                .sum();
    }

    private static boolean isAllZero(List<Spectrum.Mode> modes) {
        return modes.stream().allMatch(mode -> mode.value().signum() == 0);
    }

    private static BitSet all(int cells) {
        var all = new BitSet();
        all.set(0, cells);
        return all;
    }
}
