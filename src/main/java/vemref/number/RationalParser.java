package vemref.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import vemref.base.InputException;
import vemref.base.Limits;

/** Reads one written number. A mesh file holds millions, so the usual ones are read in a long. */
final class RationalParser {
    private static final int LONG_DIGITS = 18;
    /** 5²⁶ is the last power of five that a small rational holds. */
    private static final int LONG_PLACES = 26;

    private static final int QUOTED_LENGTH = 40;

    private final String text;
    private int position;

    private RationalParser(String text) {
        this.text = text;
    }

    static Rational parse(String text) {
        var parser = new RationalParser(text.strip());
        if (text.length() > Limits.NUMBER_LENGTH) {
            throw parser.refusal("has " + text.length() + " characters; the limit is " + Limits.NUMBER_LENGTH + ".");
        }
        Rational value = parser.decimal();
        if (parser.accept('/')) {
            Rational divisor = parser.decimal();
            if (divisor.signum() == 0) {
                throw parser.refusal("divides by zero.");
            }
            value = value.dividedBy(divisor);
        }
        if (parser.position < parser.text.length()) {
            throw parser.malformed();
        }
        return value;
    }

    private Rational decimal() {
        boolean negative = acceptSign();
        int start = position;
        int whole = skipDigits();
        int places = accept('.') ? skipDigits() : 0;
        if (whole + places == 0) {
            throw malformed();
        }
        int end = position;
        int exponent = accept('e') || accept('E') || accept('d') || accept('D') ? exponent() : 0;
        Rational magnitude = value(start, end, places - exponent);
        return negative ? magnitude.negate() : magnitude;
    }

    /** The digits between start and end, without their point, over 10^places. */
    private Rational value(int start, int end, int places) {
        long digits = 0;
        int significant = 0;
        for (int i = start; i < end && significant <= LONG_DIGITS; i++) {
            if (text.charAt(i) != '.') {
                digits = 10 * digits + (text.charAt(i) - '0');
                significant += digits == 0 ? 0 : 1;
            }
        }
        if (significant > LONG_DIGITS || places < 0 || places > LONG_PLACES) {
            return Rational.of(
                    new BigDecimal(new BigInteger(text.substring(start, end).replace(".", "")), places));
        }
        long fives = 1;
        for (int i = 0; i < places; i++) {
            if (digits % 5 == 0) {
                digits /= 5;
            } else {
                fives *= 5;
            }
        }
        return Rational.ofCoprime(digits, fives, -places);
    }

    private int exponent() {
        boolean negative = acceptSign();
        int start = position;
        if (skipDigits() == 0) {
            throw malformed();
        }
        int magnitude = 0;
        for (int i = start; i < position; i++) {
            magnitude = 10 * magnitude + (text.charAt(i) - '0');
            if (magnitude > Limits.EXPONENT) {
                throw refusal("has an exponent beyond the limit of ±" + Limits.EXPONENT + ".");
            }
        }
        return negative ? -magnitude : magnitude;
    }

    /** Passes over a sign, and tells whether it was a minus. */
    private boolean acceptSign() {
        return !accept('+') && accept('-');
    }

    private int skipDigits() {
        int start = position;
        while (position < text.length() && text.charAt(position) >= '0' && text.charAt(position) <= '9') {
            position++;
        }
        return position - start;
    }

    private boolean accept(char expected) {
        boolean found = position < text.length() && text.charAt(position) == expected;
        if (found) {
            position++;
        }
        return found;
    }

    private InputException malformed() {
        return refusal("is not a number. Write it like 0.25, 2.5e-1 or 1/4.");
    }

    private InputException refusal(String reason) {
        String quoted = text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "...";
        return new InputException("\"" + quoted + "\" " + reason);
    }
}
