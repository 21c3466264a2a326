package vemref.task.modes;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import vemref.files.WholeFile;
import vemref.output.Json;
import vemref.output.Output;
import vemref.output.Page;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.problem.Problem;
import vemref.problem.assembly.Functions;
import vemref.problem.estimate.Estimate;
import vemref.problem.precision.Precision;

/** What {@code eigen} and {@code solve} share: a heading over one table, and functions to write. */
abstract class FunctionsOutput implements Output {
    private final Origin origin;
    private final Problem problem;
    private final String title;
    private final String arithmetic;
    private final ProblemSummary summary;

    FunctionsOutput(Origin origin, Problem problem, int unknowns, Precision.Outcome<?> outcome) {
        this.origin = origin;
        this.problem = problem;
        this.title =
                origin.mesh() + " " + problem.method() + ": " + problem.mesh().dimension() + "D, "
                        + counted(problem.mesh().cellCount(), "cell") + ", " + counted(unknowns, "unknown");
        this.arithmetic = outcome.description();
        this.summary = new ProblemSummary(problem);
    }

    abstract Table table();

    abstract Functions functions();

    abstract PointTable points();

    /** Solves the problem again in the same arithmetic, for the estimator. */
    abstract Estimate estimate();

    /** Lines that stand under the arithmetic. */
    List<String> remarks() {
        return summary.lines();
    }

    /** The JSON fields on the problem and the values at points. */
    final Map<String, Object> sharedFields() {
        var fields = new LinkedHashMap<>(summary.fields());
        fields.putAll(points().fields());
        return fields;
    }

    /** One for each function. */
    abstract List<String> names();

    /** One for each function, or none. */
    abstract List<BigDecimal> eigenvalues();

    @Override
    public final String text() {
        return text(table());
    }

    final String text(Table table) {
        return title + "\n" + arithmetic + "\n"
                + remarks().stream().map(line -> line + "\n").collect(Collectors.joining()) + "\n" + table.text()
                + points().text();
    }

    @Override
    public final void write(Path file) {
        write(file, fields(), table(), Optional.empty());
    }

    final void write(Path file, Map<String, Object> fields, Table table, Optional<EstimateOutput> estimate) {
        if (WholeFile.extension(file).equals("json")) {
            WholeFile.write(file, Json.of(fields) + "\n");
        } else {
            FunctionFiles.write(
                    file,
                    functions(),
                    title,
                    names(),
                    eigenvalues(),
                    page -> summarize(page, table, estimate.isPresent()),
                    estimate);
        }
    }

    private void summarize(Page page, Table table, boolean estimated) {
        (estimated ? origin.with("--estimate") : origin).open(page, warnings());
        page.opening().table(table);
        Section section = page.section("mesh", "The problem");
        if (!summary.lines().isEmpty()) {
            section.list(summary.lines().stream().map(Text::plain).toList());
        }
        section.figures(PartPictures.of(problem));
    }

    static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
