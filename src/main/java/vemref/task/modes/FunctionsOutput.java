package vemref.task.modes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import vemref.mesh.Mesh;
import vemref.mesh.PointLocation;
import vemref.output.Columns;
import vemref.output.Formats;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Section;
import vemref.output.Table;
import vemref.problem.Problem;
import vemref.problem.assembly.DiscreteFunctions;
import vemref.problem.estimate.Estimate;
import vemref.problem.options.Origin;
import vemref.problem.precision.Precision;

/** What {@code eigen} and {@code solve} show: a heading, a table, and on request the error estimate. */
public record FunctionsOutput(
        Origin origin, Content content, List<PointLocation> points, Optional<EstimateOutput> estimate)
        implements Output {
    /** What differs between the two commands. */
    public interface Content {
        Precision.Outcome<?> outcome();

        int unknowns();

        /** The JSON fields that only this command has. */
        JsonObject fields();

        /** One row for each eigenvalue, or for each norm of the solution. */
        Columns<?> columns(Optional<Estimate> estimate);

        List<String> warnings();

        DiscreteFunctions<?> functions();

        /** One for each function, or none. */
        default List<BigDecimal> eigenvalues() {
            return List.of();
        }

        /** The functions' names, and their values at the points of {@code --at}. */
        PointTable points();

        /** Computes the error estimate, in the arithmetic of the result. */
        Estimate estimate();
    }

    /** The same result with its error estimate. */
    public FunctionsOutput withEstimate() {
        return estimate.isPresent() ? this : with(content.estimate());
    }

    /** The same result with an estimate that has been computed. */
    public FunctionsOutput with(Estimate computed) {
        var found = new EstimateOutput(problem().mesh(), computed);
        return new FunctionsOutput(origin.with("--estimate"), content, points, Optional.of(found));
    }

    @Override
    public JsonObject fields() {
        return content.fields()
                .with("unknowns", content.unknowns())
                .withAll(origin.fields())
                .with("method", problem().method().fields())
                .withIfPresent(
                        "enlargements", content.functions().enlargements().json())
                .withAll(content.outcome().fields())
                .withAll(new ProblemSummary(problem()).fields())
                .withAll(content.points().fields())
                .withAll(estimate.map(EstimateOutput::fields).orElse(Map.of()))
                .with("warnings", warnings());
    }

    @Override
    public String text() {
        var heading = new ArrayList<>(List.of(title(), content.outcome().description()));
        if (content instanceof EigenOutput eigen && eigen.precision().isChecked()) {
            String more =
                    problem().mesh().dimension() == 2 ? " For those of the continuous one, use vem reference." : "";
            heading.add("The digits are those of the discrete problem, on this mesh." + more);
        }
        heading.addAll(summary());
        return String.join("\n", heading) + "\n\n" + table().text()
                + content.points().text()
                + estimate.map(found -> "\n" + found.text() + "\n").orElse("");
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(content.warnings().stream(), points.stream().flatMap(point -> point.warnings().stream()))
                .toList();
    }

    @Override
    public Formats formats() {
        var files = new FunctionFiles(
                content.functions(), title(), content.points().names(), content.eigenvalues(), estimate);
        return files.formats().page(() -> page(files)).json(this);
    }

    private Page page(FunctionFiles files) {
        String kind = content instanceof EigenOutput ? "Eigenfunctions" : "Solution";
        Page page = origin.page(kind, List.of(title()), warnings());
        page.opening().table(table());
        Section section = page.section("mesh", "The problem");
        Optional.of(summary()).filter(lines -> !lines.isEmpty()).ifPresent(section::list);
        section.figures(new ProblemSummary(problem()).figures());
        return files.drawnOn(page);
    }

    /** The problem and the method as they were understood. */
    private List<String> summary() {
        var lines = new ArrayList<>(new ProblemSummary(problem()).lines());
        content.functions().enlargements().text().ifPresent(counts -> lines.add("enlargement " + counts));
        return lines;
    }

    private Problem problem() {
        return content.functions().discretization().problem();
    }

    private Table table() {
        return content.columns(estimate.map(EstimateOutput::estimate)).table("");
    }

    private String title() {
        Mesh mesh = problem().mesh();
        return origin.mesh() + " " + problem().method() + ": " + mesh.dimension() + "D, "
                + Numbers.counted(mesh.cellCount(), "cell") + ", " + Numbers.counted(content.unknowns(), "unknown");
    }
}
