package vemref.task.reference;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.files.WholeFile;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.Json;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.assembly.PointValues;
import vemref.problem.options.Settings;
import vemref.task.modes.FunctionFiles;
import vemref.task.modes.ProblemSummary;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/** What {@code reference} shows. */
public record ReferenceOutput(String domain, Settings settings, Reference reference) implements Output {
    /** More curves than this would hide each other, and more points would fill the screen. */
    private static final int MOST_CURVES = 6;

    private static final int MOST_POINTS = 12;

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put(
                "eigenvalues",
                Arrays.asList(IntStream.range(0, count())
                        .mapToObj(i -> eigenvalue(i).orElse(null))
                        .toArray()));
        fields.put("digits", reference.digits());
        fields.put("digitsAskedFor", Reference.digits(settings));
        reference.obstacle().ifPresent(reason -> fields.put("reason", reason));
        if (!reference.values().isEmpty()) {
            fields.put("values", reference.values());
        }
        fields.putAll(new ProblemSummary(reference.problem()).fields());
        fields.put("backend", Option.text(settings.backend()));
        fields.put(
                "singularPoints",
                reference.points().stream().map(ReferenceOutput::fields).toList());
        fields.put("steps", reference.steps().stream().map(this::fields).toList());
        fields.put("warnings", warnings());
        fields.put("command", command());
        return fields;
    }

    @Override
    public String text() {
        var heading = new ArrayList<>(List.of(title()));
        heading.addAll(new ProblemSummary(reference.problem()).lines());
        heading.add(verdict());
        return String.join("\n", heading) + "\n\n" + eigenvalues().text() + "\n" + steps().text()
                + (reference.points().isEmpty() || reference.points().size() > MOST_POINTS
                        ? ""
                        : "\n" + points().text());
    }

    @Override
    public List<String> warnings() {
        Problem problem = reference.problem();
        var warnings = new ArrayList<>(problem.mesh().warnings());
        warnings.addAll(problem.boundary().warnings());
        warnings.addAll(problem.equation().warnings());
        reference.obstacle().ifPresent(reason -> warnings.add(verdict() + " " + reason));
        return warnings;
    }

    @Override
    public boolean passed() {
        return reference.obstacle().isEmpty();
    }

    @Override
    public void write(Path file) {
        switch (WholeFile.extension(file)) {
            case "json" -> WholeFile.write(file, Json.of(fields()) + "\n");
            case "html" -> page().write(file);
            default ->
                FunctionFiles.write(
                        file, reference.modes(), title(), names(), reference.eigenvalues(), eigenvalues(), warnings());
        }
    }

    private static Map<String, Object> fields(SingularPoint point) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put(
                "point",
                List.of(point.point().x().doubleValue(), point.point().y().doubleValue()));
        fields.put("exponent", exponent(point));
        return fields;
    }

    private Map<String, Object> fields(ReferenceStep step) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("k", step.plan().degree());
        fields.put("coarseMesh", coarseMesh(step));
        fields.put("layers", step.layers());
        fields.put("cells", step.cells());
        fields.put("unknowns", step.unknowns());
        fields.put("precision", step.precision());
        fields.put("eigenvalues", step.eigenvalues().subList(0, count()));
        return fields;
    }

    private Page page() {
        var page = new Page("Eigenvalues of the continuous problem");
        page.opening().paragraph(title()).paragraph(verdict());
        warnings().forEach(warning -> page.opening().note(Text.plain(warning)));
        page.opening().table(eigenvalues()).command(command());
        List<String> captions = IntStream.range(0, count())
                .mapToObj(i -> "λ" + (i + 1) + " = " + shown(i))
                .toList();
        page.section("modes", "The modes").figures(FunctionPictures.of(reference.modes(), captions));
        ReferenceStep last = reference.lastStep();
        var mesh = page.section("mesh", "The last mesh")
                .figures(List.of(MeshPicture.of(reference.modes().mesh())
                        .figure(last.cells() + " cells of degree " + last.plan().degree() + ", with up to "
                                + last.layers() + " halvings towards a point")));
        if (!reference.points().isEmpty()) {
            mesh.table(points());
        }
        page.section("convergence", "Convergence")
                .figures(List.of(convergence(last)))
                .table(steps());
        return page;
    }

    private Figure convergence(ReferenceStep last) {
        var plot = new Plot(Axis.linear("degree k"), Axis.log("relative error"));
        plot.hollowMeans("estimated");
        IntStream.range(0, count())
                .filter(i -> reference.eigenvalues().get(i).signum() != 0)
                .limit(MOST_CURVES)
                .forEach(i -> {
                    var curve = plot.series("λ" + (i + 1));
                    for (ReferenceStep step :
                            reference.steps().subList(0, reference.steps().size() - 1)) {
                        curve.point(step.plan().degree(), change(last, step, i));
                    }
                    curve.point(
                            last.plan().degree(),
                            Confirmation.ownError(last.modes().get(i)),
                            true);
                });
        return plot.figure("Each step's distance from the last. The last step has its own estimate, from the"
                + " stabilization's energy and the round-off.");
    }

    /** With a column for each point at which values were asked for. */
    private Table eigenvalues() {
        var headers = new ArrayList<>(List.of("#", "eigenvalue"));
        settings.points(2).forEach(point -> headers.add("at " + PointValues.describe(point)));
        var rows = new ArrayList<List<String>>();
        for (int i = 0; i < count(); i++) {
            var row = new ArrayList<>(List.of("" + (i + 1), shown(i)));
            for (List<BigDecimal> values : reference.values()) {
                row.add(Numbers.plain(values.get(i)));
            }
            rows.add(row);
        }
        return new Table("", headers, rows);
    }

    /** Empty if it has no digit, unless it is zero to as many decimals as there are digits. */
    private Optional<BigDecimal> eigenvalue(int index) {
        return Optional.of(reference.eigenvalues().get(index))
                .filter(value -> value.signum() != 0
                        || value.scale() >= Reference.digits(settings)
                        || reference.lastStep().eigenvalues().get(index).signum() == 0);
    }

    private String shown(int index) {
        return eigenvalue(index).map(Numbers::plain).orElse("unknown");
    }

    private Table steps() {
        var rows = new ArrayList<List<String>>();
        List<ReferenceStep> steps = reference.steps();
        for (int s = 0; s < steps.size(); s++) {
            ReferenceStep step = steps.get(s);
            ReferenceStep before = steps.get(Math.max(0, s - 1));
            double change = IntStream.range(0, count())
                    .mapToDouble(i -> change(step, before, i))
                    .max()
                    .orElseThrow();
            rows.add(List.of(
                    "" + step.plan().degree(),
                    "" + coarseMesh(step),
                    "" + step.layers(),
                    "" + step.cells(),
                    "" + step.unknowns(),
                    "" + step.precision(),
                    s == 0 ? "" : Numbers.scientific(change, 2)));
        }
        return new Table(
                "Steps",
                List.of("k", "coarse mesh", "layers", "cells", "unknowns", "working digits", "relative change"),
                rows);
    }

    private Table points() {
        return new Table(
                "Singular points",
                List.of("x", "y", "exponent"),
                reference.points().stream()
                        .map(point -> List.of(
                                coordinate(point.point().x().doubleValue()),
                                coordinate(point.point().y().doubleValue()),
                                Numbers.plain(exponent(point))))
                        .toList());
    }

    private static String coordinate(double value) {
        return Numbers.plain(Numbers.round(BigDecimal.valueOf(value), 8).doubleValue());
    }

    private static BigDecimal exponent(SingularPoint point) {
        return Numbers.round(BigDecimal.valueOf(point.exponent()), 4);
    }

    private static int coarseMesh(ReferenceStep step) {
        return step.plan().bisected() ? 2 : 1;
    }

    private static double change(ReferenceStep step, ReferenceStep other, int index) {
        double size = Math.abs(step.eigenvalues().get(index).doubleValue());
        return size == 0 ? 0 : step.distance(other, index) / size;
    }

    private List<String> names() {
        return IntStream.rangeClosed(1, count()).mapToObj(i -> "mode " + i).toList();
    }

    private int count() {
        return reference.eigenvalues().size();
    }

    private String title() {
        return (domain + " " + settings).strip();
    }

    private String verdict() {
        return passed()
                ? reference.digits() + " digits of the continuous problem, confirmed by a second discretization."
                : reference.digits() == Reference.digits(settings)
                        ? "The eigenvalues have their digits, but the values at points have fewer than they should."
                        : "Only " + reference.digits() + " of the " + Reference.digits(settings) + " digits hold.";
    }

    private String command() {
        return ("./vem reference " + Choices.quoted(domain) + " --count " + count() + " " + settings).strip();
    }
}
