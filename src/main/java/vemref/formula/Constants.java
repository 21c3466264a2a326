package vemref.formula;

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
    public static long whole(String text) {
        Rational value = parse(text);
        if (value.denominator().bitLength() > 1 || value.numerator().bitLength() >= Long.SIZE) {
            throw new InputException("'" + text + "' is not a whole number, or is too large.");
        }
        return value.numerator().longValue();
    }

    /** The same as an int. A larger value becomes the greatest int, which the caller's own limit then refuses. */
    public static int integer(String text) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, whole(text)));
    }
}
