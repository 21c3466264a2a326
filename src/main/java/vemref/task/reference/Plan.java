package vemref.task.reference;

import java.util.List;
import java.util.Map;

/**
 * What one discretization is to achieve, and what the earlier ones have shown about the modes.
 *
 * @param target the digits that the design aims at
 * @param bisected whether it is built on the second coarse mesh
 * @param tips for each vertex that the step before graded, the size of its innermost cells
 * @param eigenvalues the latest ones, which tell how fast the modes oscillate; none at first
 * @param sensitivity the greatest u²/|λ| of the latest modes, which tells how much a small change of V does
 * @param limits where the error estimator has asked for smaller cells so far
 */
record Plan(
        double target,
        int degree,
        boolean bisected,
        Map<Integer, Double> tips,
        List<Double> eigenvalues,
        double sensitivity,
        List<AreaLimit> limits) {
    /** The first step only finds the size of the eigenvalues. */
    static final Plan FIRST = new Plan(2, degreeFor(2), true, Map.of(), List.of(), 0, List.of());

    /** The degree that is usually cheapest for a target. */
    static int degreeFor(double target) {
        return (int) Math.round(0.5 * target + 2.6);
    }

    Plan withDegree(int k) {
        return new Plan(target, k, bisected, tips, eigenvalues, sensitivity, limits);
    }

    /** The plan of the next step: a higher degree, the other coarse mesh, and smaller cells than these at the graded vertices. */
    Plan next(double higherTarget, Map<Integer, Double> reachedTips) {
        int k = Math.max(degreeFor(higherTarget), degree + 1);
        return new Plan(higherTarget, k, !bisected, reachedTips, eigenvalues, sensitivity, limits);
    }

    /** Whether no eigenvalue is known yet. */
    boolean isFirst() {
        return eigenvalues.isEmpty();
    }

    /** The greatest |λ|. */
    double greatestMagnitude() {
        return eigenvalues.stream().mapToDouble(Math::abs).max().orElse(0);
    }
}
