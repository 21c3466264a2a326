package vemref.formula;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import vemref.base.InputException;
import vemref.number.Rational;

/**
 * Reads an expression into steps; each method returns the index of what it has read.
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
    private static final List<String> RELATIONS = List.of("=", "==", "!=", "<", "<=", ">", ">=");

    private final Tokens tokens;
    private final Steps steps;
    private final Map<String, Formula> names;

    Parser(Tokens tokens, Steps steps) {
        this(tokens, steps, Map.of());
    }

    /** A parser that knows further names, in lower case, each of which stands for a formula. */
    Parser(Tokens tokens, Steps steps, Map<String, Formula> names) {
        this.names = names;
        this.tokens = tokens;
        this.steps = steps;
    }

    int any() {
        return joined(Operation.OR, this::all, "or", "||", "|");
    }

    private int all() {
        return joined(Operation.AND, this::chain, "and", "&&", "&");
    }

    private int joined(Operation connective, IntSupplier part, String... spellings) {
        int result = part.getAsInt();
        while (List.of(spellings).contains(tokens.peek())) {
            logical(result);
            tokens.advance();
            result = steps.apply(connective, result, logical(part.getAsInt()));
        }
        return result;
    }

    /** Refuses what has just been read unless it is a comparison or a combination of comparisons. */
    int logical(int result) {
        if (!steps.get(result).operation().isLogical()) {
            throw tokens.unexpected("an operator or one of " + String.join(" ", RELATIONS));
        }
        return result;
    }

    private int chain() {
        int left = sum();
        int result = left;
        for (boolean first = true; RELATIONS.contains(tokens.peek()); first = false) {
            String relation = tokens.peek();
            tokens.advance();
            int right = sum();
            int comparison =
                    switch (relation) {
                        case "<" -> steps.apply(Operation.LESS, left, right);
                        case ">" -> steps.apply(Operation.LESS, right, left);
                        case "<=" -> steps.apply(Operation.AT_MOST, left, right);
                        case ">=" -> steps.apply(Operation.AT_MOST, right, left);
                        case "!=" -> steps.apply(Operation.UNEQUAL, left, right);
                        default -> steps.apply(Operation.EQUAL, left, right);
                    };
            result = first ? comparison : steps.apply(Operation.AND, result, comparison);
            left = right;
        }
        return result;
    }

    private int sum() {
        int result = product();
        while (true) {
            if (tokens.accept("+")) {
                result = steps.apply(Operation.ADD, result, product());
            } else if (tokens.accept("-", "−")) {
                result = steps.apply(Operation.SUBTRACT, result, product());
            } else {
                return result;
            }
        }
    }

    private int product() {
        int result = signed();
        while (true) {
            if (tokens.accept("*")) {
                result = steps.apply(Operation.MULTIPLY, result, signed());
            } else if (tokens.accept("/")) {
                result = steps.apply(Operation.DIVIDE, result, signed());
            } else {
                return result;
            }
        }
    }

    private int signed() {
        boolean negative = false;
        while (true) {
            if (tokens.accept("-", "−")) {
                negative = !negative;
            } else if (!tokens.accept("+")) {
                break;
            }
        }
        int result = atom();
        if (tokens.accept("^", "**")) {
            result = steps.apply(Operation.POWER, result, tokens.nested(this::signed));
        }
        return negative ? steps.apply(Operation.NEGATE, result) : result;
    }

    private int atom() {
        if (tokens.accept("(")) {
            int inner = tokens.nested(this::any);
            tokens.expect(")");
            return inner;
        }
        String token = tokens.peek();
        Formula named = names.get(token);
        if (named != null) {
            tokens.advance();
            return steps.append(named.steps());
        }
        for (Operation function : Operation.functions()) {
            if (tokens.accept(function.written()) || (function == Operation.LOG && tokens.accept("ln"))) {
                return call(function);
            }
        }
        int result =
                switch (token) {
                    case "x" -> steps.apply(Operation.X);
                    case "y" -> steps.apply(Operation.Y);
                    case "z" -> steps.apply(Operation.Z);
                    case "pi", "π" -> steps.apply(Operation.PI);
                    case "e" -> steps.apply(Operation.EXP, steps.number(1));
                    default -> steps.number(number(token));
                };
        tokens.advance();
        return result;
    }

    private Rational number(String token) {
        char first = token.isEmpty() ? ' ' : token.charAt(0);
        if (Character.isLetter(first)) {
            throw tokens.refusal("\"" + token + "\" is not known. The names are x, y, z, pi, e, "
                    + Operation.functions().stream().map(Operation::written).collect(joining(", ")) + ".");
        }
        if (!Character.isDigit(first) && first != '.') {
            throw tokens.unexpected("a number, a name or \"(\"");
        }
        try {
            return Rational.parse(token);
        } catch (InputException e) {
            throw tokens.refusal(String.valueOf(e.getMessage()));
        }
    }

    private int call(Operation function) {
        if (!tokens.accept("(")) {
            throw tokens.unexpected("\"(\" after " + function.written());
        }
        int first = tokens.nested(this::any);
        int second = -1;
        if (function.operands() == 2) {
            tokens.expect(",");
            second = tokens.nested(this::any);
        }
        tokens.expect(")");
        return steps.apply(function, first, second);
    }
}
