package vemref.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What one step of a formula does. */
enum Operation {
    NUMBER(0),
    X(0),
    Y(0),
    Z(0),
    PI(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    NEGATE(1),
    // The logical operations, whose value is 0 or 1.
    LESS(2),
    AT_MOST(2),
    EQUAL(2),
    UNEQUAL(2),
    AND(2),
    OR(2),
    // From here on, the functions that users call by name.
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    ABS(1),
    SIGN(1),
    MIN(2),
    MAX(2);

    private final int operands;

    Operation(int operands) {
        this.operands = operands;
    }

    static List<Operation> functions() {
        return Arrays.stream(values()).dropWhile(operation -> operation != SIN).toList();
    }

    static Operation coordinate(int axis) {
        return List.of(X, Y, Z).get(axis);
    }

    boolean isLogical() {
        return compareTo(LESS) >= 0 && compareTo(OR) <= 0;
    }

    /** Whether this comparison holds where its left side less its right side has the given sign. */
    boolean holds(int sign) {
        return switch (this) {
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case EQUAL -> sign == 0;
            case UNEQUAL -> sign != 0;
            default -> throw new IllegalStateException(this + " is no comparison");
        };
    }

    int operands() {
        return operands;
    }

    String written() {
        return name().toLowerCase(Locale.ROOT);
    }
}
