package vemref.task.certify.chapter;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Variant;
import vemref.task.certify.experiment.Benchmarks;

/** The benchmarks on graded meshes. */
public record GradedChapter(CertificationRun run, Benchmarks results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public Map<String, Object> fields() {
        return ResultTables.fields(List.of(steps(), values()));
    }

    @Override
    public Map<String, Figure> highlights() {
        return Map.of("graded", figure());
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                "Squares that halve towards the singular point need no transition cells, since a hanging node is just"
                        + " one more vertex of a polygon. Each layer divides the singularity's error by a fixed factor, and so does each"
                        + " degree the error of the other cells. With three layers for each degree, the digits grow in proportion to k.");
        section.figures(OrdersChapter.portraits(run, "lshape:graded:5", Variant.DEFAULT.settings(4)));
        section.figures(List.of(figure())).table(steps());
        section.command(results.steps().get(results.steps().size() - 1).command());
        Section digits = section.section("benchmarks", "The published digits");
        Benchmarks.Value first = results.disputed();
        digits.note(Text.plain("Two values are in print for the first Neumann eigenvalue of the L-shape. We find "
                + Numbers.significant(first.computed(), 13) + ". Cohen and Duruflé's "
                + first.known().formula() + " is "
                + Numbers.fixed(Math.abs(first.units()), 1) + " units of its last digit from that, and Dauge's "
                + Benchmarks.DAUGE_FIRST
                + " is " + Numbers.fixed(Math.abs(first.unitsFrom(Benchmarks.DAUGE_FIRST)), 1) + "."));
        digits.table(values());
        digits.command(results.values().stream()
                .map(Benchmarks.Value::command)
                .distinct()
                .collect(Collectors.joining("\n")));
    }

    private Figure figure() {
        var plot = new Plot(Axis.linear("k, with 3k layers"), Axis.log("relative error of λ1"));
        var curve = plot.series("");
        results.steps().forEach(step -> curve.point(step.k(), step.error()));
        return plot.figure("The first Dirichlet eigenvalue of the L-shape on graded meshes, against Jones's value.");
    }

    private Table steps() {
        return ResultTables.of(
                "The first Dirichlet eigenvalue of the L-shape",
                List.of("k", "layers", "unknowns", "relative error"),
                results.steps(),
                step -> List.of(
                        "" + step.k(), "" + step.layers(), "" + step.unknowns(), Numbers.scientific(step.error(), 3)));
    }

    private Table values() {
        return ResultTables.of(
                "The benchmarks",
                List.of("problem", "eigenvalue", "computed", "reference", "digits", "units of the last", "source"),
                results.values(),
                value -> List.of(
                        value.problem(),
                        "" + value.number(),
                        Numbers.significant(value.computed(), value.digits() + 2),
                        Numbers.plain(value.known().value(value.digits() + 2)),
                        "" + value.digits(),
                        Numbers.fixed(Math.abs(value.units()), 2),
                        value.known().source()));
    }
}
