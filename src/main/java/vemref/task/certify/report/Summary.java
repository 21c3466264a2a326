package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.chapter.Chapter;
import vemref.task.certify.chapter.OrderTables;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.Series;

/** The short README.md of the report's folder, which is committed: the observed orders, and a few figures. */
final class Summary {
    /** What the entries of the table of orders mean. */
    static final String LEGEND =
            "Each entry is the order on the study's own meshes, with the prediction in brackets. Of"
                    + " several quantities with one prediction it is the lowest. ▲: the bound holds, but the rate is not observed."
                    + " \"Tiled\": the study's own meshes do not show the order, and this is the one on much finer meshes of mirrored copies.";

    private Summary() {}

    /** The text of each file, by its path in the folder. */
    static Map<String, String> files(Map<Contents, Chapter> chapters, boolean thorough) {
        var figures = new TreeMap<String, Figure>();
        chapters.values().forEach(chapter -> figures.putAll(chapter.highlights()));
        List<Claim> claims = chapters.values().stream()
                .flatMap(chapter -> chapter.claims().stream())
                .toList();
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                """
                # Observed orders

                **Of the experiments' claims, %d passed, %d failed and %d were not checked.**

                `./vem certify --summary%s` writes this page. The full report, `index.html`, is written here by that command and
                by `mvn verify`. [The manual](../spec/certification.md) says how orders are fitted and judged.

                %s
                """,
                Verdicts.count(claims, Claim.Verdict.PASSED),
                Verdicts.count(claims, Claim.Verdict.FAILED),
                Verdicts.count(claims, Claim.Verdict.NOT_CHECKED),
                thorough ? " --thorough" : "",
                LEGEND));
        chapters.forEach((entry, chapter) -> {
            if (!chapter.orders().isEmpty()) {
                text.append("\n## ")
                        .append(entry.title())
                        .append("\n\n")
                        .append(table(Map.of(entry, chapter)).markdown());
                if (!thorough && !entry.thorough().isEmpty()) {
                    text.append("\nLeft to `--thorough`: ")
                            .append(entry.thorough())
                            .append('\n');
                }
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

    /** The observed orders of some chapters: a row for each study's title, and a column for each degree. */
    static Table table(Map<Contents, Chapter> chapters) {
        List<Integer> degrees = chapters.values().stream()
                .flatMap(chapter -> chapter.orders().stream())
                .map(result -> result.setup().k())
                .distinct()
                .sorted()
                .toList();
        var headers = new ArrayList<>(chapters.size() == 1 ? List.of("study") : List.of("chapter", "study"));
        int first = headers.size();
        degrees.forEach(k -> headers.add("k = " + k));
        var rows = new ArrayList<List<String>>();
        chapters.forEach((entry, chapter) -> OrderTables.byTitle(chapter.orders())
                .forEach((title, group) -> {
                    var row = new ArrayList<>(Collections.nCopies(headers.size(), ""));
                    row.set(0, entry.toString());
                    row.set(first - 1, title);
                    group.forEach(result ->
                            row.set(first + degrees.indexOf(result.setup().k()), cell(result)));
                    rows.add(row);
                }));
        return new Table("Observed orders", headers, rows);
    }

    static String cell(OrderStudy.Result result) {
        var cell = new StringJoiner(", ");
        result.orders().stream()
                .collect(Collectors.groupingBy(OrderTables::predicted, LinkedHashMap::new, Collectors.toList()))
                .forEach((predicted, orders) -> {
                    int decimals = orders.get(0).prediction().order() < 2 ? 2 : 1;
                    List<Series> tiled = orders.stream()
                            .flatMap(order -> order.tiled().stream())
                            .map(ObservedOrder.Tiled::errors)
                            .toList();
                    boolean above = orders.stream().allMatch(order -> order.finding() == ObservedOrder.Finding.ABOVE);
                    cell.add(lowest(orders.stream().map(ObservedOrder::stated).toList(), decimals)
                            + " (" + predicted + ")" + (above ? " ▲" : "")
                            + (tiled.isEmpty() ? "" : " tiled " + lowest(tiled, decimals)));
                });
        return cell + (result.claim().verdict() == Claim.Verdict.PASSED ? "" : " FAILED");
    }

    private static String lowest(List<Series> fits, int decimals) {
        OptionalDouble lowest =
                fits.stream().flatMapToDouble(fit -> fit.order().stream()).min();
        return lowest.isPresent() ? Numbers.fixed(lowest.getAsDouble(), decimals) : "–";
    }
}
