package vemref.formula;

import java.util.List;
import vemref.number.Rational;

/** The chain rule, step by step. Below, f is a step, u and v are its operands, and du and dv their derivatives. */
final class Derivative {
    private final Steps steps;
    private final int zero;
    private final int one;
    private final int half;

    private Derivative(Steps steps) {
        this.steps = steps;
        zero = steps.number(0);
        one = steps.number(1);
        half = steps.number(Rational.of(1, 2));
    }

    static List<Step> of(List<Step> formula, int axis) {
        var steps = new Steps(formula);
        return steps.leadingTo(of(steps, formula.size() - 1, steps.apply(Operation.coordinate(axis))));
    }

    /** Adds the derivative of one step by another, which counts as an independent variable, and returns its index. */
    static int of(Steps steps, int result, int variable) {
        var rules = new Derivative(steps);
        int[] derivatives = new int[result + 1];
        for (int f = 0; f <= result; f++) {
            Step step = steps.get(f);
            int du = step.first() < 0 ? rules.zero : derivatives[step.first()];
            int dv = step.second() < 0 ? rules.zero : derivatives[step.second()];
            derivatives[f] =
                    f == variable ? rules.one : rules.of(step.operation(), f, step.first(), step.second(), du, dv);
        }
        return derivatives[result];
    }

    private int of(Operation operation, int f, int u, int v, int du, int dv) {
        return switch (operation) {
            case NUMBER, PI, X, Y, Z, SIGN, LESS, AT_MOST, EQUAL, UNEQUAL, AND, OR -> zero;
            case ADD -> plus(du, dv);
            case SUBTRACT -> minus(du, dv);
            case NEGATE -> minus(zero, du);
            case MULTIPLY -> plus(times(du, v), times(u, dv));
            case DIVIDE -> over(minus(du, times(f, dv)), v);
            case POWER ->
                plus(
                        times(times(v, steps.apply(Operation.POWER, u, minus(v, one))), du),
                        times(times(f, steps.apply(Operation.LOG, u)), dv));
            case SIN -> times(steps.apply(Operation.COS, u), du);
            case COS -> minus(zero, times(steps.apply(Operation.SIN, u), du));
            case TAN -> times(plus(one, times(f, f)), du);
            case ASIN -> over(du, cosineFromSine(u));
            case ACOS -> minus(zero, over(du, cosineFromSine(u)));
            case ATAN -> over(du, plus(one, times(u, u)));
            case ATAN2 -> over(minus(times(du, v), times(u, dv)), plus(times(u, u), times(v, v)));
            case SINH -> times(steps.apply(Operation.COSH, u), du);
            case COSH -> times(steps.apply(Operation.SINH, u), du);
            case TANH -> times(minus(one, times(f, f)), du);
            case EXP -> times(f, du);
            case LOG -> over(du, u);
            case SQRT -> over(times(half, du), f);
            case ABS -> times(steps.apply(Operation.SIGN, u), du);
            case MIN -> select(minus(v, u), du, dv);
            case MAX -> select(minus(u, v), du, dv);
        };
    }

    private int cosineFromSine(int u) {
        return steps.apply(Operation.SQRT, times(minus(one, u), plus(one, u)));
    }

    /** The first value where the test is positive, the second where it is negative, and their mean between. */
    private int select(int test, int first, int second) {
        int weight = times(half, plus(one, steps.apply(Operation.SIGN, test)));
        return plus(times(weight, first), times(minus(one, weight), second));
    }

    // Terms with a factor of zero are dropped: the log u of a constant power would fail for a negative u.

    private int plus(int a, int b) {
        if (a == zero || b == zero) {
            return a == zero ? b : a;
        }
        return steps.apply(Operation.ADD, a, b);
    }

    private int minus(int a, int b) {
        return b == zero ? a : steps.apply(Operation.SUBTRACT, a, b);
    }

    private int times(int a, int b) {
        if (a == zero || b == zero) {
            return zero;
        }
        if (a == one || b == one) {
            return a == one ? b : a;
        }
        return steps.apply(Operation.MULTIPLY, a, b);
    }

    private int over(int a, int b) {
        return a == zero ? zero : steps.apply(Operation.DIVIDE, a, b);
    }
}
