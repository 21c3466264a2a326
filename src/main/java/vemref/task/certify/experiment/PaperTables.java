package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import vemref.output.JsonObject;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.problem.eigen.Spectrum;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.known.KnownEigenvalue;
import vemref.task.known.ReferenceData;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;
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

    private static final List<Variant> STABILIZATIONS =
            List.of(Variant.SCALAR, Variant.DIAGONAL, Variant.NON_STABILIZED);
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

        Settings options() {
            return PaperTables.options(setup);
        }

        String oursShown() {
            return ours.marked(Numbers.scientific(cut(), 6));
        }

        String standardShown() {
            return standard.marked(Numbers.scientific(standard.magnitude(), 6));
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

    /** One of the paper's tables. Its first entry is of the first row, which has the scalar stabilization. */
    record Printed(Entry first, List<Entry> entries) {
        List<List<Entry>> rows() {
            return Lists.groups(entries, entry -> List.of(entry.setup, entry.n));
        }

        /** A row for each mesh, from which the errors of the default method are taken. */
        List<List<Entry>> meshes() {
            return Lists.filter(rows(), row -> row.get(0).setup.equals(first.setup));
        }
    }

    /** One way to read the paper, and how many of the entries that depend on it are then reproduced. */
    public record Reading(String description, long reproduced, int entries) {}

    /** A mode of the problem with spurious modes, and its eigenvalue over π². */
    record Share(Spectrum.Mode mode, double level) {}

    public static PaperTables run(CertificationRun run) {
        List<List<String>> rows =
                Lists.filter(ReferenceData.rows("paper-tables.tsv"), row -> run.isThorough() || !isCostly(row));
        List<Entry> entries = new ArrayList<>();
        run.map("the paper's tables", rows, row -> entries(run, row)).forEach(entries::addAll);
        return new PaperTables(entries, readings(run, entries), solve(run, SPURIOUS, COARSEST));
    }

    /** The rows for k = 4 on the finer unpublished meshes, which can be set beside ours but not checked. */
    private static boolean isCostly(List<String> row) {
        return !row.get(1).equals("quad") && row.get(2).equals("4") && Integer.parseInt(row.get(4)) > 2 * COARSEST;
    }

    private List<Entry> entries(int table, Variant variant) {
        return Lists.filter(entries, entry -> entry.table == table && entry.setup.variant() == variant);
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<Claim>();
        for (Variant variant : STABILIZATIONS) {
            String key = variant == Variant.NON_STABILIZED ? "singularRows" : "digitForDigit";
            claims.add(Claim.ofAll(key, entries(3, variant), Entry::agrees, variant));
        }
        for (Variant variant : STABILIZATIONS) {
            int telling = Lists.filter(entries(7, variant), Entry::isTelling).size();
            claims.add(Claim.ofAll("upToRoundOff", entries(7, variant), Entry::agrees, variant, telling));
        }
        List<Entry> squares = Lists.filter(entries, Entry::isComparable);
        List<Entry> large =
                Lists.filter(squares, e -> e.setup.variant() == Variant.DIAGONAL && e.printed.doubleValue() >= 0.1);
        int named = Lists.filter(large, Entry::suspect).size();
        int others = Lists.filter(squares, Entry::suspect).size() - named;
        boolean holds = named > 0 && named == large.size() && others == 0;
        claims.add(Claim.of("largeErrors", holds, named, large.size(), others));
        return claims;
    }

    private static List<Entry> entries(CertificationRun run, List<String> row) {
        var setup = new Setup("square:" + row.get(1), Variant.named(row.get(3)), Integer.parseInt(row.get(2)));
        int n = Integer.parseInt(row.get(4));
        Runs.Run ours = solve(run, setup, n);
        Runs.Run standard = solve(run, new Setup(setup.meshes(), Variant.DEFAULT, setup.k()), n);
        int table = Integer.parseInt(row.get(0));
        var entries = new ArrayList<Entry>();
        for (int number : COLUMNS) {
            var printed = new BigDecimal(row.get(5 + entries.size()));
            boolean suspect = ours.modes().get(number - 1).isSuspect();
            entries.add(
                    new Entry(table, setup, n, number, printed, error(ours, number), error(standard, number), suspect));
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
        List<Entry> exact = Lists.filter(entries, e -> e.table == 3 && e.setup.variant() != Variant.NON_STABILIZED);
        List<Entry> scalar = Lists.filter(exact, e -> e.setup.variant() == Variant.SCALAR);
        List<Entry> split =
                Lists.filter(entries, e -> e.setup.equals(SPURIOUS) && e.n == COARSEST && e.number % 3 == 0);
        Function<Entry, BigDecimal> ours = entry -> entry.ours.error();
        Function<Entry, BigDecimal> absolute =
                entry -> entry.ours.error().multiply(EXACT.get(entry.number - 1).value(20));
        var text = new Setup("square:quad", Variant.PAPER_TEXT, 1);
        Function<Entry, BigDecimal> asInText =
                e -> error(solve(run, text, e.n), e.number).error();
        Function<Entry, BigDecimal> previous =
                e -> error(solve(run, SPURIOUS, e.n), e.number - 1).error();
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
        Predicate<Entry> reproduced =
                entry -> error.apply(entry).abs().round(digits).compareTo(entry.printed) == 0;
        return new Reading(description, Lists.filter(entries, reproduced).size(), entries.size());
    }

    /** The error of an eigenvalue of the square, counted from 1. */
    static ErrorSample error(Runs.Run run, int number) {
        return ErrorSample.of(run, number - 1, EXACT.get(number - 1));
    }

    /** The page shows Tables 3 and 7 first, but results.json lists the paper's tables by their numbers. */
    @Override
    public JsonObject fields(List<Table> tables) {
        var ordered = new ArrayList<>(tables);
        ordered.subList(0, tables().size()).sort(Comparator.comparing(Table::title));
        return Experiment.super.fields(ordered);
    }

    List<Share> shares() {
        return Lists.map(spurious.modes(), mode -> new Share(mode, mode.value().doubleValue() / (Math.PI * Math.PI)));
    }

    List<Printed> tables() {
        return Lists.map(Lists.groups(entries, Entry::table), table -> new Printed(table.get(0), table));
    }

    /** The errors of the first eigenvalue on squares, which are drawn. */
    List<Entry> drawn() {
        return Lists.filter(entries, entry -> entry.isComparable() && entry.number == 1);
    }

    String agreeing() {
        return Claim.share(Lists.filter(entries, Entry::isComparable), Entry::agrees);
    }

    /** The largest relative distance from the rows of Table 3 that have a singular mass matrix. */
    double singular() {
        var rows = entries(3, Variant.NON_STABILIZED).stream();
        return rows.mapToDouble(e -> e.distance() / e.printed.doubleValue())
                .max()
                .orElseThrow();
    }

    /** The quartiles of our errors over the printed ones, for k = 1 on the unpublished meshes. */
    List<Double> quartiles() {
        List<Double> ratios =
                Lists.filter(entries, e -> !e.isComparable() && e.setup.k() == 1 && e.ours.counts()).stream()
                        .map(e -> e.ours.magnitude() / e.printed.doubleValue())
                        .sorted()
                        .toList();
        return List.of(ratios.get(ratios.size() / 4), ratios.get(3 * ratios.size() / 4));
    }

    /** The entry of Table 4 that appears to be a misprint, after the same entry under the diagonal stabilization. */
    List<Entry> misprint() {
        return Lists.filter(
                entries, e -> e.table == 4 && e.n == 32 && e.number == 3 && e.setup.variant() != Variant.SCALAR);
    }

    double misprintFactor() {
        return misprint().get(1).ours.magnitude() / misprint().get(0).ours.magnitude();
    }

    /** The first column of Table 7 under the scalar stabilization, from the coarsest mesh on. */
    List<Entry> plateau() {
        return Lists.filter(entries(7, Variant.SCALAR), entry -> entry.number == 1);
    }

    String plateauOrder() {
        return Series.text(new Series(Lists.map(plateau(), Entry::ours)).order());
    }
}
