package vemref.task.adapt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        Spectrum last = result.last().result().spectrum();
        if (!last.suspects().isEmpty() || !last.suspectSpan().isEmpty()) {
            warnings.add("A mode on the last mesh is probably spurious. Raise --unknowns, or use --preset high-order.");
        }
        Doubts.of(result.last().result()).warning().ifPresent(warnings::add);
        double tolerance = result.adaptation().tolerance();
        String reason =
                switch (result.end()) {
                    case ROUND_OFF ->
                        "since the estimate has fallen below the eigenvalues' round-off. Use --precision to go on.";
                    case STEPS ->
                        "after " + Adaptation.MOST_STEPS
                                + " steps. Raise --bulk, or go on from the mesh that --out saves.";
                    case FAILURE -> "since the problem could not be solved on the next mesh. " + result.failure();
                    case UNKNOWNS, TOLERANCE -> "with the estimate still above --tolerance. Raise --unknowns.";
                };
        boolean asAsked = result.end() == End.UNKNOWNS || result.end() == End.TOLERANCE;
        if (!asAsked || (tolerance > 0 && lastStep().estimate() > tolerance)) {
            warnings.add("Stopped at " + lastStep().unknowns() + " unknowns, " + reason);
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
        return new JsonObject()
                .with("unknowns", step.unknowns())
                .with("cells", step.cells())
                .with("eigenvalues", eigenvalues(step))
                .with("estimate", EstimateOutput.rounded(step.estimate()))
                .withIfPresent("error", error(step).map(EstimateOutput::rounded));
    }

    private Optional<Double> error(Step step) {
        return step.error(known).stream().boxed().findFirst();
    }

    private Table table() {
        int digits = precision().digitsShown(result.last());
        var columns = Columns.of(result.steps())
                .add("step", result.steps()::indexOf)
                .add("cells", Step::cells)
                .add("unknowns", Step::unknowns)
                .add("estimate", step -> Numbers.scientific(step.estimate(), 3));
        if (error(result.steps().get(0)).isPresent()) {
            columns.add("error", step -> error(step).map(e -> Numbers.scientific(e, 3)));
            columns.add("estimate/error", step -> error(step).map(e -> Numbers.significant(step.estimate() / e, 3)));
        }
        for (int i : IntStream.range(0, lastStep().modes().size()).toArray()) {
            columns.add(
                    "λ" + (i + 1), step -> Numbers.significant(eigenvalues(step).get(i), digits));
        }
        return columns.table("");
    }

    private Page page() {
        Page page = origin.page("Adaptive refinement of " + origin.mesh(), List.of(title()), warnings());
        int k = result.problem().method().degree();
        int count = lastStep().modes().size();
        String summed = count == 1 ? "error of λ1" : "error, summed over λ1 to λ" + count;
        var plot = new Plot(Axis.log("unknowns N"), Axis.log(summed));
        Curve estimates = plot.series("estimate η²").slope(-k, "slope −" + k);
        result.steps().forEach(step -> estimates.point(step.unknowns(), step.estimate()));
        if (error(result.steps().get(0)).isPresent()) {
            Curve errors = plot.series("error |λₕ − λ|");
            result.steps()
                    .forEach(step -> errors.point(step.unknowns(), error(step).orElse(Double.NaN)));
        }
        String rate = "The triangle shows the optimal rate, at which the error falls like N to the power −" + k + ".";
        page.section("convergence", "Convergence")
                .largeFigure(plot.large().figure(rate))
                .table(table());
        EstimatedModes last = result.last().result();
        var cells = MeshPicture.of(mesh()).figure(lastStep().cells() + " cells");
        page.section("mesh", "The last mesh")
                .figures(List.of(cells, new EstimateOutput(mesh(), last.estimate()).picture()));
        List<String> captions = IntStream.range(0, count)
                .mapToObj(i -> "λ" + (i + 1) + " = "
                        + Numbers.significant(last.modes().get(i).value(), 8))
                .toList();
        var modes = FunctionPictures.of(last.spectrum().functions(), captions);
        page.section("modes", "The modes on it").figures(modes.subList(0, Math.min(MODES_DRAWN, count)));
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
