package vemref.task.adapt;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.EstimatedEigenproblem;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.problem.precision.Precision;
import vemref.task.adapt.Adaptation.End;
import vemref.task.adapt.Adaptation.Step;
import vemref.task.known.KnownEigenvalue;
import vemref.task.modes.EstimateOutput;
import vemref.task.modes.MeshOutput;
import vemref.task.picture.FunctionPictures;
import vemref.task.picture.MeshPicture;

/**
 * What {@code adapt} shows.
 *
 * @param source of the first mesh
 * @param known the continuous problem's eigenvalues from the lowest on, as far as they are known
 */
public record AdaptOutput(MeshSource source, Settings settings, Adaptation.Result result, List<KnownEigenvalue> known)
        implements Output {
    private static final int DOUBLE_DIGITS_SHOWN = 12;
    private static final int MODES_DRAWN = 6;

    @Override
    public Map<String, Object> fields() {
        var fields = new LinkedHashMap<String, Object>(fields(lastStep()));
        fields.put("steps", result.steps().stream().map(this::fields).toList());
        fields.put("stoppedBy", Option.text(result.end()));
        Regularity regularity = Regularity.of(mesh());
        fields.put("gammaStar", regularity.least(Regularity.Ratio.STAR));
        fields.put("gammaEdge", regularity.least(Regularity.Ratio.EDGE));
        fields.put("mesh", source.name());
        fields.put("method", result.problem().method().fields());
        fields.putAll(result.last().fields());
        fields.put("warnings", warnings());
        return fields;
    }

    @Override
    public String text() {
        return title() + "\n" + result.last().description() + "\n\n" + table().text();
    }

    @Override
    public List<String> warnings() {
        var warnings = new ArrayList<>(result.problem().warnings(precision().digitsAskedFor()));
        List<Spectrum.Mode> modes = lastStep().modes();
        if (modes.size() > result.adaptation().count()) {
            warnings.add("The eigenvalue 0 is exact on every mesh, so --count was raised to " + modes.size() + ".");
        }
        if (modes.stream().anyMatch(Spectrum.Mode::isSuspect)
                || result.last().result().spectrum().mixed().stream().anyMatch(position -> position <= modes.size())) {
            warnings.add("On the last mesh the stabilization dominates a mode, which is probably spurious. Raise"
                    + " --unknowns, or use --preset high-order.");
        }
        String stopped = "Stopped at " + lastStep().unknowns() + " unknowns";
        switch (result.end()) {
            case ROUND_OFF ->
                warnings.add(stopped + ", since the estimate has fallen below the eigenvalues' round-off. Use"
                        + " --precision to go on.");
            case STEPS ->
                warnings.add(stopped + ", after " + Adaptation.MOST_STEPS + " steps. Raise --bulk, or go on from the"
                        + " mesh that --out saves.");
            case FAILURE -> warnings.add(stopped + ", since the next mesh failed. " + result.failure());
            case UNKNOWNS -> {
                if (lastStep().estimate() > result.adaptation().tolerance()
                        && result.adaptation().tolerance() > 0) {
                    warnings.add(stopped + ", with the estimate still above --tolerance. Raise --unknowns.");
                }
            }
            case TOLERANCE -> {}
        }
        return warnings;
    }

    @Override
    public boolean passed() {
        return result.end() != End.FAILURE;
    }

    @Override
    public void write(Path file) {
        switch (WholeFile.extension(file)) {
            case "html" -> page().write(file);
            case "csv" -> WholeFile.write(file, table().csv());
            case "tex" -> WholeFile.write(file, table().latex());
            default -> MeshOutput.of(mesh(), source.name() + ", adapted").write(file);
        }
    }

    private Map<String, Object> fields(Step step) {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("unknowns", step.unknowns());
        fields.put("cells", step.cells());
        fields.put("eigenvalues", eigenvalues(step));
        fields.put("estimate", EstimateOutput.rounded(step.estimate()));
        step.error(known).ifPresent(error -> fields.put("error", EstimateOutput.rounded(error)));
        return fields;
    }

    private Table table() {
        boolean hasErrors = result.steps().get(0).error(known).isPresent();
        int digits = precision().isPlainDouble()
                ? DOUBLE_DIGITS_SHOWN
                : precision().digitsAskedFor().orElse(result.last().arithmetic().digits());
        var headers = new ArrayList<>(List.of("step", "cells", "unknowns", "estimate"));
        if (hasErrors) {
            headers.addAll(List.of("error", "estimate/error"));
        }
        IntStream.rangeClosed(1, lastStep().modes().size()).forEach(i -> headers.add("λ" + i));
        var rows = new ArrayList<List<String>>();
        for (Step step : result.steps()) {
            var row = new ArrayList<String>();
            IntStream.of(rows.size(), step.cells(), step.unknowns()).forEach(n -> row.add(String.valueOf(n)));
            row.add(Numbers.scientific(step.estimate(), 3));
            if (hasErrors) {
                OptionalDouble error = step.error(known);
                row.add(error.isEmpty() ? "" : Numbers.scientific(error.getAsDouble(), 3));
                row.add(error.isEmpty() ? "" : Numbers.significant(step.estimate() / error.getAsDouble(), 3));
            }
            eigenvalues(step).forEach(value -> row.add(Numbers.significant(value, digits)));
            rows.add(row);
        }
        return new Table("", headers, rows);
    }

    private Page page() {
        var page = new Page("Adaptive refinement of " + source.name());
        page.opening().paragraph(title());
        warnings().forEach(warning -> page.opening().note(Text.plain(warning)));
        int k = result.problem().method().degree();
        var plot = new Plot(Axis.log("unknowns N"), Axis.log("sum over the modes"));
        Curve estimates = plot.series("estimate η²").slope(-k, "−" + k);
        result.steps().forEach(step -> estimates.point(step.unknowns(), step.estimate()));
        if (result.steps().get(0).error(known).isPresent()) {
            Curve errors = plot.series("error |λₕ − λ|");
            result.steps()
                    .forEach(step ->
                            errors.point(step.unknowns(), step.error(known).orElse(Double.NaN)));
        }
        EstimatedEigenproblem.Result last = result.last().result();
        page.section("convergence", "Convergence")
                .largeFigure(plot.large().figure("The optimal rate is N to the power −k."))
                .table(table())
                .command(command());
        page.section("mesh", "The last mesh")
                .figures(List.of(
                        MeshPicture.of(mesh()).figure(lastStep().cells() + " cells"),
                        new EstimateOutput(mesh(), last.estimate()).picture()));
        List<String> captions = IntStream.range(0, last.spectrum().modes().size())
                .mapToObj(i -> "λ" + (i + 1) + " = "
                        + Numbers.significant(last.spectrum().values().get(i), 8))
                .toList();
        page.section("modes", "The modes on it")
                .figures(FunctionPictures.of(last.spectrum().functions(), captions)
                        .subList(0, Math.min(MODES_DRAWN, last.modes().size())));
        return page;
    }

    private String command() {
        Adaptation asked = result.adaptation();
        return ("./vem adapt " + source.arguments() + " --count " + asked.count() + " --unknowns " + asked.unknowns()
                        + " --bulk " + Numbers.plain(asked.bulk()) + " --tolerance " + Numbers.plain(asked.tolerance())
                        + " " + settings)
                .strip();
    }

    private String title() {
        return source.name() + " " + result.problem().method() + ", adapted to "
                + lastStep().unknowns() + " unknowns";
    }

    private List<BigDecimal> eigenvalues(Step step) {
        return step.modes().stream()
                .map(mode -> precision().round(mode.value(), mode.value()))
                .toList();
    }

    private Step lastStep() {
        return result.steps().get(result.steps().size() - 1);
    }

    private Mesh mesh() {
        return result.problem().mesh();
    }

    private Precision precision() {
        return settings.precision();
    }
}
