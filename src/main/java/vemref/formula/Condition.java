package vemref.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import vemref.number.Rational;

/** Comparisons joined by "and" and "or", such as {@code x=0 or x^2+y^2<=1 and y>0}. The caller judges each comparison. */
public final class Condition {
    /** A number has a margin if rounding its last five digits away changes no more than the last two. */
    private static final int ROUNDED_DIGITS = 5;

    private static final int MARGIN_DIGITS = 2;

    private final String text;
    private final Steps steps;
    private final int root;

    private Condition(String text, Steps steps, int root) {
        this.text = text;
        this.steps = steps;
        this.root = root;
    }

    /** Reads a condition, or refuses it with the column of the fault. */
    public static Condition parse(String text) {
        var steps = new Steps(List.of());
        return new Condition(text, steps, new Parser(text, true, steps, name -> -1).read());
    }

    /** Whether the text compares something, and so is no boundary tag. */
    public static boolean looksLikeOne(String text) {
        return text.chars().anyMatch(c -> "=<>".indexOf(c) >= 0);
    }

    /** The conditions between the outermost "or"s. */
    public List<Condition> alternatives() {
        return operands(Operation.OR, root).stream()
                .map(part -> new Condition(text, steps, part))
                .toList();
    }

    /** Combines the values of the comparisons as the condition combines the comparisons. */
    public <R> R combine(Function<Comparison, R> value, BinaryOperator<R> and, BinaryOperator<R> or) {
        Step step = steps.get(root);
        Operation operation = step.operation();
        if (operation != Operation.AND && operation != Operation.OR) {
            List<Step> own = steps.leadingTo(root);
            var more = new Steps(own);
            int difference = Breaks.switchOf(own.get(own.size() - 1), more);
            return value.apply(new Comparison(operation, new Formula(text, more.leadingTo(difference))));
        }
        return operands(operation, root).stream()
                .map(part -> new Condition(text, steps, part).combine(value, and, or))
                .reduce(operation == Operation.AND ? and : or)
                .orElseThrow();
    }

    /** The operands of a run such as "a or b or c", which may be too long to recurse through. */
    private List<Integer> operands(Operation connective, int last) {
        var operands = new ArrayDeque<Integer>();
        int rest = last;
        for (; steps.get(rest).operation() == connective; rest = steps.get(rest).first()) {
            operands.push(steps.get(rest).second());
        }
        operands.push(rest);
        return new ArrayList<>(operands);
    }

    /**
     * The least margin that is written in the condition: 1e-9 in {@code x<1e-9}, {@code x>1-1e-9} and
     * {@code x>0.999999999}. It is infinite if the condition holds no number but 0.
     */
    public double margin() {
        return steps.numbers().stream().mapToDouble(Condition::margin).min().orElse(Double.POSITIVE_INFINITY);
    }

    private static double margin(Rational number) {
        BigDecimal written = number.toBigDecimal(MathContext.DECIMAL128).abs().stripTrailingZeros();
        BigDecimal rest = written.subtract(written.setScale(written.scale() - ROUNDED_DIGITS, RoundingMode.HALF_EVEN));
        return (rest.precision() <= MARGIN_DIGITS ? rest.abs() : written).doubleValue();
    }

    /** The condition as it was written. */
    @Override
    public String toString() {
        return text;
    }
}
