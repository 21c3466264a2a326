package vemref.formula;

import java.math.BigInteger;
import vemref.base.InputException;
import vemref.number.Rational;

/** Reads a number that a user typed: a decimal, a fraction, or a formula without coordinates such as {@code 2*pi^2}. */
public final class Constants {
    /** Enough digits for a number that is used in double, or only as a threshold. */
    private static final int DIGITS = 40;

    private Constants() {}

    /** The value. It is exact if the formula is rational, and otherwise has the given significant digits. */
    public static Rational parse(String text, int digits) {
        // Plain numbers have spellings that formulas lack, such as Fortran's 1.5D+00.
        return text.strip().matches("[-+]?[\\d.]+([dDeE][-+]?\\d+)?")
                ? Rational.parse(text.strip())
                : Formula.parse(text).constant(digits);
    }

    /** The value, with 40 digits if it is irrational. */
    public static Rational parse(String text) {
        return parse(text, DIGITS);
    }

    /** The value of a text that must be a whole number, such as {@code 2^10} or {@code 1e5}. */
    public static BigInteger whole(String text) {
        Rational value = parse(text);
        if (value.denominator().bitLength() > 1) {
            throw new InputException("'" + text + "' is not a whole number.");
        }
        return value.numerator();
    }

    /** The same as an int. A larger value becomes the nearest int, which the caller's own limit then refuses. */
    public static int integer(String text) {
        // The cast saturates, and every int is exact in double.
        return (int) whole(text).doubleValue();
    }
}
