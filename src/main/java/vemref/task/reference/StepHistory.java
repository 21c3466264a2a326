package vemref.task.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The steps of a search so far, and what their comparison shows: the digits that hold, and how high to aim next. */
final class StepHistory {
    /** The digits that double gives. The search settles for them if those that were asked for do not fit in memory. */
    private static final int FALLBACK_DIGITS = 12;

    /** A step aims at least one digit higher than the step before, and after a failed comparison at most so many. */
    private static final double GREATEST_GAIN = 5;

    /** The search ends after so many steps, or when a quarter as many have stalled. */
    private static final int MOST_STEPS = 12;

    final List<ReferenceStep> steps = new ArrayList<>();
    private final List<SingularPoint> points;
    private final int count;
    private final boolean withValues;
    private final boolean hasSingularSide;

    /** The digits that the search goes on for: those that were asked for, or fewer once an obstacle has shown. */
    private int goal;

    /** For so many eigenvalues, and the values of their modes at the problem's points. */
    StepHistory(ContinuousProblem problem, int count, int goal) {
        this.points = problem.singularPoints;
        this.count = count;
        this.withValues = !problem.points.isEmpty();
        this.hasSingularSide = problem.singularSides.slowConvergence();
        this.goal = goal;
    }

    ReferenceStep last() {
        return steps.get(steps.size() - 1);
    }

    /** Adds a step, or replaces the one that it refines. */
    void add(ReferenceStep step) {
        steps.removeIf(other -> other.plan().degree() == step.plan().degree());
        steps.add(step);
    }

    /** Lowers the goal until the unresolved data take at most half of the error that is allowed. Returns whether it had to. */
    boolean lowerGoalForData() {
        int before = goal;
        var errors = new ArrayList<>(last().dataErrors().subList(0, count));
        errors.replaceAll(error -> 2 * error);
        goal = new Confirmation(last().eigenvalues().subList(0, count), errors).digits(goal);
        return goal < before;
    }

    /** Lowers the goal for lack of memory. Returns false if it is one digit already. */
    boolean lowerGoalForMemory() {
        int before = goal;
        goal = Math.max(1, Math.min(FALLBACK_DIGITS, goal - 1));
        return goal < before;
    }

    Confirmation confirmation() {
        return Confirmation.of(steps, points, count, hasSingularSide || stalls() > 0);
    }

    /** The errors of the values at points, once there are two steps to compare. */
    Optional<ValueConfirmation> values() {
        if (!withValues || steps.size() < 2) {
            return Optional.empty();
        }
        ReferenceStep before = steps.get(steps.size() - 2);
        return Optional.of(
                ValueConfirmation.of(before, last(), Confirmation.amplification(before, last(), points), count, goal));
    }

    /** The digits that the values at points lack; zero or less if they have them. */
    double valueShortfall() {
        return values().map(values -> values.shortfall(Math.min(goal, ValueConfirmation.DIGITS)))
                .orElse(withValues ? 1.0 : 0);
    }

    /** Whether the goal is reached. A goal of no digits always is. */
    boolean isConfirmed() {
        return goal == 0 || (confirmation().shortfall(goal) <= 0 && valueShortfall() <= 0);
    }

    /** Whether further steps promise nothing. */
    boolean isHopeless() {
        return steps.size() >= MOST_STEPS
                || stalls() >= MOST_STEPS / 4
                || lostInError().isPresent();
    }

    /** The target of the next step. */
    double nextTarget() {
        double target = last().plan().target();
        double needed = neededTarget();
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

    /** The target at which the goal should be reached. Values at points converge half as fast as eigenvalues. */
    double neededTarget() {
        return Math.max(neededForEigenvalues(), withValues ? 2 * Math.min(goal, ValueConfirmation.DIGITS) : 0);
    }

    /** The digits of the eigenvalues that a plan needs. They are fewer than its target if only values at points have raised it. */
    double eigenvalueDigits(Plan plan) {
        boolean raised = withValues && !steps.isEmpty() && plan.target() < 2 * ValueConfirmation.DIGITS + GREATEST_GAIN;
        return raised ? Math.min(plan.target(), neededForEigenvalues() + 1) : plan.target();
    }

    /** A refined step keeps its degree. A new one may take a lower degree than planned, but above that of the step before. */
    int leastDegree(Plan plan) {
        return steps.isEmpty() || last().plan().target() == plan.target()
                ? plan.degree()
                : last().plan().degree() + 1;
    }

    /** The relative error that the goal allows in an eigenvalue. */
    double relativeError(BigDecimal value) {
        return value.signum() == 0 ? 1 : Confirmation.allowed(value, goal) / Math.abs(value.doubleValue());
    }

    /**
     * For each mode of the last step, its own error as a multiple of what the step aims at. A mode beyond the wanted ones needs
     * only to be told apart from them.
     */
    double[] excess() {
        ReferenceStep last = last();
        double aim = Math.pow(10, -eigenvalueDigits(last.plan()));
        double[] excess = new double[last.modes().size()];
        for (int i = 0; i < excess.length; i++) {
            double gap = i < count ? 0 : last.gap(count - 1, i);
            double allowed = Math.max(Double.MIN_NORMAL, Math.max(aim * last.size(i), gap / 100));
            excess[i] =
                    last.size(i) * Confirmation.discretizationError(last.modes().get(i)) / allowed;
        }
        return excess;
    }

    /** Whether the last step shows by itself that it is a digit or more short of its target. */
    boolean missesItsTarget() {
        return greatest(excess()) > 10;
    }

    /** Whether a step shows that the step before gained less than half of the digits that it aimed at. */
    boolean hasStalled(int step) {
        if (step < 2 || greatest(changes(step)) <= 1) {
            return false;
        }
        double aim =
                steps.get(step - 1).plan().target() - steps.get(step - 2).plan().target();
        return Math.log10(greatest(changes(step - 1)) / greatest(changes(step))) < aim / 2;
    }

    /** How much a step changed each eigenvalue, as a multiple of the error that is allowed in it. */
    double[] changes(int step) {
        List<BigDecimal> values = last().eigenvalues();
        double[] changes = new double[count];
        Arrays.setAll(
                changes,
                i -> steps.get(step).distance(steps.get(step - 1), i) / Confirmation.allowed(values.get(i), goal));
        return changes;
    }

    /** The likeliest reason why the steps do not agree. */
    String diagnosis() {
        for (SingularPoint point : points) {
            if (point.isExtreme()) {
                return "The contrast at " + point.point() + " gives the singularity r^"
                        + String.format(Locale.ROOT, "%.2g", point.exponent()) + ", for which 400 layers are too few.";
            }
        }
        if (confirmation().shortfall(goal) <= 0) {
            return valueShortfall() > 0
                    ? "The values at the points converge too slowly. Two eigenvalues may be too close to tell their modes apart."
                    : "No more than " + goal + " digits can be computed.";
        }
        if (lostInError().isPresent()) {
            return "Eigenvalue " + (lostInError().getAsInt() + 1)
                    + " cannot be told from zero, so it has no leading digit to count from.";
        }
        return hasSingularSide
                ? "The potential or the density is singular along a side, so the steps converge slowly."
                : "The steps converge too slowly, although the meshes were refined where the error is greatest.";
    }

    /** The target at which the error is a third of what the goal allows. */
    private double neededForEigenvalues() {
        List<BigDecimal> wanted = last().eigenvalues().subList(0, count);
        double least = wanted.stream().mapToDouble(this::relativeError).min().orElseThrow();
        return Math.max(Plan.FIRST.target() + 1, 0.5 - Math.log10(least));
    }

    private long stalls() {
        return IntStream.range(0, steps.size()).filter(this::hasStalled).count();
    }

    private static double greatest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** An eigenvalue that still shrinks with its error, although the steps have aimed well above the goal. */
    private OptionalInt lostInError() {
        boolean aimedHigh = steps.size() > 2 && last().plan().target() > neededTarget() + GREATEST_GAIN - 1;
        return IntStream.range(0, aimedHigh ? count : 0)
                .filter(i -> confirmation().errors().get(i) > last().size(i) / 10
                        && steps.get(0).distance(last(), i) > 100 * last().size(i))
                .findFirst();
    }
}
