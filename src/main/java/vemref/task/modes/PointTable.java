package vemref.task.modes;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vemref.output.Columns;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.problem.assembly.PointValues;
import vemref.problem.precision.Computation.Figure;
import vemref.problem.precision.Precision;

/**
 * Shows the values of functions at points.
 *
 * @param names one for each function
 */
public record PointTable(PointValues values, List<String> names, Precision precision) {
    /** An eigenvector has about half the digits of its eigenvalue. */
    private static final int DOUBLE_DIGITS_SHOWN = 8;

    /** The JSON fields {@code values} and, in the mixed form, {@code fluxes}; none if no point was given. */
    public Map<String, Object> fields() {
        var fields = new JsonObject();
        if (!values.points().isEmpty()) {
            fields.with("values", values.values(), this::rounded);
        }
        if (!values.fluxes().isEmpty()) {
            fields.with(
                    "fluxes",
                    values.fluxes(),
                    at -> at.stream().map(this::rounded).toList());
        }
        return fields;
    }

    /** A table to follow another, or nothing. */
    public String text() {
        int n = names.size();
        var columns = Columns.indexed(values.points().size() * n)
                .add(
                        "at",
                        i -> i % n == 0 ? PointValues.describe(values.points().get(i / n)) : "")
                .add("", i -> names.get(i % n))
                .add("value", i -> shown(values.values().get(i / n).get(i % n)));
        int axes = values.fluxes().isEmpty() ? 0 : values.points().get(0).size();
        IntStream.range(0, axes)
                .forEach(axis -> columns.add(
                        "flux " + "xyz".charAt(axis),
                        i -> shown(values.fluxes().get(i / n).get(i % n).get(axis))));
        return values.points().isEmpty() || n == 0
                ? ""
                : "\n" + columns.table("").text();
    }

    private List<BigDecimal> rounded(List<Figure> figures) {
        return figures.stream()
                .map(figure -> precision.round(figure.value(), figure.size()))
                .toList();
    }

    private String shown(Figure figure) {
        int digits = precision.digitsAskedFor().orElse(DOUBLE_DIGITS_SHOWN);
        return Numbers.plain(Precision.checked(digits).round(figure.value(), figure.size()));
    }
}
