package vemref.task.certify.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.NoSpuriousModes;
import vemref.task.certify.OrderStudy;

/** The convergence of the solution operators, and the count of the eigenvalues. */
record SpuriousChapter(CertificationRun lab, NoSpuriousModes results) implements Chapter {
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
                results.censuses().stream().map(SpuriousChapter::table).toList());
    }

    @Override
    public void draw(Section section) {
        section.paragraph("T takes a source to its solution, and T_h to the discrete one. If T_h tends to T in norm, no"
                + " eigenvalue is lost and none is invented. The norm is measured from L² to H¹ on the span of the "
                + NoSpuriousModes.MODES
                + " lowest exact modes of the square, as the greatest error that any combination of"
                + " them suffers. That is a lower bound of the norm on all of L².");
        section.figures(OrdersChapter.portraits(lab, "square:voronoi:8", ""));
        OrderTables.draw(section, results.operators(), "‖T − T_h‖ / ‖T‖");
        Section count = section.section("multiplicities", "Exactly m for multiplicity m");
        count.paragraph(
                "Each discrete eigenvalue is counted towards the exact one nearest to it. On the finest mesh every count"
                        + " must be the multiplicity, which is 3 for 50π² and 4 for 65π².");
        results.censuses()
                .forEach(census -> count.details(Text.plain("Counts: " + census.setup()))
                        .table(table(census))
                        .command(census.command()));
    }

    private static Table table(NoSpuriousModes.Census census) {
        var headers = new ArrayList<>(List.of("λ/π²", "multiplicity"));
        census.sizes().forEach(n -> headers.add("N = " + n));
        headers.add("farthest on the finest");
        return ResultTables.of(
                "Discrete eigenvalues nearest to each exact one on " + census.setup(),
                headers,
                census.clusters(),
                cluster -> {
                    var row = new ArrayList<>(List.of("" + cluster.level(), "" + cluster.multiplicity()));
                    cluster.counts().forEach(count -> row.add("" + count));
                    row.add(Numbers.scientific(cluster.spread(), 2));
                    return row;
                });
    }
}
