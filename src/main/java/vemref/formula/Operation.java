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

    int operands() {
        return operands;
    }

    String written() {
        return name().toLowerCase(Locale.ROOT);
    }
}
