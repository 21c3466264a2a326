package vemref.formula;

import vemref.number.Rational;

/**
 * One operation on the results of earlier steps, named by their indices (−1 where there is no operand). A formula is a
 * list of steps whose last gives its value, so that nothing recurses however long it is.
 *
 * @param number the value of a {@link Operation#NUMBER}, and zero otherwise
 */
record Step(Operation operation, int first, int second, Rational number) {
    /** The same step after the earlier ones have been given new indices. */
    Step renumbered(int[] indices) {
        return new Step(operation, first < 0 ? -1 : indices[first], second < 0 ? -1 : indices[second], number);
    }

    boolean isNaturalNumber() {
        return operation == Operation.NUMBER
                && number.signum() >= 0
                && number.denominator().bitLength() == 1;
    }
}
