package vemref.task.certify.report;

import com.samskivert.mustache.DefaultCollector;
import com.samskivert.mustache.Mustache;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Templates;
import vemref.output.svg.Figure;
import vemref.output.svg.Markup;
import vemref.task.certify.Experiment;

/**
 * A Mustache template of the report, with the object that it shows and some further values.
 *
 * <p>In its text, {@code $x$} and {@code $$x$$} are formulas and {@code `x`} is code. A number is written with three
 * significant digits by {@code {{x.g3}}}, with an exponent as well by {@code {{x.e3}}}, with three decimals by
 * {@code {{x.f3}}}, and in full by {@code {{x.plain}}}. A section over an {@code Optional} is shown if it has a value.
 * A name that refers to nothing is an error, in a section too, so that renaming a member cannot leave a blank on a page.
 */
record Template(String text, Object subject, Map<String, ?> values) {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern FORMULA = Pattern.compile("(\\$\\$?)([^$]+)\\1");
    private static final String WORDS = "in|on [a-z ]+|on|div|min|max|log|sin|tanh?|arctan|gap|crit";

    /** Within a formula: what stays upright, a subscript or superscript, and a variable. */
    private static final Pattern SYMBOL =
            Pattern.compile("(&\\w+;|\\b(?:" + WORDS + ")(?![a-z]))|([_^])(?:\\{(.*?)}|(.))|[A-Za-zα-ω]");

    private static final class Collector extends DefaultCollector {
        @Override
        public Iterator<?> toIterator(Object value) {
            return value instanceof Optional<?> optional ? optional.stream().iterator() : super.toIterator(value);
        }

        @Override
        public Mustache.VariableFetcher createFetcher(Object context, String name) {
            boolean isFormat = context instanceof Number && name.matches("[efg]\\d+|plain");
            return isFormat ? (number, format) -> number((Number) number, format) : super.createFetcher(context, name);
        }
    }

    static String source(String file) {
        return Templates.resource(Experiment.class, file);
    }

    String html() {
        return fill(Templates.compiler(file -> typeset(source(file))), typeset(text));
    }

    /** In Markdown a formula stays plain text. */
    String markdown() {
        return fill(Mustache.compiler().escapeHTML(false), text.replace("$", ""));
    }

    /** A figure or a table as HTML, and the text of any other value. */
    static String show(Object value) {
        if (value instanceof Figure figure) {
            return "<figure>" + figure.svg() + "<figcaption>" + Markup.escape(figure.caption())
                    + "</figcaption></figure>\n";
        }
        return value instanceof Table table ? new Section(2).table(table).html() : value.toString();
    }

    private String fill(Mustache.Compiler compiler, String source) {
        var out = new StringWriter();
        compiler.strictSections(true)
                .emptyStringIsFalse(true)
                .zeroIsFalse(true)
                .withCollector(new Collector())
                .withFormatter(Template::show)
                .compile(source)
                .execute(subject, values, out);
        return out.toString();
    }

    private static String number(Number number, String format) {
        if (!Double.isFinite(number.doubleValue())) {
            return Double.isNaN(number.doubleValue()) ? "not computed" : number.toString();
        }
        BigDecimal exact = number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.doubleValue());
        return switch (format.charAt(0)) {
            case 'e' -> Numbers.scientific(exact, Integer.parseInt(format.substring(1)));
            case 'f' -> Numbers.fixed(number.doubleValue(), Integer.parseInt(format.substring(1)));
            case 'g' -> Numbers.significant(exact, Integer.parseInt(format.substring(1)));
            default -> number instanceof BigDecimal ? Numbers.plain(exact) : Numbers.plain(number.doubleValue());
        };
    }

    private static String typeset(String template) {
        return FORMULA.matcher(CODE.matcher(template).replaceAll("<code>$1</code>"))
                .replaceAll(match -> {
                    String tag = match.group(1).length() == 1 ? "span" : "div";
                    return "<" + tag + " class=\"math\">" + formula(match.group(2)) + "</" + tag + ">";
                });
    }

    private static String formula(String text) {
        return SYMBOL.matcher(text).replaceAll(symbol -> {
            if (symbol.group(2) == null) {
                return symbol.group(1) == null ? "<i>$0</i>" : "$0";
            }
            String tag = symbol.group(2).equals("_") ? "sub>" : "sup>";
            return "<" + tag + formula(Objects.requireNonNullElse(symbol.group(3), symbol.group(4))) + "</" + tag;
        });
    }
}
