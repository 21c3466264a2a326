package vemref.task.certify.report;

import com.samskivert.mustache.Mustache;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import vemref.output.Section;
import vemref.output.Templates;
import vemref.task.certify.View;

/**
 * The template of a chapter: a head of properties, a line of three dashes, and the body.
 *
 * <p>The head has the {@code title}, and what is left to {@code thorough}. For the front page it has either a
 * {@code claim} and a {@code key} figure, or the chapter {@code under} whose claim it counts and the text of its
 * {@code link} there. With {@code verdicts = folded}, the list of verdicts starts closed.
 */
record Prose(Properties head, String body) {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern FORMULA = Pattern.compile("(\\$\\$?)([^$]+)\\1");

    private static final String WORDS = "in|on [a-z ]+|on|div|min|max|log|sin|tanh?|arctan|gap|crit";

    /** Within a formula: what stays upright, a subscript or superscript, and a variable. */
    private static final Pattern SYMBOL =
            Pattern.compile("(&\\w+;|\\b(?:" + WORDS + ")(?![a-z]))|([_^])(?:\\{(.*?)}|(.))|[A-Za-zα-ω]");

    static Prose of(String chapter) {
        String[] parts = source("chapters/" + chapter + ".mustache").split("(?m)^---\\R", 2);
        var head = new Properties();
        parts[0].replaceAll("\\\\\\R *", "")
                .lines()
                .map(line -> line.split(" = ", 2))
                .forEach(entry -> head.setProperty(entry[0], entry[1]));
        return new Prose(head, parts[1]);
    }

    String title() {
        return get("title");
    }

    String get(String property) {
        return head.getProperty(property, "");
    }

    static String source(String file) {
        return Templates.resource(View.class, file);
    }

    /** Fills a template of HTML, in which {@code $x$} and {@code $$x$$} are formulas and {@code `x`} is code. */
    static String html(String template, Map<String, ?> values) {
        return Templates.compiler(file -> typeset(source(file)))
                .emptyStringIsFalse(true)
                .zeroIsFalse(true)
                .withFormatter(value -> value instanceof Section section ? section.html() : value.toString())
                .compile(typeset(template))
                .execute(values);
    }

    /** Fills a template of Markdown, where a formula stays plain text. */
    static String markdown(String template, Map<String, ?> values) {
        return Mustache.compiler()
                .escapeHTML(false)
                .emptyStringIsFalse(true)
                .zeroIsFalse(true)
                .compile(template.replace("$", ""))
                .execute(values);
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
