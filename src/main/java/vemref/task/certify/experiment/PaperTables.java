package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.View;
import vemref.task.known.KnownEigenvalue;
import vemref.task.known.ReferenceData;
import vemref.task.study.ErrorSample;
import vemref.task.study.ErrorTables;
import vemref.task.study.Runs;
import vemref.task.study.Series;
import vemref.task.study.Study;

/** Test 2: the paper's Tables 1 to 8, each printed error beside ours. */
public record PaperTables(List<Entry> entries, List<Reading> readings, Runs.Run spurious) implements Experiment {
    /** How many eigenvalues of the square the paper computes. */
    static final int COUNT = 6;

    /** Which eigenvalues of the sorted discrete spectrum the four columns hold. */
    private static final List<Integer> COLUMNS = List.of(1, 3, 4, 6);

    /** The paper's unstabilized rows for k = 1 come from a dense solver on a singular pencil, and have this relative accuracy. */
    private static final double SINGULAR_TOLERANCE = 2e-5;

    /** The problem whose spurious modes are shown. */
    private static final Setup SPURIOUS = new Setup("square:quad", Variant.DIAGONAL, 4);

    private static final int COARSEST = 8;

    private static final MathContext CUT = new MathContext(6, RoundingMode.DOWN);

    /** The lowest Dirichlet eigenvalues of the square. */
    static final List<KnownEigenvalue> EXACT = Study.known("square", Settings.DEFAULT, COUNT);

    /**
     * One printed error.
     *
     * @param number of the eigenvalue, from 1
     * @param ours under the row's stabilization
     * @param standard under the default method
     * @param suspect whether our mode is one that the stabilization dominates
     */
    public record Entry(
            int table,
            Setup setup,
            int n,
            int number,
            BigDecimal printed,
            ErrorSample ours,
            ErrorSample standard,
            boolean suspect) {
        /** Our error with its digits cut off, as the paper's are. */
        public BigDecimal cut() {
            return ours.error().abs().round(CUT);
        }

        /** How far the printed error is from ours. */
        public double distance() {
            return ours.error().abs().subtract(printed).abs().doubleValue();
        }

        /** Whether the paper's meshes are known: its squares are. */
        public boolean isComparable() {
            return setup.meshes().equals("square:quad");
        }

        /** Whether the two agree as closely as the paper's own arithmetic allows. */
        public boolean agrees() {
            if (setup.k() > 1) {
                return distance() <= roundOff() + printed.ulp().doubleValue();
            }
            return setup.variant() == Variant.NON_STABILIZED
                    ? distance() <= SINGULAR_TOLERANCE * printed.doubleValue()
                    : cut().compareTo(printed) == 0;
        }

        /** Whether the printed error is the method's, rather than the paper's round-off. */
        boolean isTelling() {
            return printed.doubleValue() >= ErrorSample.MARGIN * roundOff();
        }

        /**
         * The round-off of Table 7, estimated from its finest rows, which contain only round-off: 2e-8 at h = 1/64, growing as
         * h⁻² like the condition number, and under 1e-12 with the diagonal stabilization.
         */
        public double roundOff() {
            return setup.variant() == Variant.DIAGONAL ? 1e-12 : n == COARSEST ? 2e-10 : 2e-8 * Math.pow(n / 64.0, 2);
        }
    }

    /** One way to read the paper, and how many of the entries that depend on it are then reproduced. */
    public record Reading(String description, long reproduced, int entries) {}

    public static PaperTables run(CertificationRun run) {
        List<List<String>> rows = ReferenceData.rows("paper-tables.tsv").stream()
                .filter(row -> run.isThorough() || !isCostly(row))
                .toList();
        List<Entry> entries = run.map("the paper's tables", rows, row -> entries(run, row)).stream()
                .flatMap(List::stream)
                .toList();
        return new PaperTables(entries, readings(run, entries), solve(run, SPURIOUS, COARSEST));
    }

    /** The rows for k = 4 on the finer unpublished meshes, which can be set beside ours but not checked. */
    private static boolean isCostly(List<String> row) {
        return !row.get(1).equals("quad") && row.get(2).equals("4") && Integer.parseInt(row.get(4)) > 2 * COARSEST;
    }

    private List<Entry> entries(int table, Variant variant) {
        return entries.stream()
                .filter(entry -> entry.table == table && entry.setup.variant() == variant)
                .toList();
    }

    /** The printed errors of 0.1 or more in the diagonal rows on squares. */
    private List<Entry> large() {
        return entries.stream()
                .filter(entry -> entry.isComparable() && entry.setup.variant() == Variant.DIAGONAL)
                .filter(entry -> entry.printed.doubleValue() >= 0.1)
                .toList();
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (int table : List.of(3, 7)) {
            for (Variant variant : List.of(Variant.SCALAR, Variant.DIAGONAL, Variant.NON_STABILIZED)) {
                List<Entry> rows = entries(table, variant);
                String how = table == 7
                        ? "up to the paper's round-off. In "
                                + rows.stream().filter(Entry::isTelling).count()
                                + " of them the printed error is ten times that or more; the others bound ours only from above."
                        : variant == Variant.NON_STABILIZED ? "to 2e-5 of their size." : "digit for digit.";
                claims.add(Claim.ofAll(
                        "C7", "Table " + table + ", " + variant, rows, Entry::agrees, "entries agree " + how));
            }
        }
        long named = large().stream().filter(Entry::suspect).count();
        long others = entries.stream()
                        .filter(entry -> entry.isComparable() && entry.suspect)
                        .count()
                - named;
        claims.add(Claim.of(
                "C9",
                "The errors above 0.1 in the diagonal rows of Tables 3 and 7 belong to suspect modes, and no others do",
                named > 0 && named == large().size() && others == 0,
                "%d of these %d modes are suspect, and %d of the other modes of the two tables.",
                named,
                large().size(),
                others));
        return claims;
    }

    private static List<Entry> entries(CertificationRun run, List<String> row) {
        var setup = new Setup("square:" + row.get(1), Variant.named(row.get(3)), Integer.parseInt(row.get(2)));
        int n = Integer.parseInt(row.get(4));
        Runs.Run ours = solve(run, setup, n);
        Runs.Run standard = solve(run, new Setup(setup.meshes(), Variant.DEFAULT, setup.k()), n);
        var entries = new ArrayList<Entry>();
        for (int column = 0; column < COLUMNS.size(); column++) {
            int i = COLUMNS.get(column) - 1;
            entries.add(new Entry(
                    Integer.parseInt(row.get(0)),
                    setup,
                    n,
                    i + 1,
                    new BigDecimal(row.get(5 + column)),
                    ErrorSample.of(ours, i, EXACT.get(i)),
                    ErrorSample.of(standard, i, EXACT.get(i)),
                    ours.modes().get(i).isSuspect()));
        }
        return entries;
    }

    /** The options of a row. Table 7 is compared entry by entry, so ours must be free of round-off there. */
    private static Settings options(Setup setup) {
        return setup.settings(
                setup.k() == 4 && setup.meshes().equals("square:quad") && setup.variant() != Variant.DEFAULT);
    }

    private static Runs.Run solve(CertificationRun run, Setup setup, int n) {
        return run.lowest(setup.mesh(n), options(setup), COUNT);
    }

    /** The reading that reproduces the tables, and those that differ from it in one point. */
    private static List<Reading> readings(CertificationRun run, List<Entry> entries) {
        List<Entry> exact = entries.stream()
                .filter(entry -> entry.table == 3 && entry.setup.variant() != Variant.NON_STABILIZED)
                .toList();
        List<Entry> scalar = exact.stream()
                .filter(entry -> entry.setup.variant() == Variant.SCALAR)
                .toList();
        List<Entry> split = entries.stream()
                .filter(entry -> entry.setup.equals(SPURIOUS) && entry.n == COARSEST && entry.number % 3 == 0)
                .toList();
        Function<Entry, BigDecimal> ours = entry -> entry.ours.error();
        Function<Entry, BigDecimal> absolute =
                entry -> entry.ours.error().multiply(EXACT.get(entry.number - 1).value(20));
        var text = new Setup("square:quad", Variant.PAPER_TEXT, 1);
        Function<Entry, BigDecimal> asInText = entry -> error(run, text, entry.n, entry.number);
        Function<Entry, BigDecimal> previous = entry -> error(run, SPURIOUS, entry.n, entry.number - 1);
        return List.of(
                reading("Table 3: relative errors, cut off, under paper-tables", exact, ours, CUT),
                reading("Table 3: absolute errors", exact, absolute, CUT),
                reading("Table 3: rounded, not cut off", exact, ours, new MathContext(CUT.getPrecision())),
                reading("Table 3, scalar: under paper-text", scalar, asInText, CUT),
                reading("Table 7, diagonal, h = 1/8: eigenvalues 3 and 6", split, ours, CUT),
                reading("Table 7, diagonal, h = 1/8: eigenvalues 2 and 5", split, previous, CUT));
    }

    private static Reading reading(
            String description, List<Entry> entries, Function<Entry, BigDecimal> error, MathContext digits) {
        long reproduced = entries.stream()
                .filter(entry -> error.apply(entry).abs().round(digits).compareTo(entry.printed) == 0)
                .count();
        return new Reading(description, reproduced, entries.size());
    }

    private static BigDecimal error(CertificationRun run, Setup setup, int n, int number) {
        return ErrorSample.of(solve(run, setup, n), number - 1, EXACT.get(number - 1))
                .error();
    }

    @Override
    public void show(View view) {
        view.at("figures").figures(List.of(figure(3), figure(7)));
        for (int number = 1; number <= 8; number++) {
            List<Entry> scalar = entries(number, Variant.SCALAR);
            Setup setup = scalar.get(0).setup;
            String sizes = scalar.stream().map(entry -> "" + entry.n).distinct().collect(Collectors.joining(","));
            Table table =
                    view.recorded(table(number, "Table " + number + ": " + setup.meshes() + ", k = " + setup.k()));
            Section place = scalar.get(0).isComparable()
                    ? view.at("tables")
                    : view.at("unpublished").details(table.title());
            place.table(table)
                    .commands(Stream.of(Variant.SCALAR, Variant.DIAGONAL, Variant.NON_STABILIZED, Variant.DEFAULT)
                            .map(variant -> options(new Setup(setup.meshes(), variant, setup.k())))
                            .map(options ->
                                    view.run().command("study " + setup.meshes() + " --sizes " + sizes, options)));
        }
        view.at("readings")
                .table(view.recorded(Columns.of(readings)
                        .add("reading", Reading::description)
                        .add("entries reproduced", Reading::reproduced)
                        .add("of", Reading::entries)
                        .table("Ways to read the tables")));
        Table shares = Columns.of(spurious.modes())
                .add("λ/π²", mode -> Numbers.significant(mode.value().doubleValue() / (Math.PI * Math.PI), 9))
                .add("share of the energy", mode -> Numbers.significant(mode.energyShare(), 4))
                .add("share of the mass", mode -> Numbers.significant(mode.massShare(), 4))
                .add("suspect", mode -> mode.isSuspect() ? "yes" : "no")
                .table("The stabilization's shares on 8 × 8 squares, diagonal, k = 4");
        view.at("shares")
                .table(view.recorded(shares))
                .figures(view.portraits(spurious.mesh(), view.run().settings(SPURIOUS.settings())))
                .commands(Stream.of(view.run().command("eigen " + spurious.mesh(), SPURIOUS.settings())));
        quoteNumbers(view);
    }

    private void quoteNumbers(View view) {
        double singular = entries(3, Variant.NON_STABILIZED).stream()
                .mapToDouble(entry -> entry.distance() / entry.printed.doubleValue())
                .max()
                .orElseThrow();
        double[] ratios = entries.stream()
                .filter(entry -> !entry.isComparable() && entry.setup.k() == 1 && entry.ours.counts())
                .mapToDouble(entry -> entry.ours.magnitude() / entry.printed.doubleValue())
                .sorted()
                .toArray();
        // The rows of a column are h = 1/8, 1/16, 1/32 and 1/64.
        Entry misprint = column(4, Variant.NON_STABILIZED, 3).get(2);
        Entry neighbour = column(4, Variant.DIAGONAL, 3).get(2);
        List<Entry> first = column(7, Variant.SCALAR, 1);
        view.put(
                        "agreeing",
                        Claim.share(entries.stream().filter(Entry::isComparable).toList(), Entry::agrees))
                .put("singular", Numbers.scientific(singular, 2))
                .put("misprint", Numbers.scientific(misprint.printed, 6))
                .put("neighbour", Numbers.scientific(neighbour.printed, 6))
                .put("factor", Numbers.fixed(misprint.ours.magnitude() / neighbour.ours.magnitude(), 2))
                .put("lowerQuartile", Numbers.fixed(ratios[ratios.length / 4], 2))
                .put("upperQuartile", Numbers.fixed(ratios[3 * ratios.length / 4], 2))
                .put("coarse", Numbers.scientific(first.get(0).distance(), 2))
                .put("fine", Numbers.scientific(first.get(3).distance(), 2))
                .put(
                        "order",
                        ErrorTables.order(
                                new Series(first.stream().map(Entry::ours).toList()).order()));
    }

    private List<Entry> column(int table, Variant variant, int number) {
        return entries(table, variant).stream()
                .filter(entry -> entry.number == number)
                .toList();
    }

    private Figure figure(int table) {
        Plot plot = ErrorTables.plot("relative error of λ1").hollowMeans("ours");
        for (Variant variant : List.of(Variant.SCALAR, Variant.DIAGONAL, Variant.NON_STABILIZED)) {
            Curve ours = plot.series(variant.toString());
            Curve printed = plot.series(variant.toString());
            for (Entry entry : column(table, variant, 1)) {
                ours.point(1.0 / entry.n, entry.ours.magnitude(), true);
                printed.point(1.0 / entry.n, entry.printed.doubleValue());
            }
        }
        return plot.figure(
                "Table " + table + ". The printed errors have filled markers, which hide ours where they agree.");
    }

    /** The paper's rows with ours beside each entry, and then the rows of the default method. */
    private Table table(int number, String title) {
        var headers = new ArrayList<>(List.of("stabilization", "1/h"));
        COLUMNS.forEach(column -> headers.addAll(List.of("λ" + column + " paper", "λ" + column + " ours")));
        var rows = new LinkedHashMap<String, List<String>>();
        BiFunction<Variant, Integer, List<String>> row = (variant, n) ->
                rows.computeIfAbsent(variant + " " + n, key -> new ArrayList<>(List.of(variant.toString(), "" + n)));
        entries.stream().filter(entry -> entry.table == number).forEach(entry -> {
            String ours = ErrorTables.marked(Numbers.scientific(entry.cut(), 6), entry.ours);
            row.apply(entry.setup.variant(), entry.n).addAll(List.of(Numbers.scientific(entry.printed, 6), ours));
        });
        for (Entry entry : entries(number, Variant.SCALAR)) {
            String standard = ErrorTables.marked(Numbers.scientific(entry.standard.magnitude(), 6), entry.standard);
            row.apply(Variant.DEFAULT, entry.n).addAll(List.of("", standard));
        }
        return new Table(title, headers, List.copyOf(rows.values()));
    }
}
