package vemref.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vemref.number.Rational;

/** A growing list of steps. It holds each step once, and does arithmetic on numbers at once and exactly. */
class Steps {
    private static final List<String> NAMES = List.of("u", "v", "du", "dv", "f");

    /** Larger numbers are left to the working arithmetic, since each product may double their length. */
    private static final int EXACT_BITS = 1000;

    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> indices = new HashMap<>();

    Steps(List<Step> start) {
        start.forEach(this::indexOf);
    }

    /** What takes the place of one step when a formula is rewritten. */
    interface Rule {
        /** Adds it to the new steps and returns its index. The operands of the given step are already among them. */
        int replace(Steps steps, int oldIndex, Step step);
    }

    static List<Step> rewritten(List<Step> formula, Rule rule) {
        var steps = new Steps(List.of());
        return steps.leadingTo(steps.append(formula, rule));
    }

    /** Adds all steps of a formula, and returns the index of its value. */
    int append(List<Step> formula) {
        return append(formula, (steps, index, step) -> steps.add(step));
    }

    private int append(List<Step> formula, Rule rule) {
        int[] moved = new int[formula.size()];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = rule.replace(this, i, formula.get(i).renumbered(moved));
        }
        return moved[moved.length - 1];
    }

    /** Adds an expression in which u, v, du, dv and f stand for the given steps, in that order, and returns its index. */
    int read(String expression, int... named) {
        return new Parser(expression, false, this, name -> NAMES.contains(name) ? named[NAMES.indexOf(name)] : -1)
                .read();
    }

    int add(Step step) {
        return step.first() < 0 ? indexOf(step) : apply(step.operation(), step.first(), step.second());
    }

    int number(Rational value) {
        return indexOf(new Step(Operation.NUMBER, -1, -1, value));
    }

    int number(long value) {
        return number(Rational.of(value));
    }

    int apply(Operation operation, int operand) {
        return apply(operation, operand, -1);
    }

    int apply(Operation operation, int first, int second) {
        Rational a = shortNumber(first);
        Rational b = operation.operands == 2 ? shortNumber(second) : Rational.ZERO;
        Rational exact = a == null || b == null ? null : fold(operation, a, b);
        return exact == null ? indexOf(new Step(operation, first, second, Rational.ZERO)) : number(exact);
    }

    Step get(int index) {
        return steps.get(index);
    }

    /** The numbers that were written or came up in exact arithmetic, whether or not a result still needs them. */
    List<Rational> numbers() {
        return steps.stream().map(Step::number).filter(x -> x.signum() != 0).toList();
    }

    /** The steps that a result depends on, ending with it. */
    List<Step> leadingTo(int result) {
        // Shifted by one, so that an absent operand has an index too.
        boolean[] needed = new boolean[result + 2];
        needed[result + 1] = true;
        for (int i = result; i >= 0; i--) {
            if (needed[i + 1]) {
                needed[steps.get(i).first() + 1] = true;
                needed[steps.get(i).second() + 1] = true;
            }
        }
        int[] moved = new int[result + 1];
        List<Step> kept = new ArrayList<>();
        for (int i = 0; i <= result; i++) {
            if (needed[i + 1]) {
                moved[i] = kept.size();
                kept.add(steps.get(i).renumbered(moved));
            }
        }
        return List.copyOf(kept);
    }

    private int indexOf(Step step) {
        return indices.computeIfAbsent(step, unknown -> {
            steps.add(step);
            return steps.size() - 1;
        });
    }

    private @Nullable Rational shortNumber(int index) {
        if (index < 0 || steps.get(index).operation() != Operation.NUMBER) {
            return null;
        }
        Rational value = steps.get(index).number();
        return bits(value) <= EXACT_BITS ? value : null;
    }

    private static @Nullable Rational fold(Operation operation, Rational a, Rational b) {
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> b.signum() == 0 ? null : a.dividedBy(b);
            case NEGATE -> a.negate();
            case POWER -> power(a, b);
            default -> null;
        };
    }

    private static @Nullable Rational power(Rational base, Rational exponent) {
        double bits = Math.abs(exponent.doubleValue()) * bits(base);
        if (base.signum() == 0 || exponent.denominator().bitLength() > 1 || bits > EXACT_BITS) {
            return null;
        }
        int n = exponent.numerator().abs().intValue();
        Rational power = Rational.of(base.numerator().pow(n), base.denominator().pow(n));
        return exponent.signum() < 0 ? Rational.ONE.dividedBy(power) : power;
    }

    private static int bits(Rational value) {
        return value.numerator().bitLength() + value.denominator().bitLength();
    }
}
