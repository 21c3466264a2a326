package vemref.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one step of a formula does. Each entry gives the spellings, the number of operands, the derivative, and the switch: an
 * expression at whose zeros the operation is not analytic. In the last two, u and v are the operands, du and dv are their
 * derivatives, and f is the result.
 */
enum Operation {
    NUMBER("", 0, "0", ""),
    X("x", 0, "0", ""),
    Y("y", 0, "0", ""),
    Z("z", 0, "0", ""),
    PI("pi π", 0, "0", ""),
    ADD("+", 2, "du + dv", ""),
    SUBTRACT("- −", 2, "du - dv", ""),
    MULTIPLY("*", 2, "du*v + u*dv", ""),
    DIVIDE("/", 2, "(du - f*dv) / v", "v"),
    POWER("^ **", 2, "v * u^(v-1) * du + f * log(u) * dv", "u"),
    NEGATE("", 1, "-du", ""),
    // The logical operations, whose value is 0 or 1. With > and >=, the operands are exchanged.
    EQUAL("= ==", 2, "0", "u - v"),
    UNEQUAL("!=", 2, "0", "u - v"),
    LESS("< >", 2, "0", "u - v"),
    AT_MOST("<= >=", 2, "0", "u - v"),
    AND("and && &", 2, "0", ""),
    OR("or || |", 2, "0", ""),
    // From here on, the functions that users call by name.
    SIN("sin", 1, "cos(u) * du", ""),
    COS("cos", 1, "-sin(u) * du", ""),
    TAN("tan", 1, "(1 + f*f) * du", "cos(u)"),
    ASIN("asin", 1, "du / sqrt((1-u) * (1+u))", "1 - abs(u)"),
    ACOS("acos", 1, "-du / sqrt((1-u) * (1+u))", "1 - abs(u)"),
    ATAN("atan", 1, "du / (1 + u*u)", ""),
    ATAN2("atan2", 2, "(du*v - u*dv) / (u*u + v*v)", "u * min(v, 0)"),
    SINH("sinh", 1, "cosh(u) * du", ""),
    COSH("cosh", 1, "sinh(u) * du", ""),
    TANH("tanh", 1, "(1 - f*f) * du", ""),
    EXP("exp", 1, "f * du", ""),
    LOG("log ln", 1, "du / u", "u"),
    SQRT("sqrt", 1, "0.5 * du / f", "u"),
    ABS("abs", 1, "sign(u) * du", "u"),
    SIGN("sign", 1, "0", "u"),
    MIN("min", 2, "(1 + sign(v-u))/2 * du + (1 - sign(v-u))/2 * dv", "u - v"),
    MAX("max", 2, "(1 + sign(u-v))/2 * du + (1 - sign(u-v))/2 * dv", "u - v");

    private static final Map<String, Operation> BY_SPELLING = new HashMap<>();

    static {
        for (Operation operation : values()) {
            Arrays.stream(operation.spellings.split(" ", -1)).forEach(word -> BY_SPELLING.put(word, operation));
        }
        BY_SPELLING.remove("");
    }

    private final String spellings;
    final int operands;
    final String derivative;
    final String switchExpression;

    Operation(String spellings, int operands, String derivative, String switchExpression) {
        this.spellings = spellings;
        this.operands = operands;
        this.derivative = derivative;
        this.switchExpression = switchExpression;
    }

    static @Nullable Operation spelled(String token) {
        return BY_SPELLING.get(token);
    }

    static Operation coordinate(int axis) {
        return List.of(X, Y, Z).get(axis);
    }

    boolean isCoordinate() {
        return this == X || this == Y || this == Z;
    }

    boolean isFunction() {
        return compareTo(SIN) >= 0;
    }

    boolean isLogical() {
        return compareTo(EQUAL) >= 0 && compareTo(OR) <= 0;
    }

    /** Whether this comparison holds where its left side minus its right side has the given sign. */
    boolean holds(int sign) {
        return switch (this) {
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case EQUAL -> sign == 0;
            case UNEQUAL -> sign != 0;
            default -> throw new IllegalStateException(this + " is no comparison");
        };
    }

    /** The usual spelling. */
    String written() {
        return spellings.split(" ", -1)[0];
    }
}
