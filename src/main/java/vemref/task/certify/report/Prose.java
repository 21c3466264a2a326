package vemref.task.certify.report;

import com.samskivert.mustache.Mustache;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vemref.output.Section;
import vemref.output.Templates;
import vemref.task.certify.View;

/**
 * The template of a chapter. Its file starts with properties: the {@code title}; what it leaves to {@code thorough}; and
 * either a {@code claim} and a {@code key} figure for the front page, or the chapter {@code under} whose claim it counts
 * and the text of its {@code link} there. With {@code verdicts = folded}, the list of verdicts starts closed. The body follows a line of three dashes.
 */
record Prose(Properties head, String body) {
    private static final Pattern MARKED = Pattern.compile("\\$\\$(.+?)\\$\\$|\\$([^$]+)\\$|`([^`]+)`");

    /** Within a formula: what stays upright, a subscript or superscript, and a variable. */
    private static final Pattern SYMBOL = Pattern.compile(
            "(&\\w+;|\\b(?:in|on [a-z ]+|on|div|min|max|log|sin|tanh?|arctan|gap|crit)(?![a-z]))|([_^])(?:\\{(.*?)}|(.))|[A-Za-zα-ω]");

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
        return MARKED.matcher(template)
                .replaceAll(mark -> Matcher.quoteReplacement(
                        mark.group(3) != null
                                ? "<code>" + mark.group(3) + "</code>"
                                : mark.group(2) != null
                                        ? "<span class=\"math\">" + formula(mark.group(2)) + "</span>"
                                        : "<div class=\"math\">" + formula(mark.group(1)) + "</div>"));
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
