package vemref.output;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vemref.files.WholeFile;
import vemref.output.svg.Markup;

/**
 * One self-contained HTML page, without scripts, that opens offline.
 *
 * <pre>{@code
 * var page = new Page("Convergence on squares");
 * page.opening().paragraph(Text.badge(Verdict.PASSED).then(Text.marked(" See [the orders](#orders).")));
 * page.section("orders", "Orders").figures(List.of(plot.figure("Errors."))).table(errors).command("./vem study ...");
 * page.write(Path.of("study.html"));
 * }</pre>
 */
public final class Page {
    private static final int LEAST_SECTIONS_FOR_CONTENTS = 3;

    private final String title;
    private final Section opening = new Section(1);
    private final Section body = new Section(1);

    /** An empty page. */
    public Page(String title) {
        this.title = title;
    }

    /** What stands between the title and the contents. */
    public Section opening() {
        return opening;
    }

    /** Adds a chapter, which the contents list, and returns it. */
    public Section section(String anchor, String heading) {
        return body.section(anchor, heading);
    }

    /** The page. */
    public String html() {
        Map<String, Object> data = Map.of(
                "title", title,
                "style", resource("page.css"),
                "opening", Map.of("blocks", opening.blocks()),
                "hasContents", body.blocks().size() >= LEAST_SECTIONS_FOR_CONTENTS,
                "blocks", List.copyOf(body.blocks()));
        // Standards mode keeps a block from finding the kind of a block around it.
        return Mustache.compiler()
                .standardsMode(true)
                .withEscaper(Markup::escape)
                .withLoader(name -> new StringReader(resource(name + ".mustache")))
                .compile(resource("page.mustache"))
                .execute(data);
    }

    /** Writes the page, whole or not at all. */
    public void write(Path file) {
        WholeFile.write(file, html());
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
