package vemref.task.certify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vemref.output.JsonObject;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;

/** What an experiment shows: values for its chapter's template, and fields for results.json. */
public final class View {
    private final CertificationRun run;
    private final Map<String, Object> values = new HashMap<>();
    private final JsonObject fields = new JsonObject();
    private final List<Table> recorded = new ArrayList<>();

    public View(CertificationRun run) {
        this.run = run;
    }

    public CertificationRun run() {
        return run;
    }

    /** Sets a number or a short text that the template names. */
    public View put(String name, Object value) {
        values.put(name, value);
        return this;
    }

    /** The place for figures, tables and commands that the template gives this name. */
    public Section at(String name) {
        return (Section) values.computeIfAbsent(name, unused -> new Section(2));
    }

    /** Lists the table in results.json too, and returns it. */
    public Table recorded(Table table) {
        recorded.add(table);
        fields.with(
                "tables",
                recorded,
                each -> new JsonObject()
                        .with("title", each.title())
                        .with("headers", each.headers())
                        .with("rows", each.rows()));
        return table;
    }

    /** Pictures of a mesh and of the first two eigenfunctions on it. */
    public List<Figure> portraits(String mesh, Settings settings) {
        return run.portraits(mesh, settings);
    }

    public Map<String, Object> values() {
        return values;
    }

    public JsonObject fields() {
        return fields;
    }
}
