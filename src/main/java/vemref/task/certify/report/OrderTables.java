package vemref.task.certify.report;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.task.certify.View;
import vemref.task.certify.order.Eigenspaces;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.SourceErrors;
import vemref.task.study.ErrorTables;
import vemref.task.study.Series;

/** The figures and tables of the studies of orders. */
final class OrderTables {
    /** The quantities of one study that have the same predicted order and the same finding. */
    private record Row(OrderStudy.Convergence result, List<ObservedOrder> orders) {
        ObservedOrder first() {
            return orders.get(0);
        }

        String quantities() {
            List<String> names = orders.stream()
                    .map(order -> order.prediction().quantity().replace(", ", " in "))
                    .toList();
            boolean consecutive = Collections.indexOfSubList(result.orders(), orders) >= 0;
            return names.size() > 2 && consecutive
                    ? names.get(0) + " … " + names.get(names.size() - 1)
                    : String.join(", ", names);
        }

        /** The finding in words. Where the stated meshes do not show the order, it says why. */
        String finding() {
            String tiles =
                    result.study().sizes().tiled().stream().map(String::valueOf).collect(Collectors.joining(", "));
            return switch (first().finding()) {
                case AS_PREDICTED -> first().prediction().sharp() ? "as predicted (two-sided test)" : "as predicted";
                case ABOVE ->
                    "higher: the bound holds, but "
                            + (orders.stream().anyMatch(order -> order.stated().changesSign())
                                    ? "the error changes sign"
                                    : "the meshes are pre-asymptotic");
                case TILED ->
                    "not shown, since " + obstacle() + "; tiled meshes with N = " + tiles + " show "
                            + range(orders.stream()
                                    .flatMap(order -> order.tiled().stream())
                                    .map(ObservedOrder.Tiled::errors));
                default -> "FAILED: " + first().explanation();
            };
        }

        private String obstacle() {
            return orders.stream()
                    .flatMap(order -> order.stated().points().stream())
                    .filter(point -> !point.counts())
                    .map(point -> "an error does not count (" + point.mark() + ")")
                    .findFirst()
                    .orElse("the meshes are pre-asymptotic");
        }
    }

    private OrderTables() {}

    /** The items with equal keys, in the order of their first appearance. */
    static <E> Collection<List<E>> groups(List<E> items, Function<E, ?> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The studies under each heading. */
    static Collection<List<OrderStudy.Convergence>> parts(List<OrderStudy.Convergence> results) {
        return groups(results, result -> result.study().part());
    }

    /** For each part: pictures of the problem, a plot for each method, the orders, and the folded errors and commands. */
    static Section section(View view, List<OrderStudy.Convergence> results) {
        var all = new Section(2);
        int number = 0;
        for (List<OrderStudy.Convergence> part : parts(results)) {
            OrderStudy first = part.get(0).study();
            Section section = all.section("part-" + ++number, first.part());
            if (!(first.measure() instanceof SourceErrors)) {
                String mesh = first.setup().mesh(first.setup().domain().equals("square") ? 8 : 4);
                section.figures(
                        view.portraits(mesh, Settings.DEFAULT.with(first.setup().problem())));
            }
            List<Row> lines = part.stream().flatMap(OrderTables::lines).toList();
            var plots = groups(lines, line -> List.of(line.result.setup().variant(), line.quantities()));
            section.figures(plots.stream()
                            .map(plot -> figure(plot, plots.size() == 1))
                            .toList())
                    .table(table(part));
            Section details = section.details("Errors and commands").paragraph(first.why());
            for (OrderStudy.Convergence result : part) {
                details.table(errors(result));
                result.commands().forEach(details::command);
            }
        }
        return all;
    }

    /** The predicted and the observed orders of the studies of one part. */
    static Table table(List<OrderStudy.Convergence> part) {
        List<Row> rows = part.stream()
                .flatMap(result ->
                        groups(result.orders(), order -> List.of(predicted(order), order.explanation())).stream()
                                .map(orders -> new Row(result, orders)))
                .toList();
        return Columns.of(rows)
                .addIf(
                        hasSeveralFamilies(part),
                        "cells",
                        row -> row.result.setup().family())
                .add("method", row -> row.result.setup().variant())
                .add("k", row -> row.result.setup().k())
                .add("N = 1/h", row -> row.result.fittedSizes())
                .add("quantity", Row::quantities)
                .add("predicted", row -> predicted(row.first()))
                .add("observed", row -> range(row.orders.stream().map(ObservedOrder::stated)))
                .add("finding", Row::finding)
                .table("Orders: " + part.get(0).study().part());
    }

    /** For each predicted order, the lowest that the stated meshes show, as in "lowest orders 1.98, 3.80 (theory: 2, 4)". */
    static String lowest(List<OrderStudy.Convergence> results) {
        List<ObservedOrder> orders = results.stream()
                .flatMap(result -> result.orders().stream())
                .sorted(Comparator.comparingDouble(order -> order.prediction().order()))
                .toList();
        var observed = new StringJoiner(", ");
        var predicted = new StringJoiner(", ");
        for (List<ObservedOrder> group : groups(orders, OrderTables::predicted)) {
            observed.add(ErrorTables.order(group.stream()
                    .flatMapToDouble(order -> order.stated().order().stream())
                    .min()));
            predicted.add(predicted(group.get(0)));
        }
        return "lowest orders " + observed + " (theory: " + predicted + ")";
    }

    /** The quantities of a study that are drawn: all of one or two, and of more the first with each predicted order. */
    private static Stream<Row> lines(OrderStudy.Convergence result) {
        return groups(result.orders(), order -> result.orders().size() <= 2 ? order : predicted(order)).stream()
                .map(group -> new Row(result, group.subList(0, 1)));
    }

    /** One quantity under one method. Lines with the same predicted order share a triangle, under the lowest of them. */
    private static Figure figure(List<Row> lines, boolean large) {
        OrderStudy study = lines.get(0).result.study();
        Plot plot = ErrorTables.plot(study.measure() instanceof Eigenspaces ? "gap" : "relative error");
        boolean mixed = hasSeveralFamilies(lines.stream().map(Row::result).toList());
        for (List<Row> group : groups(lines, line -> predicted(line.first()))) {
            Row lowest = Collections.min(
                    group,
                    Comparator.comparingDouble(line -> line.first().stated().least()));
            for (Row line : group) {
                ObservedOrder order = line.first();
                String name = (mixed ? line.result.setup().family() + ", k = " : "k = ")
                        + line.result.setup().k();
                OptionalDouble slope = line.equals(lowest)
                        ? OptionalDouble.of(order.prediction().order())
                        : OptionalDouble.empty();
                ErrorTables.draw(plot, name, order.errors(), slope);
                order.tiled().ifPresent(tiles -> ErrorTables.draw(plot, name, tiles.errors(), slope));
            }
        }
        boolean tiled = lines.stream().anyMatch(line -> line.first().tiled().isPresent());
        return (large ? plot.size(900, 400) : plot)
                .figure("Errors for " + lines.get(0).quantities() + ", method "
                        + study.setup().variant() + "."
                        + (tiled ? " The separate lines at the smallest h are on tiled meshes." : ""));
    }

    /** A row for each mesh, the tiled ones last, and a column for each quantity. */
    private static Table errors(OrderStudy.Convergence result) {
        List<OrderStudy.Level> levels = result.levels();
        boolean anyTiled =
                result.orders().stream().anyMatch(order -> order.tiled().isPresent());
        List<Integer> tiled = anyTiled ? result.study().sizes().tiled() : List.of();
        int stated = levels.size();
        Columns<Integer> columns = Columns.indexed(stated + tiled.size())
                .add("N", i -> i < stated ? levels.get(i).n() : tiled.get(i - stated))
                .add("unknowns", i -> i < stated ? levels.get(i).unknowns() : "tiled")
                .add("arithmetic", i -> i < stated ? levels.get(i).arithmetic() : "double-double");
        for (ObservedOrder order : result.orders()) {
            columns.add(
                    order.prediction().quantity(),
                    i -> i < stated
                            ? ErrorTables.cell(order.errors().points().get(i))
                            : order.tiled()
                                    .map(tiles -> ErrorTables.cell(
                                            tiles.errors().points().get(i - stated))));
        }
        return columns.table("Relative errors on " + result.setup());
    }

    private static boolean hasSeveralFamilies(List<OrderStudy.Convergence> results) {
        return groups(results, result -> result.setup().family()).size() > 1;
    }

    private static String predicted(ObservedOrder order) {
        return ErrorTables.predicted(order.prediction().order());
    }

    /** The lowest and the highest of the orders. */
    private static String range(Stream<Series> fits) {
        var orders = fits.flatMapToDouble(fit -> fit.order().stream()).summaryStatistics();
        return orders.getCount() == 0
                ? "none"
                : Numbers.fixed(orders.getMin(), 2)
                        + (orders.getCount() == 1 ? "" : " to " + Numbers.fixed(orders.getMax(), 2));
    }
}
