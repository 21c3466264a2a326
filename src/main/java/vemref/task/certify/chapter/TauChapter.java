package vemref.task.certify.chapter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.experiment.CriticalTau;
import vemref.task.study.ErrorTables;
import vemref.task.study.SweepOutput;

/** The sweep over τ. */
public record TauChapter(CertificationRun run, CriticalTau results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public Map<String, Object> fields() {
        return Map.of(
                "sweeps",
                results.families().stream()
                        .flatMap(family -> family.sweeps().stream())
                        .map(SweepOutput::fields)
                        .toList());
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                "A function that the projection Π⁰ does not see has an energy near σ and a mass near τh², and so"
                        + " belongs to an eigenvalue near σ/(τh²). As τ grows these come down through the spectrum. The critical τ is"
                        + " that at which the stabilization first carries more than half of the mass of one of the four lowest modes,"
                        + " for k = 1. It is found by bisection, and must grow as h⁻², within the tolerance on both sides.");
        section.figures(OrdersChapter.portraits(run, "square:voronoi:8", Settings.DEFAULT));
        var growth = new Plot(Axis.log("h"), Axis.log("critical τ"));
        var rows = new ArrayList<List<String>>();
        for (CriticalTau.Family family : results.families()) {
            var curve = growth.series(family.setup().variant().toString()).slope(-2, "−2");
            for (int i = 0; i < family.sizes().size(); i++) {
                int n = family.sizes().get(i);
                double tau = family.sweeps()
                        .get(i)
                        .critical()
                        .map(BigDecimal::doubleValue)
                        .orElse(Double.NaN);
                curve.point(1.0 / n, tau);
                rows.add(List.of(
                        family.setup().variant().toString(),
                        "" + n,
                        Numbers.plain(tau),
                        Numbers.significant(tau / (n * n), 3),
                        i == family.sizes().size() - 1
                                ? ErrorTables.order(family.inverses().order())
                                : ""));
            }
        }
        var figures = new ArrayList<Figure>();
        results.families()
                .get(0)
                .sweeps()
                .forEach(sweep -> figures.add(
                        SweepOutput.figure(sweep, sweep.sweep().mesh().name() + ", scalar.")));
        figures.add(growth.figure("The critical τ."));
        section.figures(figures)
                .table(new Table("The critical τ", List.of("variant", "N", "critical τ", "τh²", "order"), rows));
        for (CriticalTau.Family family : results.families()) {
            Section details = section.details(Text.plain("Spectra and commands: " + family.setup()));
            family.sweeps()
                    .forEach(sweep -> details.table(SweepOutput.table(sweep))
                            .command(sweep.sweep().origin().command().orElse("")));
        }
    }
}
