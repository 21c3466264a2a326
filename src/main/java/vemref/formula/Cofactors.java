package vemref.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A formula that is a sum of terms g fᵖ (log f)^q, with a constant in the place of f. What is left shows the features of the
 * cofactors g, without the singularity at the zeros of f.
 *
 * @param order the least of the powers p. With several f, their powers in each term are added.
 */
public record Cofactors(Formula formula, double order) {
    /** A higher power is a narrow feature of its own, and so counts as a cofactor. */
    private static final int HIGHEST_POWER = 2;

    /** A step of the new formula, and the power of f that it stands for. */
    private record Term(int index, double order) {}

    /** Puts its constant in the place of each f, except where f is part of a cofactor, as in sin(f). */
    public static Cofactors of(Formula whole, Map<Formula, Formula> constants) {
        List<Step> given = whole.steps();
        var steps = new Steps(given);
        Map<Integer, Term> replaced = new HashMap<>();
        constants.forEach(
                (f, constant) -> replaced.put(steps.append(f.steps()), new Term(steps.append(constant.steps()), 1)));
        // Each step is read in two ways: as a single product of powers, and as a sum of such products.
        Term[] products = new Term[given.size()];
        Term[] sums = new Term[given.size()];
        for (int i = 0; i < given.size(); i++) {
            Step step = given.get(i);
            products[i] = replaced.getOrDefault(i, product(steps, i, products));
            sums[i] = switch (replaced.containsKey(i) ? Operation.X : step.operation()) {
                case ADD, SUBTRACT, MULTIPLY, NEGATE -> applied(steps, step, sums, sums);
                case DIVIDE -> applied(steps, step, sums, products);
                case LOG -> applied(steps, step, products, products);
                default -> products[i];
            };
        }
        Term result = sums[given.size() - 1];
        return new Cofactors(new Formula(whole.toString(), steps.leadingTo(result.index)), result.order);
    }

    private static Term product(Steps steps, int index, Term[] products) {
        Step step = steps.get(index);
        boolean isProduct =
                switch (step.operation()) {
                    case MULTIPLY, DIVIDE, NEGATE, SQRT -> true;
                    case POWER ->
                        steps.get(step.second()).operation() == Operation.NUMBER
                                && Math.abs(exponent(steps, step)) <= HIGHEST_POWER;
                    default -> false;
                };
        return isProduct ? applied(steps, step, products, products) : new Term(index, 0);
    }

    private static Term applied(Steps steps, Step step, Term[] firsts, Term[] seconds) {
        Term u = firsts[step.first()];
        Term v = step.second() < 0 ? new Term(-1, 0) : seconds[step.second()];
        double order =
                switch (step.operation()) {
                    case ADD, SUBTRACT -> Math.min(u.order, v.order);
                    case MULTIPLY, NEGATE -> u.order + v.order;
                    case DIVIDE -> u.order - v.order;
                    case SQRT -> u.order / 2;
                    case POWER -> u.order * exponent(steps, step);
                    default -> 0;
                };
        return new Term(steps.apply(step.operation(), u.index, v.index), order);
    }

    private static double exponent(Steps steps, Step power) {
        return steps.get(power.second()).number().doubleValue();
    }
}
