package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vemref.base.ComputationException;

/**
 * Solves ever better discretizations, until two successive ones agree to the requested digits or a limit is reached. Each step
 * has a higher degree than the one before it, more layers at every graded point, and the other of two coarse meshes. A step
 * that misses its own target is repeated on a mesh that the error estimator has refined.
 */
final class ReferenceSearch {
    /** The highest degree gives no more. */
    static final int MOST_DIGITS = 100;

    /** The digits that double gives. The search settles for them if those that were asked for do not fit in memory. */
    private static final int FALLBACK_DIGITS = 12;

    /** A step aims at least one digit higher than the step before, and after a failed comparison at most so many. */
    private static final double GREATEST_GAIN = 5;

    /** Each refinement of a step halves the cells where the error is. The search ends if so many do not suffice. */
    private static final int MOST_REFINEMENTS = 20;

    /** It also ends after so many steps, or when so many have gained less than half of the digits that they aimed at. */
    private static final int MOST_STEPS = 12;

    private static final int MOST_STALLS = 3;

    private final ContinuousProblem problem;
    private final List<SingularPoint> points;
    private final Discretizer discretizer;
    private final int count;
    private final List<ReferenceStep> steps = new ArrayList<>();

    /** The digits that the search goes on for: those that were asked for, or fewer once an obstacle has shown. */
    private int goal;

    private Optional<String> obstacle = Optional.empty();
    private @Nullable SolvedStep latest;

    /** A search for the lowest eigenvalues. The discretizer may grade the points less than their exponents ask for. */
    ReferenceSearch(
            ContinuousProblem problem, List<SingularPoint> points, Discretizer discretizer, int count, int goal) {
        this.problem = problem;
        this.points = points;
        this.discretizer = discretizer;
        this.count = count;
        this.goal = goal;
    }

    /** The eigenvalues with as many of the requested digits as could be confirmed. */
    Reference run(int digits) {
        try {
            search();
        } catch (MeshDesign.TooLarge | OutOfMemoryError e) {
            obstacle = Optional.of(discretizer.outOfMemory("The next step"));
        } catch (ComputationException e) {
            obstacle = Optional.of("The next step failed: " + e.getMessage());
        }
        if (steps.isEmpty() || latest == null) {
            throw new ComputationException("No digit could be confirmed. " + obstacle.orElse(""));
        }
        int most = Math.min(digits, MOST_DIGITS);
        int reached = confirmation().digits(most);
        return new Reference(
                confirmation().rounded(most),
                reached,
                reached == digits && valueShortfall() <= 0
                        ? Optional.empty()
                        : Optional.of(obstacle.orElseGet(this::diagnosis)),
                problem.points().isEmpty() || steps.size() < 2
                        ? List.of()
                        : values().rounded(problem.points().size(), most),
                steps,
                points,
                new FirstModes(latest.functions(), count),
                problem);
    }

    private void search() {
        Plan plan = Plan.FIRST;
        int refinements = 0;
        // At an extreme singularity, quartering gains next to nothing.
        boolean refinementHelps = points.stream().noneMatch(SingularPoint::isExtreme);
        while (true) {
            // Design and solve.
            SolvedStep solved = discretizer.solve(plan, leastDegree(plan), arithmeticDigits(plan), this::relativeError);
            if (solved.step().modes().size() < count) {
                // A coarse mesh has few eigenvalues, above all in a Steklov problem.
                requireProgress(solved, refinements++);
                plan = solved.informedPlan(solved.everywhere());
                continue;
            }
            record(solved);

            // Compare.
            if (goal == 0 || (confirmation().shortfall(goal) <= 0 && valueShortfall() <= 0)) {
                return;
            }

            // Refine the mesh if the step has missed its own target, and otherwise aim higher.
            double[] excess = excess(solved.step());
            if (greatest(excess) > 10 && refinementHelps && refinements++ < MOST_REFINEMENTS) {
                plan = solved.informedPlan(solved.whereNeeded(excess));
            } else if (isHopeless() || (refinements > MOST_REFINEMENTS && steps.size() > 1)) {
                return;
            } else {
                refinements = 0;
                Plan informed = solved.informedPlan(
                        hasStalled(steps.size() - 1) ? solved.whereNeeded(changes(steps.size() - 1)) : List.of());
                if (steps.size() == 1) {
                    fitMemory(informed);
                }
                plan = informed.next(nextTarget(), last().tips());
            }
        }
    }

    /** Adds a step, or replaces the one that it refines. Data that cannot be resolved lower the goal. */
    private void record(SolvedStep solved) {
        steps.removeIf(step -> step.plan().degree() == solved.step().plan().degree());
        steps.add(solved.step());
        latest = solved;
        // The data take up to half of the error that is allowed.
        int reachable = new Confirmation(
                        last().eigenvalues().subList(0, count),
                        last().dataErrors().stream()
                                .limit(count)
                                .map(error -> 2 * error)
                                .toList())
                .digits(goal);
        if (reachable < goal && solved.unresolvedData().isPresent()) {
            goal = reachable;
            obstacle = solved.unresolvedData();
        }
    }

    private void requireProgress(SolvedStep solved, int refinements) {
        if (!steps.isEmpty() || refinements >= MOST_REFINEMENTS) {
            throw new ComputationException(
                    "It has only " + solved.step().modes().size() + " finite eigenvalues.");
        }
    }

    /** A refined step keeps its degree. A new one may take a lower degree than planned, but above that of the step before. */
    private int leastDegree(Plan plan) {
        return steps.isEmpty() || last().plan().target() == plan.target()
                ? plan.degree()
                : last().plan().degree() + 1;
    }

    /**
     * For each computed mode, its own error as a multiple of a third of what the step aims at. A mode beyond the wanted ones
     * needs only to be told apart from them.
     */
    private double[] excess(ReferenceStep step) {
        double aim = Math.pow(10, -arithmeticDigits(step.plan()));
        return IntStream.range(0, step.modes().size())
                .mapToDouble(i -> {
                    double size = Math.abs(step.eigenvalues().get(i).doubleValue());
                    double gap = i < count ? 0 : step.gap(count - 1, i);
                    return size
                            * Confirmation.discretizationError(step.modes().get(i))
                            / Math.max(Double.MIN_NORMAL, Math.max(aim * size, gap / 100));
                })
                .toArray();
    }

    /** The target of the next step. */
    private double nextTarget() {
        double target = last().plan().target();
        double needed = needed();
        if (target < needed - 0.5) {
            // Beyond double, first compute half the digits, as a fallback result.
            return goal > FALLBACK_DIGITS + 2 && target < needed / 3 ? needed / 2 : needed;
        }
        if (steps.size() < 2 || hasStalled(steps.size() - 1)) {
            return target + 1;
        }
        // The comparison shows the error of the step before, and the last one has gained on it already.
        double lacking = Math.max(confirmation().shortfall(goal), 2 * valueShortfall())
                - (target - steps.get(steps.size() - 2).plan().target());
        return target + Math.max(1, Math.min(GREATEST_GAIN, lacking + 0.5));
    }

    /** Lowers the goal at once if its last step would not fit, rather than after hours. */
    private void fitMemory(Plan informed) {
        while (goal > 1
                && !discretizer.fits(
                        informed.next(needed(), last().tips()), last().plan().degree() + 1)) {
            goal = Math.min(FALLBACK_DIGITS, goal - 1);
            obstacle = Optional.of(discretizer.outOfMemory("A mesh for so many digits"));
        }
    }

    /** The target at which the goal should be reached. Values at points converge half as fast as eigenvalues. */
    private double needed() {
        return Math.max(
                neededForEigenvalues(), problem.points().isEmpty() ? 0 : 2 * Math.min(goal, ValueConfirmation.DIGITS));
    }

    /** The target at which the error is a third of what the goal allows. */
    private double neededForEigenvalues() {
        double least = last().eigenvalues().stream()
                .limit(count)
                .mapToDouble(this::relativeError)
                .min()
                .orElseThrow();
        return Math.max(Plan.FIRST.target() + 1, 0.5 - Math.log10(least));
    }

    /** The digits of the eigenvalues that a plan needs. They are fewer than its target if only values at points have raised it. */
    private double arithmeticDigits(Plan plan) {
        boolean raised = !steps.isEmpty()
                && !problem.points().isEmpty()
                && plan.target() < 2 * ValueConfirmation.DIGITS + GREATEST_GAIN;
        return raised ? Math.min(plan.target(), neededForEigenvalues() + 1) : plan.target();
    }

    /** The relative error that the goal allows in an eigenvalue. */
    private double relativeError(BigDecimal value) {
        return value.signum() == 0 ? 1 : Confirmation.allowed(value, goal) / Math.abs(value.doubleValue());
    }

    private boolean isHopeless() {
        return steps.size() >= MOST_STEPS
                || stalls() >= MOST_STALLS
                || lostInError().isPresent();
    }

    private long stalls() {
        return IntStream.range(0, steps.size()).filter(this::hasStalled).count();
    }

    /** Whether a step changed an eigenvalue by too much, and shows that the step before gained less than half of its aim. */
    private boolean hasStalled(int step) {
        if (step < 2 || greatest(changes(step)) <= 1) {
            return false;
        }
        double aim =
                steps.get(step - 1).plan().target() - steps.get(step - 2).plan().target();
        return Math.log10(greatest(changes(step - 1)) / greatest(changes(step))) < aim / 2;
    }

    /** How much a step changed each eigenvalue, as a multiple of the error that is allowed in it. */
    private double[] changes(int step) {
        return IntStream.range(0, count)
                .mapToDouble(i -> steps.get(step).distance(steps.get(step - 1), i)
                        / Confirmation.allowed(last().eigenvalues().get(i), goal))
                .toArray();
    }

    private static double greatest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    private Confirmation confirmation() {
        return Confirmation.of(steps, points, count, stalls() > 0);
    }

    /** The digits that the values at points lack. */
    private double valueShortfall() {
        if (problem.points().isEmpty()) {
            return 0;
        }
        return steps.size() < 2
                ? ValueConfirmation.DIGITS
                : values().shortfall(Math.min(goal, ValueConfirmation.DIGITS));
    }

    private ValueConfirmation values() {
        ReferenceStep before = steps.get(steps.size() - 2);
        return ValueConfirmation.of(before, last(), Confirmation.amplification(before, last(), points), count, goal);
    }

    private ReferenceStep last() {
        return steps.get(steps.size() - 1);
    }

    /** The likeliest reason why the steps do not agree. */
    private String diagnosis() {
        Optional<SingularPoint> strongest =
                points.stream().filter(SingularPoint::isExtreme).findFirst();
        if (strongest.isPresent()) {
            return String.format(
                    Locale.ROOT,
                    "The contrast at %s gives the singularity r^%.2g, for which 400 layers are too few.",
                    strongest.get().point(),
                    strongest.get().exponent());
        }
        if (confirmation().shortfall(goal) <= 0) {
            return valueShortfall() > 0
                    ? "The values at the points converge too slowly. Two eigenvalues may be too close to tell their modes apart."
                    : "No more than " + MOST_DIGITS + " digits can be computed.";
        }
        return lostInError()
                .map(i -> "Eigenvalue " + (i + 1)
                        + " cannot be told from zero, so it has no leading digit to count from.")
                .orElse("The steps converge too slowly, although the meshes were refined where the error is greatest.");
    }

    /** An eigenvalue that still shrinks with its error, although the steps have aimed well above the goal. */
    private Optional<Integer> lostInError() {
        return IntStream.range(0, steps.size() > 2 && last().plan().target() > needed() + GREATEST_GAIN - 1 ? count : 0)
                .filter(i -> confirmation().errors().get(i)
                                > Math.abs(last().eigenvalues().get(i).doubleValue()) / 10
                        && steps.get(0).distance(last(), i)
                                > 100 * Math.abs(last().eigenvalues().get(i).doubleValue()))
                .boxed()
                .findFirst();
    }
}
