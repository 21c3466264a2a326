package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.task.certify.Setup;
import vemref.task.certify.order.ModeErrors;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.certify.order.OrderStudy;
import vemref.task.certify.order.OrderStudy.Convergence;
import vemref.task.certify.order.SourceErrors;
import vemref.task.study.Lists;
import vemref.task.study.Series;

/** The studies of orders under one heading of a chapter, as the template {@code orders} shows them. */
record StudyGroup(List<Convergence> results) {
    /** Some quantities of one study, which share a row of the table or a line of a plot. */
    record Row(Convergence result, List<ObservedOrder> orders) {
        ObservedOrder first() {
            return orders.get(0);
        }

        String quantities() {
            List<String> names =
                    Lists.map(orders, order -> order.prediction().quantity().replace(", ", " in "));
            boolean range = names.size() > 2 && Collections.indexOfSubList(result.orders(), orders) >= 0;
            return range ? names.get(0) + " … " + names.get(names.size() - 1) : String.join(", ", names);
        }

        /** The finding in words. Where the stated meshes do not show the order, it says why. */
        String finding() {
            List<Series> fits = Lists.map(orders, ObservedOrder::stated);
            String obstacle = fits.stream()
                    .flatMap(fit -> fit.points().stream())
                    .filter(point -> !point.counts())
                    .map(point -> "an error does not count (" + point.mark() + ")")
                    .findFirst()
                    .orElse("the meshes are pre-asymptotic");
            String excess = fits.stream().anyMatch(Series::changesSign) ? "the error changes sign" : obstacle;
            String tiles = result.study().sizes().tiled().toString().replaceAll("[\\[\\]]", "");
            var onTiles = orders.stream().flatMap(order -> order.tiled().stream());
            return switch (first().finding()) {
                case AS_PREDICTED -> first().prediction().sharp() ? "as predicted (two-sided test)" : "as predicted";
                case ABOVE -> "higher: the bound holds, but " + excess;
                case TILED ->
                    "not shown, since " + obstacle + "; tiled meshes with N = " + tiles + " show "
                            + range(onTiles.map(ObservedOrder.Tiled::errors));
                default -> "FAILED: " + first().explanation();
            };
        }
    }

    OrderStudy study() {
        return results.get(0).study();
    }

    /** A coarse mesh of the family and the problem's options. The source problem has pictures of its own. */
    String portrait() {
        Setup setup = study().setup();
        String mesh = setup.mesh(setup.domain().equals("square") ? 8 : 4);
        return study().measure() instanceof SourceErrors ? "" : mesh + " " + setup.problem();
    }

    boolean isOfGaps() {
        return study().measure() == ModeErrors.EIGENSPACES;
    }

    boolean hasSeveralFamilies() {
        return Lists.groups(results, result -> result.setup().family()).size() > 1;
    }

    /** The quantities that are drawn: all of a study's one or two, and of more the first with each predicted order. */
    List<Row> lines() {
        var lines = new ArrayList<Row>();
        for (Convergence result : results) {
            Lists.groups(result.orders(), order -> result.orders().size() <= 2 ? order : predicted(order))
                    .forEach(group -> lines.add(new Row(result, group.subList(0, 1))));
        }
        return lines;
    }

    /** The predicted and the observed orders. Quantities share a row if they have the same prediction and finding. */
    Table table() {
        var rows = new ArrayList<Row>();
        for (Convergence result : results) {
            Lists.groups(result.orders(), order -> List.of(predicted(order), order.explanation()))
                    .forEach(group -> rows.add(new Row(result, group)));
        }
        return Columns.of(rows)
                .addIf(hasSeveralFamilies(), "cells", row -> row.result.setup().family())
                .add("method", row -> row.result.setup().variant())
                .add("k", row -> row.result.setup().k())
                .add("N = 1/h", row -> row.result.fittedSizes())
                .add("quantity", Row::quantities)
                .add("predicted", row -> predicted(row.first()))
                .add("observed", row -> range(row.orders.stream().map(ObservedOrder::stated)))
                .add("finding", Row::finding)
                .table("Orders: " + study().part());
    }

    /** For each predicted order, the lowest that the stated meshes show, as in "lowest orders 1.98, 3.80 (theory: 2, 4)". */
    String lowest() {
        var orders = new ArrayList<ObservedOrder>();
        results.forEach(result -> orders.addAll(result.orders()));
        orders.sort(Comparator.comparingDouble(order -> order.prediction().order()));
        var observed = new StringJoiner(", ");
        var predicted = new StringJoiner(", ");
        for (List<ObservedOrder> group : Lists.groups(orders, StudyGroup::predicted)) {
            var fitted = group.stream().flatMapToDouble(order -> order.stated().order().stream());
            observed.add(Series.text(fitted.min()));
            predicted.add(predicted(group.get(0)));
        }
        return "lowest orders " + observed + " (theory: " + predicted + ")";
    }

    private static String predicted(ObservedOrder order) {
        return order.prediction().text();
    }

    /** The lowest and the highest of the orders. */
    private static String range(Stream<Series> fits) {
        var orders = fits.flatMapToDouble(fit -> fit.order().stream()).summaryStatistics();
        String highest = orders.getCount() > 1 ? " to " + Numbers.fixed(orders.getMax(), 2) : "";
        return orders.getCount() == 0 ? "none" : Numbers.fixed(orders.getMin(), 2) + highest;
    }
}
