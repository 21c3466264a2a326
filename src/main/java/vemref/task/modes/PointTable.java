package vemref.task.modes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Table;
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
                    point -> point.stream().map(this::rounded).toList());
        }
        return fields;
    }

    /** A table to follow another, or nothing. */
    public String text() {
        var headers = new ArrayList<>(List.of("at", "", "value"));
        if (!values.fluxes().isEmpty()) {
            headers.addAll(List.of("flux x", "flux y", "flux z")
                    .subList(0, values.points().get(0).size()));
        }
        var rows = new ArrayList<List<String>>();
        for (int i = 0; i < values.points().size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                var row = new ArrayList<>(List.of(
                        j == 0 ? PointValues.describe(values.points().get(i)) : "",
                        names.get(j),
                        shown(values.values().get(i).get(j))));
                if (!values.fluxes().isEmpty()) {
                    values.fluxes().get(i).get(j).forEach(component -> row.add(shown(component)));
                }
                rows.add(row);
            }
        }
        return rows.isEmpty() ? "" : "\n" + new Table("", headers, rows).text();
    }

    private List<BigDecimal> rounded(List<Figure> figures) {
        return figures.stream()
                .map(figure -> precision.round(figure.value(), figure.size()))
                .toList();
    }

    private String shown(Figure figure) {
        int digits = precision.digitsAskedFor().orElse(DOUBLE_DIGITS_SHOWN);
        BigDecimal value = Precision.checked(digits).round(figure.value(), figure.size());
        return value.signum() == 0 ? "0" : Numbers.plain(value);
    }
}
