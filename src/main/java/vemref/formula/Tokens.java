package vemref.formula;

import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.base.Limits;

/** The numbers, names and symbols of a text, one after another, with refusals that point at the present one. */
final class Tokens {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|\\p{L}[\\p{L}\\d_]*+|\\*\\*|[<>=!]=|&&|\\|\\||.|\\z)",
            Pattern.DOTALL);
    /** The characters shown on either side of a fault. */
    private static final int CONTEXT = 40;

    private final String kind;
    private final String text;
    private final Matcher matcher;
    private String token = "";
    private int start;
    private int depth;

    Tokens(String kind, String text) {
        this.kind = kind;
        this.text = text;
        matcher = TOKEN.matcher(text);
        advance();
    }

    /** The present token in lower case, which is empty at the end. */
    String peek() {
        return token;
    }

    void advance() {
        if (matcher.find()) {
            token = matcher.group(1).toLowerCase(Locale.ROOT);
            start = matcher.start(1);
        }
    }

    /** Passes over the present token if it is one of these. */
    boolean accept(String... spellings) {
        for (String spelling : spellings) {
            if (token.equals(spelling)) {
                advance();
                return true;
            }
        }
        return false;
    }

    /** Passes over a bracket, a comma or the end, which must follow a complete expression. */
    void expect(String wanted) {
        if (!accept(wanted)) {
            boolean operand = token.equals("(") || (!token.isEmpty() && Character.isLetterOrDigit(token.charAt(0)));
            throw unexpected(
                    operand
                            ? "an operator (a product is written 2*x)"
                            : "an operator or " + (wanted.isEmpty() ? "the end" : "\"" + wanted + "\""));
        }
    }

    /** Reads a part that lies one level deeper. */
    <R> R nested(Supplier<R> part) {
        if (++depth > Limits.NESTING) {
            throw refusal("it is nested more than " + Limits.NESTING + " levels deep.");
        }
        R result = part.get();
        depth--;
        return result;
    }

    InputException unexpected(String wanted) {
        return refusal("expected " + wanted + ", but found " + (token.isEmpty() ? "the end." : "\"" + token + "\"."));
    }

    InputException refusal(String reason) {
        int from = Math.max(0, start - CONTEXT);
        String shown =
                text.substring(from, Math.min(text.length(), start + CONTEXT)).replaceAll("\\s", " ");
        return new InputException("Cannot read the " + kind + " at column " + (start + 1) + ": " + reason + "\n  "
                + shown + "\n  " + " ".repeat(start - from) + "^");
    }
}
