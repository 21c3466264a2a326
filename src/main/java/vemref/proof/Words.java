package vemref.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the words of a proof file one by one, and refuses numbers that would be too costly to compute with. */
public final class Words {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d+/0*[1-9]\\d*|(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?0*\\d{1,3})?)");

    private final Matcher matcher;

    public Words(String text) {
        matcher = Pattern.compile("#[^\\r\\n]*|[^\\s#]+").matcher(text);
    }

    /** The next word that is no comment, which must have the given form. It is empty at the end of the file. */
    String next(Pattern form, String expected) {
        String word = "#";
        while (word.startsWith("#")) {
            word = matcher.find() ? matcher.group() : "";
        }
        Rejection.require(word.length() <= 1000, "A word has more than 1000 characters.");
        if (!form.matcher(word).matches()) {
            String found = word.isEmpty() ? "the end of the file" : "'" + word.replaceAll("[^!-~]", "?") + "'";
            throw new Rejection("Expected " + expected + ", but found " + found + ".");
        }
        return word;
    }

    /** Reads a keyword, and returns this reader for what follows it. */
    Words after(String keyword) {
        next(Pattern.compile(keyword), "'" + keyword + "'");
        return this;
    }

    BigInteger whole() {
        return new BigInteger(next(WHOLE, "a whole number"));
    }

    /** Reads a count, an index or a degree. */
    int upTo(int most) {
        BigInteger n = whole();
        boolean inRange = n.signum() >= 0 && n.compareTo(BigInteger.valueOf(most)) <= 0;
        Rejection.require(inRange, "Expected a whole number from 0 to " + most + ", but found " + n + ".");
        return n.intValue();
    }

    Fraction number() {
        String[] parts = next(NUMBER, "a number whose exponent is below 1000").split("/", -1);
        var decimal = new BigDecimal(parts[0]);
        int places = Math.max(decimal.scale(), 0);
        BigInteger denominator = parts.length == 2 ? new BigInteger(parts[1]) : BigInteger.TEN.pow(places);
        return new Fraction(decimal.movePointRight(places).toBigIntegerExact(), denominator);
    }
}
