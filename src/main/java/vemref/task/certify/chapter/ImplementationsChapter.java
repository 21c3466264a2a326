package vemref.task.certify.chapter;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.task.certify.Claim;
import vemref.task.certify.experiment.Implementations;

/** The two back ends against each other, and against a second implementation. */
public record ImplementationsChapter(Implementations results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public Map<String, Object> fields() {
        return ResultTables.fields(List.of(table()));
    }

    @Override
    public void draw(Section section) {
        section.paragraph(Text.marked(
                "Orders cannot tell the method from a slightly different one that converges as fast, but digits can."
                        + " These small problems cover every space, term and stabilization. Their eigenvalues were computed to 32 digits by a"
                        + " second implementation of the method, in Python and mpmath. Each is solved on the tuned back end and with"
                        + " `--backend library`, where EJML or Apfloat does the linear algebra and the eigensolver is dense. The two back ends"
                        + " share the element formulas and the numbering. A run may lose " + Implementations.LOSS
                        + " digits to round-off."));
        var plot = new Plot(Axis.linear("problems, by ascending distance"), Axis.log("relative distance"));
        List<Implementations.Row> inDouble =
                results.byDigits().values().iterator().next();
        add(plot.series("library back end"), inDouble, Implementations.Row::library);
        add(plot.series("second implementation"), inDouble, Implementations.Row::reference);
        section.figures(List.of(plot.figure("How far the tuned back end in double is from the others.")));
        section.list(claims().stream()
                .map(claim -> Text.plain(claim.text() + ": " + claim.evidence()))
                .toList());
        section.details(Text.plain("Every problem, and its command"))
                .table(table())
                .command(results.rows().stream()
                        .map(Implementations.Row::command)
                        .collect(Collectors.joining("\n")));
    }

    private static void add(
            Curve curve, List<Implementations.Row> rows, ToDoubleFunction<Implementations.Row> distance) {
        double[] sorted = rows.stream().mapToDouble(distance).sorted().toArray();
        for (int i = 0; i < sorted.length; i++) {
            curve.point(i + 1, sorted[i]);
        }
    }

    private Table table() {
        return ResultTables.of(
                "The relative distance of the tuned back end from the others",
                List.of("mesh", "options", "digits", "second implementation", "library back end"),
                results.rows(),
                row -> List.of(
                        row.mesh(),
                        row.arguments(),
                        "" + row.digits(),
                        Numbers.scientific(row.reference(), 2),
                        Numbers.scientific(row.library(), 2)));
    }
}
