package vemref.task.conditioning;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.files.WholeFile;
import vemref.option.Option;
import vemref.output.Json;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.conditioning.ConditioningTask.Row;

/** What {@code conditioning} shows. */
public record ConditioningOutput(
        String name, ConditioningTask lab, @Override List<String> warnings) implements Output {
    /** With this many digits kept, there is nothing to advise. */
    private static final double ENOUGH = 10;

    private static final List<Option<?>> STABILIZATION =
            List.of(Option.STIFFNESS, Option.SIGMA, Option.MASS, Option.TAU);

    private static final int LOCAL_DIGITS = 6;
    private static final int GLOBAL_DIGITS = 2;

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("rows", lab.rows().stream().map(ConditioningOutput::fields).toList());
        lab.parameter().ifPresent(parameter -> fields.put("parameter", parameter));
        fields.put("cell", lab.rows().get(0).cell());
        fields.put("backend", Option.text(lab.rows().get(0).of().settings().backend()));
        fields.put("advice", advice());
        fields.put("warnings", warnings);
        return fields;
    }

    @Override
    public String text() {
        return title() + "\n\n" + conditions().text() + "\n" + digits().text() + "\n" + advice() + "\n";
    }

    @Override
    public void write(Path file) {
        switch (WholeFile.extension(file)) {
            case "json" -> WholeFile.write(file, Json.of(fields()) + "\n");
            case "svg" -> WholeFile.write(file, figures().get(0).svg());
            case "html" -> {
                var page = new Page("Conditioning");
                page.opening()
                        .paragraph(title())
                        .paragraph(advice())
                        .figures(figures())
                        .table(conditions())
                        .table(digits());
                page.write(file);
            }
            default ->
                throw new InputException("Cannot write " + file + ": the extension must be .html, .svg or .json.");
        }
    }

    private static Map<String, Object> fields(Row row) {
        LocalConditioning local = row.local();
        var fields = new LinkedHashMap<String, Object>();
        fields.put("k", row.method().degree());
        fields.put("basis", row.basis());
        fields.put("workingBasis", row.workingBasis());
        row.of().value().ifPresent(value -> fields.put("value", value));
        STABILIZATION.forEach(
                option -> fields.put(option.toString(), row.method().text(option)));
        fields.put("cell", row.cell());
        fields.put("conditionH", Numbers.round(local.H(), LOCAL_DIGITS));
        fields.put("conditionG", Numbers.round(local.G(), LOCAL_DIGITS));
        fields.put("conditionStiffness", Numbers.round(local.stiffness(), LOCAL_DIGITS));
        fields.put("conditionMass", Numbers.round(local.mass(), LOCAL_DIGITS));
        row.global().ifPresent(global -> {
            fields.put("conditionA", Numbers.round(global.A(), GLOBAL_DIGITS));
            fields.put(
                    "conditionB",
                    global.B().map(B -> Numbers.round(B, GLOBAL_DIGITS)).orElse(null));
        });
        fields.put("basisDigits", local.kept().basis());
        fields.put("projectorDigits", local.kept().projectors());
        fields.put("doubleDigits", local.kept().stiffness());
        fields.put("massDigits", local.kept().mass());
        fields.put("eigenvalueDigits", row.eigenvalueDigits().orElse(null));
        fields.put("precision", local.precision());
        return fields;
    }

    private boolean hasGlobal() {
        return lab.rows().stream().anyMatch(row -> row.global().isPresent());
    }

    private String title() {
        Row first = lab.rows().get(0);
        return first.of().mesh().cellCount() == 1
                ? name
                : name + "; the local figures are for its thinnest cell"
                        + (varies(Row::cell) ? "" : ", number " + first.cell());
    }

    private Table conditions() {
        var headers = new ArrayList<>(List.of("H", "G", "stiffness", "mass"));
        if (hasGlobal()) {
            headers.addAll(List.of("global A", "global B"));
        }
        return table("Condition numbers", headers, row -> {
            LocalConditioning local = row.local();
            var cells = new ArrayList<String>();
            List.of(local.H(), local.G(), local.stiffness(), local.mass()).forEach(value -> cells.add(brief(value)));
            if (hasGlobal()) {
                cells.add(row.global().map(found -> brief(found.A())).orElse(""));
                cells.add(row.global()
                        .map(found -> found.B().map(ConditioningOutput::brief).orElse("singular"))
                        .orElse(""));
            }
            return cells;
        });
    }

    private Table digits() {
        List<String> headers = List.of("basis values", "projectors", "stiffness", "mass", "eigenvalues");
        return table("Digits that double keeps", headers, row -> {
            LocalConditioning.Kept kept = row.local().kept();
            var cells = new ArrayList<String>();
            List.of(kept.basis(), kept.projectors(), kept.stiffness(), kept.mass())
                    .forEach(digits -> cells.add(Numbers.fixed(digits, 1)));
            cells.add(row.eigenvalueDigits()
                    .map(digits -> Numbers.fixed(digits, 1))
                    .orElse(""));
            return cells;
        });
    }

    /** A table whose first columns tell the rows apart. */
    private Table table(String title, List<String> headers, Function<Row, List<String>> figures) {
        var keys = new LinkedHashMap<String, Function<Row, String>>();
        lab.parameter().ifPresent(parameter -> keys.put(parameter, ConditioningOutput::value));
        keys.put("k", row -> String.valueOf(row.method().degree()));
        keys.put("basis", ConditioningOutput::basis);
        compared().forEach(option -> keys.put(option.flag(), row -> row.method().text(option)));
        return new Table(
                title,
                Stream.concat(keys.keySet().stream(), headers.stream()).toList(),
                lab.rows().stream()
                        .map(row -> Stream.concat(
                                        keys.values().stream().map(key -> key.apply(row)), figures.apply(row).stream())
                                .toList())
                        .toList());
    }

    /** The options other than the bases in which the rows differ. */
    private List<Option<?>> compared() {
        return Option.ofMethod().stream()
                .filter(option -> !option.equals(Option.BASIS) && !option.equals(Option.WORKING_BASIS))
                .filter(option -> varies(row -> row.method().text(option)))
                .toList();
    }

    private boolean varies(Function<Row, Object> property) {
        return lab.rows().stream().map(property).distinct().count() > 1;
    }

    /** The first is the one that stands alone: against a parameter the condition, and against k the digits. */
    private List<Figure> figures() {
        var figures = new ArrayList<Figure>();
        figures.add(plot(Axis.linear("right digits"), row -> row.local().kept().stiffness())
                .figure("Digits of the local stiffness matrix in double."));
        figures.add(
                plot(Axis.linear("right digits"), row -> row.eigenvalueDigits().orElse(Double.NaN))
                        .figure("Digits of the eigenvalues in double."));
        figures.add(conditionPlot("H", row -> Optional.of(row.local().H()))
                .figure("The Gram matrix of the working basis."));
        figures.add(
                conditionPlot("the stiffness", row -> Optional.of(row.local().stiffness()))
                        .figure("The local stiffness matrix, without the constants."));
        if (hasGlobal()) {
            figures.add(
                    lab.parameter().isPresent() ? 0 : figures.size(),
                    conditionPlot("the global A", row -> row.global().map(GlobalConditioning::A))
                            .figure("The assembled stiffness matrix, without its kernel."));
        }
        if (lab.rows().stream()
                .anyMatch(row -> row.global().flatMap(GlobalConditioning::B).isPresent())) {
            figures.add(conditionPlot("the global B", row -> row.global().flatMap(GlobalConditioning::B))
                    .figure("The assembled mass matrix, where it is definite."));
        }
        return figures;
    }

    private Plot conditionPlot(String matrix, Function<Row, Optional<BigDecimal>> condition) {
        return plot(
                Axis.log("condition of " + matrix),
                row -> condition.apply(row).map(BigDecimal::doubleValue).orElse(Double.NaN));
    }

    /** Against the parameter, if there is one, and else against k. */
    private Plot plot(Axis axis, ToDoubleFunction<Row> value) {
        boolean positive = lab.rows().stream()
                .allMatch(row -> row.of().value().filter(t -> t.signum() > 0).isPresent());
        var plot = new Plot(new Axis(lab.parameter().orElse("k"), positive), axis);
        boolean byDegree =
                lab.parameter().isPresent() && varies(row -> row.method().degree());
        var curves = new LinkedHashMap<String, Curve>();
        for (Row row : lab.rows()) {
            int k = row.method().degree();
            curves.computeIfAbsent((byDegree ? "k = " + k + ", " : "") + basis(row) + options(row), plot::series)
                    .point(row.of().value().map(BigDecimal::doubleValue).orElse((double) k), value.applyAsDouble(row));
        }
        return plot;
    }

    private String options(Row row) {
        return compared().stream()
                .map(option -> ", " + option + " " + row.method().text(option))
                .collect(Collectors.joining());
    }

    private static String value(Row row) {
        return Numbers.plain(row.of().value().orElseThrow().doubleValue());
    }

    /** Where the worst row loses its digits, and what would keep them. */
    private String advice() {
        Row worst = lab.rows().stream()
                .min(Comparator.comparingDouble(ConditioningOutput::kept))
                .orElseThrow();
        int k = worst.method().degree();
        if (kept(worst) >= ENOUGH) {
            return "Double keeps at least " + (int) kept(worst) + " digits in every row, so nothing needs to change.";
        }
        Row best = lab.rows().stream()
                .filter(row -> row.method().degree() == k && row.of().equals(worst.of()))
                .max(Comparator.comparingDouble(ConditioningOutput::kept))
                .orElseThrow();
        return "At "
                + lab.parameter().map(t -> t + " = " + value(worst) + " and ").orElse("") + "k = " + k + " with the "
                + basis(worst) + " basis" + options(worst) + ", double keeps " + (int) kept(worst)
                + " digits, and loses most in " + weakestStage(worst) + ": "
                + remedy(worst, kept(best) >= kept(worst) + 1 ? best : null) + ".";
    }

    private static String remedy(Row worst, @Nullable Row better) {
        if (better != null) {
            String option = better.basis().equals(worst.basis())
                    ? "--working-basis " + better.workingBasis()
                    : "--basis " + better.basis();
            return option + " keeps " + (int) kept(better) + ", and --digits gives as many as you ask for";
        }
        return worst.basis().equals("monomial") || worst.workingBasis().equals("monomial")
                ? "try --basis orthonormal, or use --digits"
                : "the cells' shape or the coefficients are the cause, so change those or use --digits";
    }

    private static String weakestStage(Row row) {
        LocalConditioning.Kept kept = row.local().kept();
        double local = Math.min(kept.stiffness(), kept.mass());
        double[] digits = {
            16, kept.basis(), kept.projectors(), local, row.eigenvalueDigits().orElse(local)
        };
        List<String> stages = List.of(
                "building the basis",
                "solving for the projectors",
                "forming the local matrices",
                "solving the assembled eigenproblem");
        int weakest = 0;
        for (int stage = 1; stage < stages.size(); stage++) {
            if (digits[stage] - digits[stage + 1] > digits[weakest] - digits[weakest + 1]) {
                weakest = stage;
            }
        }
        return stages.get(weakest);
    }

    /** The digits at the end: of the local stiffness matrix or of the eigenvalues, whichever has fewer. */
    private static double kept(Row row) {
        double stiffness = row.local().kept().stiffness();
        return Math.min(stiffness, row.eigenvalueDigits().orElse(stiffness));
    }

    private static String basis(Row row) {
        return row.basis()
                + (row.workingBasis().equals(row.basis()) ? "" : " (computed in " + row.workingBasis() + ")");
    }

    private static String brief(BigDecimal condition) {
        return Numbers.scientific(condition, GLOBAL_DIGITS);
    }
}
