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
    private static final String MALFORMED = "is not a number. Write it like 0.25, 2.5e-1 or 1/4.";

    private RationalParser() {}

    static Rational parse(String written) {
        String text = written.strip();
        if (written.length() > Limits.NUMBER_LENGTH) {
            throw refusal(text, "has " + written.length() + " characters; the limit is " + Limits.NUMBER_LENGTH + ".");
        }
        int slash = text.indexOf('/');
        if (slash < 0) {
            return decimal(text, 0, text.length());
        }
        Rational dividend = decimal(text, 0, slash);
        Rational divisor = decimal(text, slash + 1, text.length());
        if (divisor.signum() == 0) {
            throw refusal(text, "divides by zero.");
        }
        return dividend.dividedBy(divisor);
    }

    /** The decimal that fills the text from one index up to another. */
    private static Rational decimal(String text, int from, int to) {
        int start = afterSign(text, from);
        int point = afterDigits(text, start);
        int end = text.startsWith(".", point) ? afterDigits(text, point + 1) : point;
        int places = Math.max(0, end - point - 1);
        if (point == start && places == 0) {
            throw refusal(text, MALFORMED);
        }
        Rational magnitude = value(text, start, end, end == to ? places : places - exponent(text, end, to));
        return text.startsWith("-", from) ? magnitude.negate() : magnitude;
    }

    /** The digits between start and end, without their point, over 10^places. */
    private static Rational value(String text, int start, int end, int places) {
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

    /** The exponent, such as E-02, that fills the text from one index up to another. */
    private static int exponent(String text, int from, int to) {
        int start = afterSign(text, from + 1);
        if ("eEdD".indexOf(text.charAt(from)) < 0 || start == to || afterDigits(text, start) != to) {
            throw refusal(text, MALFORMED);
        }
        int magnitude = 0;
        for (int i = start; i < to; i++) {
            magnitude = 10 * magnitude + (text.charAt(i) - '0');
            if (magnitude > Limits.EXPONENT) {
                throw refusal(text, "has an exponent beyond the limit of ±" + Limits.EXPONENT + ".");
            }
        }
        return text.startsWith("-", from + 1) ? -magnitude : magnitude;
    }

    private static int afterSign(String text, int start) {
        return text.startsWith("+", start) || text.startsWith("-", start) ? start + 1 : start;
    }

    private static int afterDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    private static InputException refusal(String text, String reason) {
        String quoted = text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "...";
        return new InputException("\"" + quoted + "\" " + reason);
    }
}
