package vemref.output;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.output.svg.Figure;

/** A part of a {@link Page}. Its blocks appear in the order in which they are added. Every String is plain text. */
public final class Section {
    private static final int LONGEST_FILE_NAME = 60;

    private final int level;
    /** Each block maps its kind, as the template names it, to its data. */
    private final List<Map<String, Object>> blocks = new ArrayList<>();

    /** An empty part, under a heading of this level. */
    public Section(int level) {
        this.level = level;
    }

    /** Adds a part under a heading, and returns it. Links reach it as "#anchor". */
    public Section section(String anchor, String title) {
        var inner = new Section(level + 1);
        add("section", Map.of("anchor", anchor, "title", title, "level", inner.level, "blocks", inner.blocks));
        return inner;
    }

    /** Adds a part that is folded away until the reader opens it, and returns it. */
    public Section details(String summary) {
        var inner = new Section(level);
        add("details", Map.of("summary", summary, "blocks", inner.blocks));
        return inner;
    }

    /** Adds a paragraph. */
    public Section paragraph(String text) {
        return add("paragraph", text);
    }

    /** Adds a paragraph that stands out: a conclusion or a warning. */
    public Section note(String text) {
        return add("note", text);
    }

    /** Adds a list with bullets. */
    public Section list(List<String> items) {
        return add("list", Map.of("items", items));
    }

    /** Adds lines for a shell. */
    public Section command(String lines) {
        return add("command", lines);
    }

    /** Adds the distinct ones of many commands, folded away. */
    public Section commands(Stream<String> commands) {
        details("Commands").command(commands.distinct().collect(Collectors.joining("\n")));
        return this;
    }

    /** Adds figures side by side, as many in a row as the screen has room for. */
    public Section figures(List<Figure> figures) {
        var items = figures.stream().map(Section::data).toList();
        return add("figures", Map.of("items", items));
    }

    /** Adds a figure that takes the width of the page. */
    public Section largeFigure(Figure figure) {
        return add("largeFigure", data(figure));
    }

    /** Adds a table of data, which the reader can save as CSV or LaTeX. */
    public Section table(Table table) {
        var data = new JsonObject().with("title", table.title()).with("html", table.html());
        data.with("file", fileName(table.title())).with("csv", base64(table.csv()));
        return add("table", data.with("latex", base64(table.latex())));
    }

    /** The blocks as HTML, for a page that has a template of its own. */
    public String html() {
        return Templates.fill("blocks.mustache", Map.of("blocks", blocks));
    }

    List<Map<String, Object>> blocks() {
        return blocks;
    }

    private Section add(String kind, Object data) {
        blocks.add(Map.of(kind, data));
        return this;
    }

    private static Map<String, String> data(Figure figure) {
        return Map.of("svg", figure.svg(), "caption", figure.caption());
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String fileName(String title) {
        String words = title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ");
        String name = words.substring(0, Math.min(words.length(), LONGEST_FILE_NAME));
        return name.isBlank() ? "table" : name.strip().replace(' ', '-');
    }
}
