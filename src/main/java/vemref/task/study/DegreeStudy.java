package vemref.task.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;

/** A study on one mesh, read along the degree. Each of its curves has one point. */
final class DegreeStudy {
    private final Map<Integer, List<Study.Curve>> byEigenvalue;

    DegreeStudy(List<Study.Curve> curves) {
        byEigenvalue = curves.stream()
                .sorted(Comparator.comparingInt(Study.Curve::k))
                .collect(Collectors.groupingBy(Study.Curve::eigenvalue, TreeMap::new, Collectors.toList()));
    }

    List<Map<String, @Nullable Object>> fields() {
        var all = new ArrayList<Map<String, @Nullable Object>>();
        byEigenvalue.forEach((eigenvalue, curves) -> {
            var fields = new LinkedHashMap<String, @Nullable Object>();
            fields.put("eigenvalue", eigenvalue);
            fields.put("digitsPerDegree", ErrorTables.field(rate(curves)));
            all.add(fields);
        });
        return all;
    }

    /** A row for each eigenvalue, which ends with its limit and where that comes from. */
    Table summary(Function<Study.Curve, List<String>> limit) {
        var rows = new ArrayList<List<String>>();
        byEigenvalue.forEach((eigenvalue, curves) -> {
            var row = new ArrayList<>(List.of("" + eigenvalue, ErrorTables.order(rate(curves))));
            row.addAll(limit.apply(curves.get(0)));
            rows.add(row);
        });
        return new Table(
                "Observed rates",
                List.of("nonzero eigenvalue", "digits per degree", "limit", "source of the limit"),
                rows);
    }

    /** A row for each degree. */
    Table errors(BiFunction<Study.Curve, Integer, String> entry) {
        var headers = new ArrayList<>(List.of("k", "unknowns"));
        byEigenvalue.values().forEach(curves -> headers.add(curves.get(0).symbol()));
        var rows = new ArrayList<List<String>>();
        for (Study.Curve first : byEigenvalue.getOrDefault(1, List.of())) {
            var row = new ArrayList<>(
                    List.of("" + first.k(), "" + first.runs().get(0).unknowns()));
            for (List<Study.Curve> curves : byEigenvalue.values()) {
                row.add(curves.stream()
                        .filter(curve -> curve.k() == first.k())
                        .map(curve -> entry.apply(curve, 0))
                        .findAny()
                        .orElse(""));
            }
            rows.add(row);
        }
        return new Table("Errors", headers, rows);
    }

    Figure figure() {
        var plot = new Plot(Axis.linear("degree k"), Axis.log("relative error")).large();
        byEigenvalue.forEach((eigenvalue, curves) -> {
            var line = plot.series(curves.get(0).symbol());
            curves.forEach(curve -> curve.series()
                    .points()
                    .forEach(point -> line.point(curve.k(), point.magnitude(), !point.counts())));
        });
        return plot.figure("A straight line is exponential convergence, as for smooth eigenfunctions.");
    }

    /** The slope of −log₁₀ |error| against k, which is the order against 10^−k. */
    private static OptionalDouble rate(List<Study.Curve> curves) {
        return new Series(curves.stream()
                        .flatMap(curve -> curve.series().points().stream()
                                .map(point -> new ErrorSample(Math.pow(10, -curve.k()), point.error(), point.mark())))
                        .toList())
                .order();
    }
}
