package vemref.formula;

import vemref.number.Rational;

/**
 * One operation on the results of earlier steps, named by their indices (−1 where there is no operand). A formula is a
 * list of steps whose last gives its value, so that nothing recurses however long it is.
 *
 * @param number the value of a {@link Operation#NUMBER}, and zero otherwise
 */
record Step(Operation operation, int first, int second, Rational number) {
    boolean isNaturalNumber() {
        return operation == Operation.NUMBER
                && number.signum() >= 0
                && number.denominator().bitLength() == 1;
    }
}
