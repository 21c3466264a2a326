package vemref.task.certify.chapter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.Text;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.experiment.PaperTables;
import vemref.task.certify.order.OrderStudy;
import vemref.task.study.ErrorTables;
import vemref.task.study.Series;
import vemref.task.study.StudyPictures;

/** The paper's Tables 1 to 8 beside ours, and what a reader needs to know to compare them. */
public record TablesChapter(CertificationRun run, PaperTables results) implements Chapter {
    private static final int TABLES = 8;
    private static final int MISPRINT_SIZE = 32;

    @Override
    public List<Claim> claims() {
        return results.claims();
    }

    @Override
    public List<OrderStudy.Result> orders() {
        return results.orders();
    }

    @Override
    public Map<String, Object> fields() {
        var tables = new ArrayList<>(
                IntStream.rangeClosed(1, TABLES).mapToObj(this::table).toList());
        tables.addAll(List.of(readings(), shares()));
        return ResultTables.fields(tables);
    }

    @Override
    public void draw(Section section) {
        section.paragraph(
                "The paper compares its three stabilizations on the unit square, for k = 1 and k = 4. Its squares can be built"
                        + " again, so Tables 3 and 7 are held to its numbers. Its other meshes were not published; there ours are of the"
                        + " same kinds and sizes, the orders are asserted, and the magnitudes can be compared.");
        for (int number = 1; number <= TABLES; number++) {
            PaperTables.Entry first = results.entries(number, Variant.SCALAR).get(0);
            Table table = table(number);
            Section place = first.isComparable() ? section : section.details(Text.plain(table.title()));
            place.table(table).command(commands(number));
        }
        section.paragraph("Our digits are cut off, like the paper's. " + ErrorTables.LEGEND);
        explainNumbers(section.section("reading", "How the tables were computed"));
        explainHighDegree(section.section("high-degree", "What the tables show for k = 4"));
        Section orders = section.section("unstabilized", "The orders without mass stabilization");
        orders.paragraph(Text.marked("The orders of the `scalar` and `diagonal` rows are those of [Test 1](#test1)."));
        OrderTables.draw(orders, results.orders(), "relative error");
    }

    private void explainNumbers(Section section) {
        section.paragraph(Text.marked(
                "The paper leaves a few things unsaid, as any paper must, and its tables are precise enough to"
                        + " settle them. They hold **relative** errors, though the text defines absolute ones, with the digits **cut off**."
                        + " Their columns are the eigenvalues **1, 3, 4 and 6** of the sorted discrete spectrum, which matters only where a"
                        + " double eigenvalue splits. And they follow `--preset paper-tables`, which differs from the text in choices that"
                        + " its theory leaves free. Changing any one of these loses the agreement:"));
        section.table(readings());
        double singular = results.entries(3, Variant.NON_STABILIZED).stream()
                .mapToDouble(entry -> entry.distance() / entry.printed().doubleValue())
                .max()
                .orElseThrow();
        section.paragraph(
                Text.marked(
                        "The `non stab` rows of Table 3 agree to " + Numbers.scientific(singular, 2) + " of their size"
                                + " rather than to the last digit. The mass matrix is singular there, and the paper used a dense solver on it."));
        PaperTables.Entry misprint = entry(4, Variant.NON_STABILIZED, MISPRINT_SIZE, 3);
        PaperTables.Entry neighbour = entry(4, Variant.DIAGONAL, MISPRINT_SIZE, 3);
        section.paragraph(Text.marked("One entry looks like a slip of the pen. Table 4 prints " + printed(misprint)
                + " for `non stab`"
                + " at h = 1/32 in its second column, beside " + printed(neighbour)
                + " for `diagonal`. On our mesh the two differ by a"
                + " factor of "
                + Numbers.fixed(misprint.ours().magnitude() / neighbour.ours().magnitude(), 2) + ", not of 10, so we"
                + " read its exponent as −4."));
        var ratios = results.entries().stream()
                .filter(entry -> !entry.isComparable()
                        && entry.setup().k() == 1
                        && entry.ours().counts())
                .mapToDouble(entry -> entry.ours().magnitude() / entry.printed().doubleValue())
                .sorted()
                .toArray();
        section.paragraph("On the unpublished meshes, for k = 1, half of our errors lie between "
                + Numbers.fixed(ratios[ratios.length / 4], 2) + " and "
                + Numbers.fixed(ratios[3 * ratios.length / 4], 2)
                + " times the printed ones.");
    }

    private void explainHighDegree(Section section) {
        section.paragraph(Text.marked(
                "**Round-off.** Table 7 differs from our run in double-double by the paper's round-off, which it"
                        + " discusses itself. In the `scalar` rows that is "
                        + Numbers.scientific(entry(7, Variant.SCALAR, 8, 1).distance(), 2)
                        + " for the first eigenvalue at h = 1/8 and "
                        + Numbers.scientific(entry(7, Variant.SCALAR, 64, 1).distance(), 2)
                        + " at h = 1/64. We allow 2e-10 at h = 1/8, then 2e-8 (N/64)², and 1e-12 in the `diagonal` rows."
                        + " [The true errors](#plateau) run on beneath."));
        var first = new Series(results.entries(7, Variant.SCALAR).stream()
                .filter(entry -> entry.number() == 1)
                .map(PaperTables.Entry::ours)
                .toList());
        section.paragraph(Text.marked(
                "**The order.** Without round-off, the `scalar` error of the first eigenvalue falls with the order "
                        + ErrorTables.order(first.order())
                        + " on the paper's squares, not 8. The theorem stands: these meshes are pre-asymptotic,"
                        + " and [finer, tiled ones](#test1-3) show 8, at errors that double precision cannot see. For k = 3 the same holds, more"
                        + " mildly."));
        section.paragraph(Text.marked(
                "**The errors above 0.1** in the `diagonal` rows are not errors of the physical modes. That stabilization"
                        + " gives every degree of freedom a mass of at least h², so functions that the projection does not see get low"
                        + " eigenvalues on coarse meshes and take the places in the list. They rise as h⁻² and leave, as the theory says they"
                        + " must. `eigen` names such modes as suspect:"));
        section.table(shares());
        Setup setup = PaperTables.SPURIOUS;
        String mesh = setup.mesh(PaperTables.COARSEST);
        section.figures(StudyPictures.of(mesh, run.mesh(mesh), run.settings(setup.settings()), 2));
        section.command(run.command("eigen " + mesh, setup.settings()));
    }

    private PaperTables.Entry entry(int table, Variant variant, int n, int number) {
        return results.entries(table, variant).stream()
                .filter(entry -> entry.n() == n && entry.number() == number)
                .findFirst()
                .orElseThrow();
    }

    /** The paper's rows with ours beside each entry, and then those of the default method. */
    private Table table(int number) {
        var headers = new ArrayList<>(List.of("stabilization", "1/h"));
        PaperTables.COLUMNS.forEach(column -> headers.addAll(List.of("λ" + column + " paper", "λ" + column + " ours")));
        var rows = new LinkedHashMap<String, List<String>>();
        for (PaperTables.Entry entry : results.entries()) {
            if (entry.table() == number) {
                String ours = Numbers.scientific(entry.cut(), 6);
                row(rows, entry.setup().variant(), entry.n())
                        .addAll(List.of(printed(entry), ErrorTables.marked(ours, entry.ours())));
            }
        }
        List<PaperTables.Entry> scalar = results.entries(number, Variant.SCALAR);
        for (PaperTables.Entry entry : scalar) {
            String standard = Numbers.scientific(entry.standard().magnitude(), 6);
            row(rows, Variant.DEFAULT, entry.n()).addAll(List.of("", ErrorTables.marked(standard, entry.standard())));
        }
        Setup setup = scalar.get(0).setup();
        return new Table(
                "Table " + number + ": " + setup.meshes() + ", k = " + setup.k(), headers, List.copyOf(rows.values()));
    }

    private static List<String> row(Map<String, List<String>> rows, Variant variant, int n) {
        return rows.computeIfAbsent(variant + " " + n, key -> new ArrayList<>(List.of(variant.toString(), "" + n)));
    }

    private String commands(int number) {
        List<PaperTables.Entry> entries = results.entries(number, Variant.SCALAR);
        Setup setup = entries.get(0).setup();
        String sizes = entries.stream().map(entry -> "" + entry.n()).distinct().collect(Collectors.joining(","));
        return Stream.of(Variant.SCALAR, Variant.DIAGONAL, Variant.NON_STABILIZED, Variant.DEFAULT)
                .map(variant -> run.command(
                        "study " + setup.meshes() + " --sizes " + sizes,
                        PaperTables.options(new Setup(setup.meshes(), variant, setup.k()))))
                .collect(Collectors.joining("\n"));
    }

    private Table readings() {
        return ResultTables.of(
                "Ways to read the tables",
                List.of("reading", "entries reproduced", "of"),
                results.readings(),
                reading -> List.of(reading.description(), "" + reading.reproduced(), "" + reading.entries()));
    }

    private Table shares() {
        return ResultTables.of(
                "The stabilization's shares on 8 × 8 squares, diagonal, k = 4",
                List.of("λ/π²", "share of the energy", "share of the mass", "suspect"),
                results.spurious().modes(),
                mode -> List.of(
                        Numbers.significant(mode.value().doubleValue() / (Math.PI * Math.PI), 9),
                        Numbers.significant(mode.energyShare(), 4),
                        Numbers.significant(mode.massShare(), 4),
                        mode.isSuspect() ? "yes" : "no"));
    }

    private static String printed(PaperTables.Entry entry) {
        return Numbers.scientific(entry.printed(), 6);
    }
}
