package vemref.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.base.InputException;
import vemref.formula.Constants;
import vemref.task.study.Sweep;

/** The {@code --vary} of {@code conditioning}: a name in a list of points, and the values that it takes. */
record Variation(String name, List<BigDecimal> values) {
    private static final Pattern FORM = Pattern.compile("\\s*([a-zA-Z]\\w*)\\s*=(.+)");

    /** Reads {@code t=1..1e-8}, which has the given number of steps, or {@code t=1,0.5,0.1}. */
    static Variation parse(String text, int steps) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || List.of("k", "e", "pi").contains(form.group(1))) {
            throw new InputException("--vary is '" + text
                    + "', but must be a name other than k, e and pi with its values, as in t=1..1e-8 or t=1,0.5,0.1.");
        }
        var values = new ArrayList<BigDecimal>();
        String[] ends = form.group(2).split("\\.\\.", -1);
        if (ends.length > 1) {
            values.addAll(Sweep.Range.parse(form.group(2)).values(steps));
            if (number(ends[0]).compareTo(number(ends[1])) > 0) {
                Collections.reverse(values);
            }
        } else {
            List.of(form.group(2).split(",", -1)).forEach(value -> values.add(number(value)));
        }
        return new Variation(form.group(1), values);
    }

    /** The points with a value in place of the name. */
    String insert(BigDecimal value, String points) {
        Matcher uses = Pattern.compile("(?<![\\w.])" + name + "\\b").matcher(points);
        if (!uses.find()) {
            throw new InputException("'" + points + "' does not depend on " + name
                    + ". Use it in --vertices or --domain, as in \"0,0 1,0 1,2*" + name + "\".");
        }
        return uses.replaceAll("(" + value + ")");
    }

    private static BigDecimal number(String text) {
        return Constants.parse(text).toBigDecimal(MathContext.DECIMAL128).stripTrailingZeros();
    }
}
