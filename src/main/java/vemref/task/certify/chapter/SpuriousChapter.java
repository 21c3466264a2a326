package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.experiment.NoSpuriousModes;
import vemref.task.certify.order.OrderStudy;

/** The convergence of the solution operators, and the count of the eigenvalues. */
public record SpuriousChapter(CertificationRun run, NoSpuriousModes results) implements Chapter {
    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public List<OrderStudy.Result> orders() {
        return results.operators();
    }

    @Override
    public Map<String, Object> fields() {
        return ResultTables.fields(
                results.counts().stream().map(SpuriousChapter::table).toList());
    }

    @Override
    public void draw(Section section) {
        section.paragraph("T takes a source to its solution, and T_h to the discrete one. If T_h tends to T in norm, no"
                + " eigenvalue is lost and none is invented. The norm is measured from L² to H¹ on the span of the "
                + NoSpuriousModes.MODES
                + " lowest exact modes of the square, as the greatest error that any combination of"
                + " them suffers. That is a lower bound of the norm on all of L².");
        section.figures(OrdersChapter.portraits(run, "square:voronoi:8", Settings.DEFAULT));
        OrderTables.draw(section, results.operators(), "‖T − T_h‖ / ‖T‖");
        Section count = section.section("multiplicities", "Exactly m for multiplicity m");
        count.paragraph(
                "Each discrete eigenvalue is counted towards the exact one nearest to it. On the finest mesh every count"
                        + " must be the multiplicity, which is 3 for 50π² and 4 for 65π², and the farthest of them must be four times as near as on the mesh before.");
        results.counts()
                .forEach(counted -> count.details(Text.plain("Counts: " + counted.setup()))
                        .table(table(counted))
                        .command(counted.command()));
    }

    private static Table table(NoSpuriousModes.Count counted) {
        var headers = new ArrayList<>(List.of("λ/π²", "multiplicity"));
        counted.sizes().forEach(n -> headers.add("N = " + n));
        headers.add("farthest on the finest");
        return ResultTables.of(
                "Discrete eigenvalues nearest to each exact one on " + counted.setup(),
                headers,
                counted.clusters(),
                cluster -> {
                    var row = new ArrayList<>(List.of("" + cluster.level(), "" + cluster.multiplicity()));
                    cluster.counts().forEach(count -> row.add("" + count));
                    row.add(Numbers.scientific(cluster.spread(), 2));
                    return row;
                });
    }
}
