package vemref.task.adapt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.mesh.Mesh;
import vemref.mesh.regularity.Regularity;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.problem.eigen.Spectrum;
import vemref.problem.estimate.EstimatedModes;
import vemref.problem.options.Origin;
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
 * @param origin names the first mesh
 * @param known the continuous problem's eigenvalues from the lowest on, as far as they are known
 */
public record AdaptOutput(Origin origin, Adaptation.AdaptiveRun result, List<KnownEigenvalue> known) implements Output {
    private static final int MODES_DRAWN = 6;

    @Override
    public JsonObject fields() {
        Regularity regularity = Regularity.of(mesh());
        return fields(lastStep())
                .with("steps", result.steps(), this::fields)
                .with("stoppedBy", Option.text(result.end()))
                .with("gammaStar", regularity.least(Regularity.Ratio.STAR))
                .with("gammaEdge", regularity.least(Regularity.Ratio.EDGE))
                .withAll(origin.fields())
                .with("method", result.problem().method().fields())
                .withAll(result.last().fields())
                .with("warnings", warnings());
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
                || result.last().result().spectrum().suspectSpan().stream()
                        .anyMatch(position -> position <= modes.size())) {
            warnings.add(
                    "A mode on the last mesh is probably spurious. Raise" + " --unknowns, or use --preset high-order.");
        }
        Doubts.of(result.last().result()).warning().ifPresent(warnings::add);
        String stopped = "Stopped at " + lastStep().unknowns() + " unknowns";
        switch (result.end()) {
            case ROUND_OFF ->
                warnings.add(stopped + ", since the estimate has fallen below the eigenvalues' round-off. Use"
                        + " --precision to go on.");
            case STEPS ->
                warnings.add(stopped + ", after " + Adaptation.MOST_STEPS + " steps. Raise --bulk, or go on from the"
                        + " mesh that --out saves.");
            case FAILURE ->
                warnings.add(stopped + ", since the problem could not be solved on the next mesh. " + result.failure());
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
    public Formats formats() {
        return MeshOutput.of(mesh(), origin.mesh() + ", adapted")
                .formats()
                .page(this::page)
                .table(this::table);
    }

    private JsonObject fields(Step step) {
        var fields = new JsonObject()
                .with("unknowns", step.unknowns())
                .with("cells", step.cells())
                .with("eigenvalues", eigenvalues(step))
                .with("estimate", EstimateOutput.rounded(step.estimate()));
        step.error(known).ifPresent(error -> fields.put("error", EstimateOutput.rounded(error)));
        return fields;
    }

    private Table table() {
        boolean hasErrors = result.steps().get(0).error(known).isPresent();
        int digits = precision().digitsShown(result.last());
        Function<Step, Optional<Double>> error =
                step -> step.error(known).stream().boxed().findFirst();
        var columns = Columns.of(result.steps())
                .add("step", result.steps()::indexOf)
                .add("cells", Step::cells)
                .add("unknowns", Step::unknowns)
                .add("estimate", step -> Numbers.scientific(step.estimate(), 3))
                .addIf(hasErrors, "error", step -> error.apply(step).map(e -> Numbers.scientific(e, 3)))
                .addIf(
                        hasErrors,
                        "estimate/error",
                        step -> error.apply(step).map(e -> Numbers.significant(step.estimate() / e, 3)));
        IntStream.range(0, lastStep().modes().size())
                .forEach(i -> columns.add(
                        "λ" + (i + 1),
                        step -> Numbers.significant(eigenvalues(step).get(i), digits)));
        return columns.table("");
    }

    private Page page() {
        Page page = origin.page("Adaptive refinement of " + origin.mesh(), List.of(title()), warnings());
        int k = result.problem().method().degree();
        int count = lastStep().modes().size();
        var plot = new Plot(
                Axis.log("unknowns N"), Axis.log(count == 1 ? "error of λ1" : "error, summed over λ1 to λ" + count));
        Curve estimates = plot.series("estimate η²").slope(-k, "slope −" + k);
        result.steps().forEach(step -> estimates.point(step.unknowns(), step.estimate()));
        if (result.steps().get(0).error(known).isPresent()) {
            Curve errors = plot.series("error |λₕ − λ|");
            result.steps()
                    .forEach(step ->
                            errors.point(step.unknowns(), step.error(known).orElse(Double.NaN)));
        }
        EstimatedModes last = result.last().result();
        page.section("convergence", "Convergence")
                .largeFigure(plot.large()
                        .figure("The triangle shows the optimal rate, at which the error falls like N to the power −"
                                + k + "."))
                .table(table());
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

    private String title() {
        return origin.mesh() + " " + result.problem().method() + ", adapted to "
                + lastStep().unknowns() + " unknowns";
    }

    /** A step's eigenvalues, rounded to the checked digits if there are any. */
    public List<BigDecimal> eigenvalues(Step step) {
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
        return origin.settings().precision();
    }
}
