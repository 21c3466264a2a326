package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.ObservedOrder;
import vemref.task.certify.OrderStudy;
import vemref.task.certify.Setup;
import vemref.task.study.ErrorSample;
import vemref.task.study.ErrorTables;
import vemref.task.study.Series;

/** Studies of orders on the page and in JSON. */
final class OrderTables {
    private OrderTables() {}

    /** The studies that differ only in their degree, by their common title. */
    static Map<String, List<OrderStudy.Result>> byTitle(List<OrderStudy.Result> results) {
        return results.stream()
                .collect(Collectors.groupingBy(
                        result -> result.study().setup().title(), LinkedHashMap::new, Collectors.toList()));
    }

    /** A plot for each title, side by side; the table of their orders; and then, folded, each one's errors and commands. */
    static void draw(Section section, List<OrderStudy.Result> results, String label) {
        Map<String, List<OrderStudy.Result>> groups = byTitle(results);
        section.figures(
                groups.values().stream().map(group -> figure(group, label)).toList());
        results.stream()
                .map(result -> result.study().expectation().why())
                .distinct()
                .forEach(section::paragraph);
        section.table(overview(results));
        groups.forEach((title, group) -> {
            Claim.Verdict worst = Collections.max(
                    group.stream().map(OrderStudy.Result::verdict).toList());
            Section details = section.details(Verdicts.badge(worst).then(" Plots, errors and commands: " + title));
            details.figures(group.stream().map(result -> figure(result, label)).toList());
            details.paragraph(ErrorTables.LEGEND);
            for (OrderStudy.Result result : group) {
                details.table(errors(result));
                if (result.orders().stream().anyMatch(ObservedOrder::isTiled)) {
                    details.table(tiled(result));
                }
                result.commands().forEach(details::command);
            }
        });
    }

    /** For each degree, the one or two quantities of a study; of more, the first with each predicted order. */
    static Figure figure(List<OrderStudy.Result> group, String label) {
        Plot plot = ErrorTables.plot(label);
        var drawn = new ArrayList<ObservedOrder>();
        for (OrderStudy.Result result : group) {
            var seen = new TreeSet<Double>();
            List<ObservedOrder> orders = result.orders().stream()
                    .filter(order -> result.orders().size() <= 2 || seen.add(order.predicted()))
                    .toList();
            draw(plot, "k = " + result.study().setup().k() + ", ", orders);
            drawn.addAll(orders);
        }
        return plot.figure(caption(group.get(0).study().setup().title(), drawn));
    }

    /** All quantities of one study. */
    private static Figure figure(OrderStudy.Result result, String label) {
        Plot plot = ErrorTables.plot(label);
        draw(plot, "", result.orders());
        return plot.figure(caption(result.study().setup().toString(), result.orders()));
    }

    /** Each predicted order gets one triangle, under its lowest line. */
    private static void draw(Plot plot, String prefix, List<ObservedOrder> orders) {
        for (ObservedOrder order : orders) {
            boolean lowest = order.equals(orders.stream()
                    .filter(other ->
                            ErrorTables.predicted(other.predicted()).equals(ErrorTables.predicted(order.predicted())))
                    .min(Comparator.comparingDouble(other -> other.series().least()))
                    .orElseThrow());
            String name = prefix + order.quantity();
            if (order.isTiled()) {
                ErrorTables.draw(plot, name, order.direct(), OptionalDouble.empty());
            }
            ErrorTables.draw(
                    plot, name, order.series(), lowest ? OptionalDouble.of(order.predicted()) : OptionalDouble.empty());
        }
    }

    private static String caption(String title, List<ObservedOrder> orders) {
        return title + "."
                + (orders.stream().anyMatch(ObservedOrder::isTiled)
                        ? " Lines from h = 1/64 on are on tiled meshes."
                        : "");
    }

    static Map<String, Object> fields(OrderStudy.Result result) {
        Setup setup = result.study().setup();
        var fields = new LinkedHashMap<String, Object>();
        fields.put("meshes", setup.meshes());
        fields.put("variant", setup.variant().toString());
        fields.put("k", setup.k());
        fields.put("options", setup.options());
        fields.put("statedSizes", result.study().sizes().stated());
        fields.put("sizes", result.levels().stream().map(OrderStudy.Level::n).toList());
        fields.put(
                "arithmetic",
                result.levels().stream().map(OrderStudy.Level::arithmetic).toList());
        fields.put("why", result.study().expectation().why());
        fields.put("commands", result.commands());
        fields.put("series", result.orders().stream().map(OrderTables::fields).toList());
        return fields;
    }

    private static Map<String, @Nullable Object> fields(ObservedOrder order) {
        var fields = new LinkedHashMap<String, @Nullable Object>();
        fields.put("quantity", order.quantity());
        fields.putAll(fields(order.direct()));
        fields.put("tiled", order.isTiled() ? fields(order.tiled()) : null);
        fields.put("predicted", order.predicted());
        fields.put("statedOrder", ErrorTables.field(order.stated().order()));
        fields.put("order", ErrorTables.field(order.series().order()));
        fields.put("outcome", order.outcome().toString());
        fields.put("verdict", order.outcome().verdict().toString());
        return fields;
    }

    private static Map<String, Object> fields(Series series) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("h", series.points().stream().map(ErrorSample::h).toList());
        fields.put(
                "errors",
                series.points().stream()
                        .map(point -> Numbers.round(point.error().abs(), 6))
                        .toList());
        fields.put("leftOut", ErrorTables.marks(series));
        return fields;
    }

    /** A row for each quantity that went on to tiled meshes. */
    private static Table tiled(OrderStudy.Result result) {
        List<ObservedOrder> orders =
                result.orders().stream().filter(ObservedOrder::isTiled).toList();
        List<ErrorSample> longest = Collections.max(
                orders.stream().map(order -> order.tiled().points()).toList(), Comparator.comparingInt(List::size));
        var headers = new ArrayList<>(List.of(""));
        longest.forEach(point -> headers.add("N = " + size(point)));
        return ResultTables.of("Relative errors on tiled " + result.study().setup(), headers, orders, order -> {
            var row = new ArrayList<>(List.of(order.quantity()));
            order.tiled().points().forEach(point -> row.add(ErrorTables.cell(point)));
            row.addAll(Collections.nCopies(headers.size() - row.size(), ""));
            return row;
        });
    }

    private static String size(ErrorSample point) {
        return "" + Math.round(1 / point.h());
    }

    /** A row for each study. They share their quantities. */
    private static Table overview(List<OrderStudy.Result> results) {
        var headers = new ArrayList<>(List.of("study", "k", "predicted"));
        headers.addAll(results.get(0).study().expectation().quantities());
        headers.add("verdict");
        var rows = new ArrayList<List<String>>();
        for (OrderStudy.Result result : results) {
            var row = new ArrayList<>(List.of(
                    result.study().setup().title(), "" + result.study().setup().k(), predicted(result)));
            result.orders()
                    .forEach(order -> row.add(ErrorTables.order(order.series().order())));
            row.add(result.verdict() + (result.verdict() == Claim.Verdict.PASSED ? remark(result) : ""));
            rows.add(row);
        }
        return new Table("Observed orders", headers, rows);
    }

    /** The predicted orders, each once. */
    private static String predicted(OrderStudy.Result result) {
        return result.orders().stream()
                .map(order -> ErrorTables.predicted(order.predicted()))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    static boolean has(OrderStudy.Result result, ObservedOrder.Outcome outcome) {
        return result.orders().stream().anyMatch(order -> order.outcome() == outcome);
    }

    /** What a reader should know of how a study passed. */
    private static String remark(OrderStudy.Result result) {
        if (has(result, ObservedOrder.Outcome.PRE_ASYMPTOTIC)) {
            return " on finer meshes; pre-asymptotic before";
        }
        return has(result, ObservedOrder.Outcome.RECOMPUTED) ? " on finer meshes or with more digits" : "";
    }

    /** A row for each quantity, and a column for each mesh. */
    private static Table errors(OrderStudy.Result result) {
        var headers = new ArrayList<>(List.of(""));
        var unknowns = new ArrayList<>(List.of("unknowns"));
        var arithmetic = new ArrayList<>(List.of("computed in"));
        for (OrderStudy.Level level : result.levels()) {
            headers.add("N = " + level.n());
            unknowns.add("" + level.unknowns());
            arithmetic.add(level.arithmetic());
        }
        List<String> judgement = List.of("predicted", "stated meshes", "order", "fitted over N", "outcome");
        headers.addAll(judgement);
        var rows = new ArrayList<List<String>>();
        for (ObservedOrder order : result.orders()) {
            var row = new ArrayList<>(List.of(order.quantity()));
            order.direct().points().forEach(point -> row.add(ErrorTables.cell(point)));
            row.addAll(List.of(
                    ErrorTables.predicted(order.predicted()),
                    ErrorTables.order(order.stated().order()),
                    ErrorTables.order(order.series().order()),
                    order.series().fitted().stream()
                            .map(OrderTables::size)
                            .collect(Collectors.joining(", ", "", order.isTiled() ? ", tiled" : "")),
                    order.outcome() + (order.series().changesSign() ? "; the error changes sign" : "")));
            rows.add(row);
        }
        for (List<String> row : List.of(unknowns, arithmetic)) {
            row.addAll(Collections.nCopies(judgement.size(), ""));
            rows.add(row);
        }
        return new Table("Relative errors on " + result.study().setup(), headers, rows);
    }
}
