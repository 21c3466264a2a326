package vemref.output;

import java.util.Map;

/**
 * One self-contained HTML page, without scripts, that opens offline.
 *
 * <pre>{@code
 * var page = new Page("Convergence on squares");
 * page.opening().paragraph("The orders are those of the theory.");
 * page.section("orders", "Orders").figures(List.of(plot.figure("Errors."))).table(errors).command("./vem study ...");
 * String html = page.html();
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
        var data = new JsonObject().with("title", title).with("style", Templates.resource(Page.class, "page.css"));
        data.with("opening", Map.of("blocks", opening.blocks())).with("blocks", body.blocks());
        data.with("hasContents", body.blocks().size() >= LEAST_SECTIONS_FOR_CONTENTS);
        return Templates.fill("page.mustache", data);
    }
}
