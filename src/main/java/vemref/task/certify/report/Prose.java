package vemref.task.certify.report;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * The template of a chapter: a head of properties, a line of three dashes, and the body.
 *
 * <p>The head has the {@code title}, the {@code statement} that is mainly checked, and what is left to {@code thorough}.
 * For the front page it has either a {@code claim} and a {@code key} figure, or the chapter {@code under} whose claim it
 * counts and the text of its {@code link} there. With {@code folded = true}, the list of verdicts starts closed.
 */
record Prose(Map<String, String> head, String body) {
    static Prose of(String chapter) {
        String[] parts = Template.source("chapters/" + chapter + ".mustache").split("(?m)^---\\R", 2);
        var entries = parts[0].replaceAll("\\\\\\R *", "").lines().map(line -> line.split(" = ", 2));
        return new Prose(entries.collect(Collectors.toMap(entry -> entry[0], entry -> entry[1])), parts[1]);
    }

    String title() {
        return get("title");
    }

    boolean isFolded() {
        return get("folded").equals("true");
    }

    String get(String property) {
        return head.getOrDefault(property, "");
    }
}
