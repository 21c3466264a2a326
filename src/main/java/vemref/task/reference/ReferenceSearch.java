package vemref.task.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;
import vemref.problem.assembly.Functions;

/**
 * Solves ever better discretizations, until two successive ones agree to the requested digits or a limit is reached. Each step
 * has a higher degree than the one before it, more layers at every graded point, and the other of two coarse meshes. A step
 * that misses its own target is repeated on a mesh that the error estimator has refined.
 */
final class ReferenceSearch {
    /** Each refinement of a step halves the cells where the error is. The search ends if so many do not suffice. */
    private static final int MOST_REFINEMENTS = 20;

    private final Discretizer discretizer;
    private final StepHistory history;
    private Optional<String> obstacle = Optional.empty();
    private @Nullable SolvedStep latest;

    /** A search that goes on for so many digits. */
    ReferenceSearch(Discretizer discretizer, int goal) {
        this.discretizer = discretizer;
        history = new StepHistory(discretizer.problem, discretizer.count, goal);
    }

    /** The eigenvalues with as many of the requested digits as could be confirmed. */
    Reference run(int digits) {
        try {
            search();
        } catch (MeshDesign.TooLarge | OutOfMemoryError e) {
            obstacle = Optional.of(discretizer.outOfMemory("The next step"));
        } catch (ComputationException e) {
            obstacle = Optional.of((latest == null ? "" : "The next step failed: ") + e.getMessage());
        }
        if (latest == null) {
            throw new ComputationException("No digit could be confirmed. " + obstacle.orElse(""));
        }
        ContinuousProblem problem = discretizer.problem;
        Confirmation confirmation = history.confirmation();
        int reached = confirmation.digits(problem.digits);
        boolean complete = reached == digits && history.valueShortfall() <= 0;
        Optional<String> reason = complete ? Optional.empty() : Optional.of(obstacle.orElseGet(history::diagnosis));
        List<BigDecimal> eigenvalues = confirmation.rounded(problem.digits);
        var values = history.values().map(found -> found.rounded(problem.points.size(), problem.digits));
        Functions modes = SolvedStep.first(latest.modes(), discretizer.count);
        return new Reference(eigenvalues, reached, reason, values.orElse(List.of()), history.steps, modes, problem);
    }

    private void search() {
        // At an extreme singularity, quartering gains next to nothing.
        boolean refinementHelps = discretizer.problem.singularPoints.stream().noneMatch(SingularPoint::isExtreme);
        Plan plan = Plan.FIRST;
        int refinements = 0;
        while (true) {
            // Design and solve.
            SolvedStep solved = solve(plan);

            // Compare.
            history.add(solved.step());
            if (solved.unresolvedData().isPresent() && history.lowerGoalForData()) {
                obstacle = solved.unresolvedData();
            }
            if (history.isConfirmed()) {
                return;
            }

            // Refine the mesh if the step has missed its own target, and otherwise aim higher.
            if (refinementHelps && history.missesItsTarget() && refinements++ < MOST_REFINEMENTS) {
                plan = solved.informedPlan(solved.whereNeeded(history.excess()));
            } else if (history.isHopeless() || (refinements > MOST_REFINEMENTS && history.steps.size() > 1)) {
                return;
            } else {
                plan = nextStep(solved);
                refinements = 0;
            }
        }
    }

    /** Solves a plan. The first mesh is quartered until it has enough eigenvalues, of which a Steklov problem has few. */
    private SolvedStep solve(Plan wanted) {
        Plan plan = wanted;
        while (true) {
            SolvedStep solved = discretizer.solve(
                    plan, history.leastDegree(plan), history.eigenvalueDigits(plan), history::relativeError);
            int found = solved.step().modes().size();
            if (found >= discretizer.count) {
                latest = solved;
                return solved;
            }
            if (latest != null) {
                throw new ComputationException("It has only " + found + " finite eigenvalues.");
            }
            plan = solved.informedPlan(solved.everywhere());
        }
    }

    /** The plan that aims higher than a solved step. If the comparison has stalled, the mesh is refined as well. */
    private Plan nextStep(SolvedStep solved) {
        int last = history.steps.size() - 1;
        Plan informed =
                solved.informedPlan(history.hasStalled(last) ? solved.whereNeeded(history.changes(last)) : List.of());
        // If the last step would not fit, the goal is lowered at once rather than after hours.
        while (last == 0
                && !discretizer.fits(
                        informed.next(history.neededTarget(), solved.step().tips()), informed.degree() + 1)
                && history.lowerGoalForMemory()) {
            obstacle = Optional.of(discretizer.outOfMemory("A mesh for so many digits"));
        }
        return informed.next(history.nextTarget(), solved.step().tips());
    }
}
