package vemref.task.conditioning;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.files.WholeFile;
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

    private static final int LOCAL_DIGITS = 6;
    private static final int GLOBAL_DIGITS = 2;

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("rows", lab.rows().stream().map(ConditioningOutput::fields).toList());
        fields.put("cell", lab.cell());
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

    private boolean isMesh() {
        return lab.rows().stream().anyMatch(row -> row.global().isPresent());
    }

    private String title() {
        return name + (isMesh() ? "; the local figures are for its thinnest cell, number " + lab.cell() : "");
    }

    private Table conditions() {
        var headers = new ArrayList<>(List.of("k", "basis", "H", "G", "stiffness", "mass"));
        if (isMesh()) {
            headers.addAll(List.of("global A", "global B"));
        }
        var rows = new ArrayList<List<String>>();
        for (Row row : lab.rows()) {
            LocalConditioning local = row.local();
            var cells = new ArrayList<>(List.of(String.valueOf(row.method().degree()), variant(row)));
            List.of(local.H(), local.G(), local.stiffness(), local.mass()).forEach(value -> cells.add(brief(value)));
            if (isMesh()) {
                Optional<GlobalConditioning> global = row.global();
                cells.add(global.map(found -> brief(found.A())).orElse(""));
                cells.add(global.map(found ->
                                found.B().map(ConditioningOutput::brief).orElse("singular"))
                        .orElse(""));
            }
            rows.add(cells);
        }
        return new Table("Condition numbers", headers, rows);
    }

    private Table digits() {
        var rows = new ArrayList<List<String>>();
        for (Row row : lab.rows()) {
            LocalConditioning.Kept kept = row.local().kept();
            var cells = new ArrayList<>(List.of(String.valueOf(row.method().degree()), variant(row)));
            List.of(kept.basis(), kept.projectors(), kept.stiffness(), kept.mass())
                    .forEach(digits -> cells.add(Numbers.fixed(digits, 1)));
            cells.add(row.eigenvalueDigits()
                    .map(digits -> Numbers.fixed(digits, 1))
                    .orElse(""));
            rows.add(cells);
        }
        return new Table(
                "Digits that double keeps",
                List.of("k", "basis", "basis values", "projectors", "stiffness", "mass", "eigenvalues"),
                rows);
    }

    private List<Figure> figures() {
        return List.of(
                plot(Axis.linear("right digits"), row -> row.local().kept().stiffness())
                        .figure("Digits of the local stiffness matrix in double."),
                plot(Axis.linear("right digits"), row -> row.eigenvalueDigits().orElse(Double.NaN))
                        .figure("Digits of the eigenvalues in double."),
                plot(Axis.log("condition of H"), row -> row.local().H().doubleValue())
                        .figure("The Gram matrix of the working basis."),
                plot(
                                Axis.log("condition of the stiffness"),
                                row -> row.local().stiffness().doubleValue())
                        .figure("The local stiffness matrix, without the constants."));
    }

    private Plot plot(Axis axis, ToDoubleFunction<Row> value) {
        var plot = new Plot(Axis.linear("k"), axis);
        var curves = new LinkedHashMap<String, Curve>();
        for (Row row : lab.rows()) {
            curves.computeIfAbsent(variant(row), plot::series)
                    .point(row.method().degree(), value.applyAsDouble(row));
        }
        return plot;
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
                .filter(row -> row.method().degree() == k)
                .max(Comparator.comparingDouble(ConditioningOutput::kept))
                .orElseThrow();
        return "At k = " + k + " with the " + variant(worst) + " basis, double keeps " + (int) kept(worst)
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
                : "the cells' shape or the diffusion is the cause, so mend that or use --digits";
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

    private static String variant(Row row) {
        return row.basis()
                + (row.workingBasis().equals(row.basis()) ? "" : " (computed in " + row.workingBasis() + ")");
    }

    private static String brief(BigDecimal condition) {
        return Numbers.scientific(condition, GLOBAL_DIGITS);
    }
}
