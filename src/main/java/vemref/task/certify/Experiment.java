package vemref.task.certify;

import java.util.List;
import java.util.function.Function;
import vemref.output.JsonObject;
import vemref.output.Table;

/**
 * The results of what a chapter computes beside its studies of orders. The chapter's template lays them out in tables
 * and plots, and reads the experiment's components, methods and constants by their names.
 */
public interface Experiment {
    /** What was checked. The report's verdict and the integration tests consist of these claims. */
    List<Claim> claims();

    /** What its chapter adds to results.json, given the tables of its page. */
    default JsonObject fields(List<Table> tables) {
        Function<Table, JsonObject> entry = table -> new JsonObject()
                .with("title", table.title())
                .with("headers", table.headers())
                .with("rows", table.rows());
        return tables.isEmpty() ? new JsonObject() : new JsonObject().with("tables", tables, entry);
    }
}
