package vemref.cli.argument;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.formula.Constants;

/** The {@code -k} of commands that take several degrees. */
public final class Degrees {

    private Degrees() {}

    /** Reads a list such as {@code 1,2}, {@code 1..4} or {@code 1..4,8}. */
    public static List<Integer> parse(String text) {
        var degrees = new ArrayList<Integer>();
        for (String part : text.split(",", -1)) {
            String[] ends = part.split("\\.\\.", 2);
            int first = Limits.require("The degree k", whole(ends[0], text), 1, Limits.DEGREE);
            int last = Limits.require("The last degree k", whole(ends[ends.length - 1], text), first, Limits.DEGREE);
            IntStream.rangeClosed(first, last).forEach(degrees::add);
        }
        return degrees;
    }

    private static long whole(String end, String text) {
        try {
            return Constants.whole(end);
        } catch (InputException e) {
            throw new InputException("-k is '" + text + "', but must be degrees such as 2, 1,2 or 1..4.", e);
        }
    }
}
