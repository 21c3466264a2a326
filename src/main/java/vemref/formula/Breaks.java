package vemref.formula;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.ToIntFunction;

/** Finds the expressions at whose zeros a formula may fail to be analytic. */
final class Breaks {
    /** Each abs, min or max doubles the number of branches, so the splitting ends after this many. */
    private static final int MOST_BRANCHES = 1000;

    private Breaks() {}

    /** Adds the expression at whose zeros a step is not analytic and returns its index, or −1 if there is none. */
    static int switchOf(Step step, Steps steps) {
        String expression = step.operation().switchExpression;
        boolean isPolynomial =
                step.operation() == Operation.POWER && steps.get(step.second()).isNaturalNumber();
        return expression.isEmpty() || isPolynomial ? -1 : steps.read(expression, step.first(), step.second());
    }

    /**
     * The formula with each abs, sign, min, max, comparison and atan2 replaced by the branch that holds in a region.
     *
     * @param signs the sign that an expression has all over the region, or 0 if it is not known to have one
     */
    static List<Step> onBranch(List<Step> formula, ToIntFunction<List<Step>> signs) {
        return Steps.rewritten(formula, (steps, index, step) -> {
            int u = step.first();
            int v = step.second();
            int zero = steps.number(0);
            int sign =
                    switch (step.operation()) {
                        case ABS, SIGN, ATAN2 -> signs.applyAsInt(steps.leadingTo(u));
                        case MIN, MAX, LESS, AT_MOST, EQUAL, UNEQUAL ->
                            signs.applyAsInt(steps.leadingTo(switchOf(step, steps)));
                        case MULTIPLY, AND, OR -> u == zero || v == zero ? 1 : 0;
                        default -> 0;
                    };
            if (sign == 0) {
                return steps.add(step);
            }
            return switch (step.operation()) {
                case ABS -> sign > 0 ? u : steps.apply(Operation.NEGATE, u);
                case SIGN -> steps.number(sign);
                case MIN -> sign < 0 ? u : v;
                case MAX -> sign > 0 ? u : v;
                case MULTIPLY, AND -> zero;
                case OR -> u == zero ? v : u;
                // The cut of the rotated angle lies on the other side of u = 0.
                case ATAN2 -> steps.read(sign > 0 ? "pi/2 - atan2(v, u)" : "atan2(v, -u) - pi/2", u, v);
                default -> steps.number(step.operation().holds(sign) ? 1 : 0);
            };
        });
    }

    /** Simpler expressions whose zeros include those of the given one: its factors, on each branch of abs, min and max. */
    static List<List<Step>> factors(List<Step> expression) {
        var found = new LinkedHashSet<List<Step>>();
        var open = new ArrayDeque<>(List.of(expression));
        for (int splits = 0; !open.isEmpty(); splits++) {
            List<Step> next = open.remove();
            List<List<Step>> parts = splits < MOST_BRANCHES ? split(next) : List.of();
            if (parts.isEmpty()) {
                found.add(next);
            }
            open.addAll(parts);
        }
        return List.copyOf(found);
    }

    private static List<List<Step>> split(List<Step> expression) {
        var steps = new Steps(expression);
        Step last = expression.get(expression.size() - 1);
        int zero = steps.number(0);
        List<Integer> factors =
                switch (last.operation()) {
                    case MULTIPLY -> List.of(last.first(), last.second());
                    case DIVIDE, POWER, NEGATE, ABS, SQRT -> List.of(last.first());
                    case SUBTRACT ->
                        last.first() == zero
                                ? List.of(last.second())
                                : last.second() == zero ? List.of(last.first()) : List.of();
                    default -> List.of();
                };
        if (!factors.isEmpty()) {
            return factors.stream().map(steps::leadingTo).toList();
        }
        for (int i = 0; i < expression.size(); i++) {
            Operation operation = expression.get(i).operation();
            if (operation == Operation.ABS || operation == Operation.MIN || operation == Operation.MAX) {
                return List.of(with(expression, i, "u"), with(expression, i, operation == Operation.ABS ? "-u" : "v"));
            }
        }
        return List.of();
    }

    /** The expression with one step replaced by a function of its operands u and v. */
    private static List<Step> with(List<Step> expression, int replaced, String branch) {
        return Steps.rewritten(
                expression,
                (steps, i, step) -> i == replaced ? steps.read(branch, step.first(), step.second()) : steps.add(step));
    }
}
