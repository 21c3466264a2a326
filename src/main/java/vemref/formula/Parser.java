package vemref.formula;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.number.Rational;

/**
 * Reads an expression into steps; each method returns the index of what it has read. A refusal points at the present token.
 *
 * <pre>
 * any     = all { ("or" | "||") all }
 * all     = chain { ("and" | "&amp;&amp;") chain }
 * chain   = sum { relation sum }
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/") signed }
 * signed  = { "+" | "-" } atom [ ("^" | "**") signed ]
 * atom    = number | name | function "(" any [ "," any ] ")" | "(" any ")"
 * </pre>
 */
final class Parser {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|\\p{L}[\\p{L}\\d_]*+|\\*\\*|[<>=!]=|&&|\\|\\||.|\\z)",
            Pattern.DOTALL);
    /** The characters shown on either side of a fault. */
    private static final int CONTEXT = 40;

    private final String text;
    private final boolean isCondition;
    private final Steps steps;
    private final ToIntFunction<String> names;
    private final Matcher matcher;
    /** The present token in lower case, which is empty at the end. */
    private String token = "";

    private int start;
    private int depth;

    /** The function {@code names} gives the step for which a further name stands, and −1 for any other token. */
    Parser(String text, boolean isCondition, Steps steps, ToIntFunction<String> names) {
        this.text = text;
        this.isCondition = isCondition;
        this.steps = steps;
        this.names = names;
        matcher = TOKEN.matcher(text);
    }

    /** Reads the whole text. */
    int read() {
        advance();
        int result = isCondition ? logical(any()) : any();
        expect("");
        return result;
    }

    private int any() {
        return leftToRight(() -> leftToRight(this::chain, Operation.AND), Operation.OR);
    }

    private int sum() {
        IntSupplier product = () -> leftToRight(this::signed, Operation.MULTIPLY, Operation.DIVIDE);
        return leftToRight(product, Operation.ADD, Operation.SUBTRACT);
    }

    private int leftToRight(IntSupplier operand, Operation... operators) {
        int result = operand.getAsInt();
        for (Operation next = present(operators); next != null; next = present(operators)) {
            int left = next.isLogical() ? logical(result) : result;
            advance();
            int right = operand.getAsInt();
            result = steps.apply(next, left, next.isLogical() ? logical(right) : right);
        }
        return result;
    }

    /** Refuses what has just been read unless it is a comparison or a combination of comparisons. */
    private int logical(int result) {
        if (!steps.get(result).operation().isLogical()) {
            throw unexpected("an operator or one of = == != < <= > >=");
        }
        return result;
    }

    private int chain() {
        Operation[] relations = {Operation.EQUAL, Operation.UNEQUAL, Operation.LESS, Operation.AT_MOST};
        int left = sum();
        int result = -1;
        for (Operation next = present(relations); next != null; next = present(relations)) {
            boolean exchanged = advance().startsWith(">");
            int right = sum();
            int comparison = exchanged ? steps.apply(next, right, left) : steps.apply(next, left, right);
            result = result < 0 ? comparison : steps.apply(Operation.AND, result, comparison);
            left = right;
        }
        return result < 0 ? left : result;
    }

    private int signed() {
        boolean negative = false;
        while (present(Operation.ADD, Operation.SUBTRACT) != null) {
            negative ^= !advance().equals("+");
        }
        int result = atom();
        if (present(Operation.POWER) != null) {
            advance();
            result = steps.apply(Operation.POWER, result, nested(this::signed));
        }
        return negative ? steps.apply(Operation.NEGATE, result) : result;
    }

    private int atom() {
        if (token.equals("(")) {
            advance();
            return upTo(")");
        }
        int result = names.applyAsInt(token);
        Operation named = Operation.spelled(token);
        if (result < 0 && named != null && named.isFunction()) {
            return call(named);
        } else if (result < 0 && named != null && named.operands == 0) {
            result = steps.apply(named, -1);
        } else if (result < 0) {
            result = token.equals("e") ? steps.apply(Operation.EXP, steps.number(1)) : steps.number(number());
        }
        advance();
        return result;
    }

    private Rational number() {
        char first = token.isEmpty() ? ' ' : token.charAt(0);
        if (Character.isLetter(first)) {
            var functions = Arrays.stream(Operation.values()).filter(Operation::isFunction);
            throw refusal("\"" + token + "\" is not known. The names are x, y, z, pi, e, "
                    + functions.map(Operation::written).collect(joining(", ")) + ".");
        }
        if (!Character.isDigit(first) && first != '.') {
            throw unexpected("a number, a name or \"(\"");
        }
        try {
            return Rational.parse(token);
        } catch (InputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    private int call(Operation function) {
        advance();
        if (!token.equals("(")) {
            throw unexpected("\"(\" after " + function.written());
        }
        advance();
        return function.operands == 1 ? steps.apply(function, upTo(")")) : steps.apply(function, upTo(","), upTo(")"));
    }

    private int nested(IntSupplier part) {
        if (++depth > Limits.NESTING) {
            throw refusal("it is nested more than " + Limits.NESTING + " levels deep.");
        }
        int result = part.getAsInt();
        depth--;
        return result;
    }

    /** Reads an expression inside brackets, and the bracket or comma that ends it. */
    private int upTo(String end) {
        int result = nested(this::any);
        expect(end);
        return result;
    }

    /** The operation that the present token spells, if it is one of these. */
    private @Nullable Operation present(Operation... operations) {
        Operation spelled = Operation.spelled(token);
        return Arrays.asList(operations).contains(spelled) ? spelled : null;
    }

    /** Passes over the present token, and returns it. */
    private String advance() {
        String passed = token;
        if (matcher.find()) {
            token = matcher.group(1).toLowerCase(Locale.ROOT);
            start = matcher.start(1);
        }
        return passed;
    }

    /** Passes over a bracket, a comma or the end, which must follow a complete expression. */
    private void expect(String wanted) {
        if (!token.equals(wanted)) {
            boolean operand = token.equals("(") || (!token.isEmpty() && Character.isLetterOrDigit(token.charAt(0)));
            String end = wanted.isEmpty() ? "the end" : "\"" + wanted + "\"";
            throw unexpected(operand ? "an operator (a product is written 2*x)" : "an operator or " + end);
        }
        advance();
    }

    private InputException unexpected(String wanted) {
        return refusal("expected " + wanted + ", but found " + (token.isEmpty() ? "the end." : "\"" + token + "\"."));
    }

    private InputException refusal(String reason) {
        int from = Math.max(0, start - CONTEXT);
        String shown = text.substring(from, Math.min(text.length(), start + CONTEXT));
        return new InputException("Cannot read the " + (isCondition ? "condition" : "formula") + " at column "
                + (start + 1) + ": " + reason + "\n  " + shown.replaceAll("\\s", " ") + "\n  "
                + " ".repeat(start - from) + "^");
    }
}
