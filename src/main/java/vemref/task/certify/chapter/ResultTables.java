package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import vemref.output.Table;

/** Makes tables from results, and JSON from tables, so that the page and results.json cannot differ. */
final class ResultTables {
    private ResultTables() {}

    static <R> Table of(String title, List<String> headers, List<R> results, Function<R, List<String>> row) {
        return new Table(title, headers, results.stream().map(row).toList());
    }

    /** The field {@code tables}. */
    static Map<String, Object> fields(List<Table> tables) {
        var list = new ArrayList<Map<String, Object>>();
        for (Table table : tables) {
            var fields = new LinkedHashMap<String, Object>();
            fields.put("title", table.title());
            fields.put("headers", table.headers());
            fields.put("rows", table.rows());
            list.add(fields);
        }
        return Map.of("tables", list);
    }
}
