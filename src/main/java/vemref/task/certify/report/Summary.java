package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.ObservedOrder;
import vemref.task.certify.OrderStudy;
import vemref.task.study.ErrorTables;

/** The short README.md of the report's folder, which is committed: the observed orders, and a few figures. */
final class Summary {
    private Summary() {}

    /** The text of each file, by its path in the folder. */
    static Map<String, String> files(Map<Contents, Chapter> chapters) {
        var figures = new TreeMap<String, Figure>();
        chapters.values().forEach(chapter -> figures.putAll(chapter.highlights()));
        var text = new StringBuilder("""
                # Observed orders

                `./vem certify --summary` writes this page. The full report, `index.html`, is written here by that command and
                by `mvn verify`. [The manual](../spec/certification.md) says how orders are fitted and judged.

                Each entry is the lowest order among a study's quantities with the same prediction, which follows in brackets. A
                star marks a study that is pre-asymptotic on its stated meshes, and whose order comes from finer ones. For
                k = 4, where round-off hides the errors on the finest stated meshes, most orders come from tiled meshes.
                """);
        chapters.forEach((entry, chapter) -> {
            if (!chapter.orders().isEmpty()) {
                text.append("\n## ")
                        .append(entry.title())
                        .append("\n\n")
                        .append(table(chapter.orders()).markdown());
            }
        });
        var files = new LinkedHashMap<String, String>();
        text.append(figures.isEmpty() ? "" : "\n## Figures\n");
        figures.forEach((name, figure) -> {
            String file = "figures/" + name + ".svg";
            text.append("\n")
                    .append(figure.caption())
                    .append("\n\n![")
                    .append(name)
                    .append("](")
                    .append(file)
                    .append(")\n");
            files.put(file, figure.svg());
        });
        files.put("README.md", text.toString());
        return files;
    }

    private static Table table(List<OrderStudy.Result> results) {
        List<Integer> degrees = results.stream()
                .map(result -> result.study().setup().k())
                .distinct()
                .sorted()
                .toList();
        var headers = new ArrayList<>(List.of("study"));
        degrees.forEach(k -> headers.add("k = " + k));
        var rows = new ArrayList<List<String>>();
        OrderTables.byTitle(results).forEach((title, group) -> {
            var row = new ArrayList<>(Collections.nCopies(headers.size(), ""));
            row.set(0, title);
            group.forEach(
                    result -> row.set(1 + degrees.indexOf(result.study().setup().k()), cell(result)));
            rows.add(row);
        });
        return new Table("", headers, rows);
    }

    private static String cell(OrderStudy.Result result) {
        var lowest = new LinkedHashMap<String, Double>();
        result.orders()
                .forEach(order -> lowest.merge(
                        ErrorTables.predicted(order.predicted()),
                        order.series().order().orElse(Double.NaN),
                        Math::min));
        var cell = new StringJoiner(", ");
        lowest.forEach((predicted, order) -> cell.add(Numbers.fixed(order, 1) + " (" + predicted + ")"));
        return cell
                + (OrderTables.has(result, ObservedOrder.Outcome.PRE_ASYMPTOTIC) ? " ★" : "")
                + (result.verdict() == Claim.Verdict.PASSED ? "" : " " + result.verdict());
    }
}
