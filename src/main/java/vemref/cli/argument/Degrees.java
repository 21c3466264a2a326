package vemref.cli.argument;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;

/** The {@code -k} of commands that take several degrees. */
public final class Degrees {
    private static final Pattern PART = Pattern.compile("(\\d{1,9})(?:\\.\\.(\\d{1,9}))?");

    private Degrees() {}

    /** Reads a list such as {@code 1,2}, {@code 1..4} or {@code 1..4,8}. */
    public static List<Integer> parse(String text) {
        var degrees = new ArrayList<Integer>();
        for (String part : text.split(",", -1)) {
            Matcher range = PART.matcher(part.strip());
            if (!range.matches()) {
                throw new InputException("-k is '" + text + "', but must be degrees such as 2, 1,2 or 1..4.");
            }
            int first = Limits.require("The degree k", Long.parseLong(range.group(1)), 1, Limits.DEGREE);
            int last = range.group(2) == null
                    ? first
                    : Limits.require("The last degree k", Long.parseLong(range.group(2)), first, Limits.DEGREE);
            IntStream.rangeClosed(first, last).forEach(degrees::add);
        }
        return degrees;
    }
}
