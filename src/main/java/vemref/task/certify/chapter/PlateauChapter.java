package vemref.task.certify.chapter;

import java.util.List;
import java.util.Map;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.experiment.Plateau;
import vemref.task.study.ErrorTables;

/** The paper's round-off at k = 4, and the true errors beneath it. */
public record PlateauChapter(CertificationRun run, Plateau results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public Map<String, Object> fields() {
        return ResultTables.fields(List.of(table()));
    }

    @Override
    public Map<String, Figure> highlights() {
        return Map.of("plateau", figure(Variant.SCALAR, false));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                "For k = 4 the paper's errors stop falling near 1e-9 and then rise, and it names conditioning as the"
                        + " cause. That is right. With more digits the same discrete problem goes on converging beneath the plateau. A"
                        + " plain run in double meets a plateau of its own, whose height depends on the order of its sums. Taking each"
                        + " mode's energy cell by cell, as vem does, lowers it without more digits.");
        section.figures(List.of(figure(Variant.SCALAR, true), figure(Variant.DIAGONAL, true)));
        section.table(table());
        section.command(run.command(
                "study square:quad --sizes 8,16,32,64,128 --count 1",
                Variant.SCALAR.settings(4).with(Setup.EXTENDED)));
    }

    private Figure figure(Variant variant, boolean withDouble) {
        Plot plot = ErrorTables.plot("relative error of λ1");
        var truth = plot.series("without round-off").slope(8, "8");
        var paper = plot.series("the paper");
        List<Plateau.Row> rows = results.rows().stream()
                .filter(row -> row.setup().k() == 4 && row.setup().variant() == variant)
                .toList();
        for (Plateau.Row row : rows) {
            truth.point(1.0 / row.n(), row.error().doubleValue());
            row.printed().ifPresent(printed -> paper.point(1.0 / row.n(), printed.doubleValue()));
        }
        if (withDouble) {
            var plain = plot.series("double, assembled");
            var refined = plot.series("double, cell by cell");
            rows.forEach(row -> row.solved().ifPresent(solved -> {
                plain.point(1.0 / row.n(), solved.plain());
                refined.point(1.0 / row.n(), solved.refined());
            }));
        }
        return plot.figure("The first eigenvalue on squares for k = 4, with the " + variant + " stabilization.");
    }

    private Table table() {
        return ResultTables.of(
                "The relative error of the first eigenvalue on squares",
                List.of(
                        "stabilization",
                        "k",
                        "N",
                        "the paper",
                        "double, assembled",
                        "double, cell by cell",
                        "double-double",
                        "tiled",
                        "second implementation"),
                results.rows(),
                row -> List.of(
                        row.setup().variant().toString(),
                        "" + row.setup().k(),
                        "" + row.n(),
                        row.printed()
                                .map(printed -> Numbers.scientific(printed, 6))
                                .orElse(""),
                        row.solved()
                                .map(solved -> Numbers.scientific(solved.plain(), 3))
                                .orElse(""),
                        row.solved()
                                .map(solved -> Numbers.scientific(solved.refined(), 3))
                                .orElse(""),
                        row.solved()
                                .map(solved ->
                                        Numbers.scientific(solved.extended().abs(), 6))
                                .orElse(""),
                        Numbers.scientific(row.tiled().abs(), 6),
                        Numbers.scientific(row.reference(), row.reference().precision())));
    }
}
