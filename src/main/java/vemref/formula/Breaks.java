package vemref.formula;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Finds the expressions at whose zeros a formula may fail to be analytic. */
final class Breaks {
    /** Each abs, min or max doubles the number of branches, so the splitting ends after this many. */
    private static final int MOST_BRANCHES = 1000;

    private Breaks() {}

    /** Adds the expression at whose zeros a step is not analytic and returns its index, or −1 if there is none. */
    static int switchOf(Step step, Steps steps) {
        int u = step.first();
        int v = step.second();
        return switch (step.operation()) {
            case ABS, SIGN, SQRT, LOG -> u;
            // It jumps where u changes sign and v is negative.
            case ATAN2 -> steps.apply(Operation.MULTIPLY, u, steps.apply(Operation.MIN, v, steps.number(0)));
            case DIVIDE -> v;
            case TAN -> steps.apply(Operation.COS, u);
            case POWER -> steps.get(v).isNaturalNumber() ? -1 : u;
            case MIN, MAX, LESS, AT_MOST, EQUAL, UNEQUAL -> steps.apply(Operation.SUBTRACT, u, v);
            case ASIN, ACOS -> steps.apply(Operation.SUBTRACT, steps.number(1), steps.apply(Operation.ABS, u));
            default -> -1;
        };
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
                // atan2(u, v) = ±(π/2 − atan2(v, ±u)), whose cut lies on the other side of u = 0.
                case ATAN2 -> {
                    int right = steps.apply(Operation.DIVIDE, steps.apply(Operation.PI), steps.number(2));
                    int turned = steps.apply(Operation.ATAN2, v, sign > 0 ? u : steps.apply(Operation.NEGATE, u));
                    yield steps.apply(Operation.SUBTRACT, sign > 0 ? right : turned, sign > 0 ? turned : right);
                }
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
        return IntStream.range(0, expression.size())
                .filter(i -> List.of(Operation.ABS, Operation.MIN, Operation.MAX)
                        .contains(expression.get(i).operation()))
                .limit(1)
                .boxed()
                .flatMap(i -> List.of(branch(expression, i, true), branch(expression, i, false)).stream())
                .toList();
    }

    /** The expression with one abs, min or max replaced by the first or the second of its two branches. */
    private static List<Step> branch(List<Step> expression, int replaced, boolean first) {
        return Steps.rewritten(expression, (steps, index, step) -> {
            if (index != replaced) {
                return steps.add(step);
            }
            return first
                    ? step.first()
                    : step.second() >= 0 ? step.second() : steps.apply(Operation.NEGATE, step.first());
        });
    }
}
