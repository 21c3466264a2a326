package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vemref.output.Numbers;
import vemref.output.Outcome;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.Prediction;
import vemref.task.study.ErrorSample;
import vemref.task.study.ErrorTables;
import vemref.task.study.Series;

/** Studies of orders on the page and in JSON. */
public final class OrderTables {
    private OrderTables() {}

    /** The studies that differ only in their degree, by their common title. */
    public static Map<String, List<OrderStudy.Result>> byTitle(List<OrderStudy.Result> results) {
        return results.stream()
                .collect(Collectors.groupingBy(
                        result -> result.setup().title(), LinkedHashMap::new, Collectors.toList()));
    }

    /** A plot for each title, side by side; the table of their orders; and then, folded, each one's errors and commands. */
    static void draw(Section section, List<OrderStudy.Result> results, String label) {
        Map<String, List<OrderStudy.Result>> groups = byTitle(results);
        section.figures(
                groups.values().stream().map(group -> figure(group, label)).toList());
        results.stream().map(result -> result.study().why()).distinct().forEach(section::paragraph);
        // Studies share a table if they share their quantities.
        results.stream()
                .collect(Collectors.groupingBy(OrderTables::quantities, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(group -> section.table(overview(group)));
        groups.forEach((title, group) -> {
            Claim.Verdict worst = Collections.max(
                    group.stream().map(result -> result.claim().verdict()).toList());
            Section details =
                    section.details(Text.badge(worst.outcome()).then(" Plots, errors and commands: " + title));
            details.figures(group.stream().map(result -> figure(result, label)).toList());
            details.paragraph(ErrorTables.LEGEND);
            for (OrderStudy.Result result : group) {
                details.table(errors(result));
                if (hasTiled(result.orders())) {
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
                    .filter(order -> result.orders().size() <= 2
                            || seen.add(order.prediction().order()))
                    .toList();
            draw(plot, "k = " + result.setup().k() + ", ", orders);
            drawn.addAll(orders);
        }
        return plot.figure(caption(group.get(0).setup().title(), drawn));
    }

    /** All quantities of one study. */
    private static Figure figure(OrderStudy.Result result, String label) {
        Plot plot = ErrorTables.plot(label);
        draw(plot, "", result.orders());
        return plot.figure(caption(result.setup().toString(), result.orders()));
    }

    /** Each predicted order gets one triangle, under its lowest line. */
    private static void draw(Plot plot, String prefix, List<ObservedOrder> orders) {
        for (ObservedOrder order : orders) {
            boolean lowest = order.equals(orders.stream()
                    .filter(other -> predicted(other).equals(predicted(order)))
                    .min(Comparator.comparingDouble(other -> other.stated().least()))
                    .orElseThrow());
            String name = prefix + order.prediction().quantity();
            OptionalDouble slope = lowest ? OptionalDouble.of(order.prediction().order()) : OptionalDouble.empty();
            ErrorTables.draw(plot, name, order.errors(), slope);
            order.tiled().ifPresent(tiled -> ErrorTables.draw(plot, name, tiled.errors(), OptionalDouble.empty()));
        }
    }

    private static String caption(String title, List<ObservedOrder> orders) {
        return title + "." + (hasTiled(orders) ? " The separate lines at the finest h are on tiled meshes." : "");
    }

    private static boolean hasTiled(List<ObservedOrder> orders) {
        return orders.stream().anyMatch(order -> order.tiled().isPresent());
    }

    /** The predicted order as it is printed. */
    public static String predicted(ObservedOrder order) {
        return ErrorTables.predicted(order.prediction().order());
    }

    /** A study for results.json. */
    public static Map<String, Object> fields(OrderStudy.Result result) {
        Setup setup = result.setup();
        var fields = new LinkedHashMap<String, Object>();
        fields.put("meshes", setup.meshes());
        fields.put("variant", setup.variant().toString());
        fields.put("k", setup.k());
        fields.put("options", setup.settings().toString());
        fields.put("statedSizes", result.study().sizes().stated());
        fields.put("sizes", result.levels().stream().map(OrderStudy.Level::n).toList());
        fields.put(
                "unknowns",
                result.levels().stream().map(OrderStudy.Level::unknowns).toList());
        fields.put(
                "arithmetic",
                result.levels().stream().map(OrderStudy.Level::arithmetic).toList());
        fields.put("why", result.study().why());
        fields.put("commands", result.commands());
        fields.put("series", result.orders().stream().map(OrderTables::fields).toList());
        return fields;
    }

    private static Map<String, @Nullable Object> fields(ObservedOrder order) {
        var fields = new LinkedHashMap<String, @Nullable Object>();
        fields.put("quantity", order.prediction().quantity());
        fields.putAll(fields(order.errors()));
        fields.put("tiled", order.tiled().map(tiled -> fields(tiled.errors())).orElse(null));
        fields.put("predicted", order.prediction().order());
        fields.put("tolerance", ObservedOrder.tolerance(order.prediction().order()));
        fields.put("twoSided", order.prediction().sharp());
        fields.put("statedOrder", ErrorTables.field(order.stated().order()));
        fields.put("order", ErrorTables.field(order.stated().order()));
        fields.put(
                "tiledOrder",
                order.tiled()
                        .map(tiled -> ErrorTables.field(tiled.errors().order()))
                        .orElse(null));
        fields.put("outcome", order.explanation());
        fields.put("verdict", Outcome.of(order.finding().passes()).toString());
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
        var headers = new ArrayList<>(List.of(""));
        result.study().sizes().tiled().forEach(n -> headers.add("N = " + n));
        var rows = new ArrayList<List<String>>();
        for (ObservedOrder order : result.orders()) {
            order.tiled().ifPresent(tiled -> {
                var row = new ArrayList<>(List.of(order.prediction().quantity()));
                tiled.errors().points().forEach(point -> row.add(ErrorTables.cell(point)));
                rows.add(row);
            });
        }
        return new Table("Relative errors on tiled " + result.setup(), headers, rows);
    }

    private static List<String> quantities(OrderStudy.Result result) {
        return result.study().predictions().stream().map(Prediction::quantity).toList();
    }

    /** A row for each study. They share their quantities. */
    private static Table overview(List<OrderStudy.Result> results) {
        var headers = new ArrayList<>(List.of("study", "k", "fitted over N", "predicted"));
        headers.addAll(quantities(results.get(0)));
        headers.add("verdict");
        return ResultTables.of("Observed orders", headers, results, result -> {
            String predicted = result.orders().stream()
                    .map(OrderTables::predicted)
                    .distinct()
                    .collect(Collectors.joining(", "));
            var row = new ArrayList<>(
                    List.of(result.setup().title(), "" + result.setup().k(), result.fittedSizes(), predicted));
            result.orders().forEach(order -> row.add(order.text()));
            row.add(result.claim().verdict() + remarks(result));
            return row;
        });
    }

    /** Each finding that is not the predicted order, with its quantities. */
    private static String remarks(OrderStudy.Result result) {
        var quantities = new LinkedHashMap<ObservedOrder.Finding, StringJoiner>();
        result.orders().stream()
                .filter(order -> order.finding() != ObservedOrder.Finding.AS_PREDICTED)
                .forEach(order -> quantities
                        .computeIfAbsent(order.finding(), finding -> new StringJoiner(", ", ". ", ": " + finding))
                        .add(order.prediction().quantity()));
        return quantities.values().stream().map(StringJoiner::toString).collect(Collectors.joining());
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
        List<String> judgement = List.of("predicted", "order", "finding");
        headers.addAll(judgement);
        var rows = new ArrayList<List<String>>();
        for (ObservedOrder order : result.orders()) {
            var row = new ArrayList<>(List.of(order.prediction().quantity()));
            order.errors().points().forEach(point -> row.add(ErrorTables.cell(point)));
            row.addAll(List.of(
                    predicted(order) + (order.prediction().sharp() ? ", from both sides" : ""),
                    order.text(),
                    order.explanation() + (order.stated().changesSign() ? "; the error changes sign" : "")));
            rows.add(row);
        }
        for (List<String> row : List.of(unknowns, arithmetic)) {
            row.addAll(Collections.nCopies(judgement.size(), ""));
            rows.add(row);
        }
        return new Table("Relative errors on " + result.setup(), headers, rows);
    }
}
