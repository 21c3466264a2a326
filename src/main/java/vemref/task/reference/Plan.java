package vemref.task.reference;

import java.util.List;
import java.util.Map;

/**
 * What one discretization is to achieve, and what it starts from.
 *
 * @param target the digits that the error model aims at
 * @param bisected whether it is built on the second coarse mesh
 * @param quarterings how often every cell is quartered beyond what the model asks for smooth modes
 * @param eigenvalues those of the step before, which tell how fast the modes vary
 * @param tips for the vertices that the step before graded, the size of its innermost cells
 */
record Plan(
        double target,
        int degree,
        boolean bisected,
        int quarterings,
        List<Double> eigenvalues,
        Map<Integer, Double> tips) {
    Plan withDegree(int k) {
        return new Plan(target, k, bisected, quarterings, eigenvalues, tips);
    }
}
