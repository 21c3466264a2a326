package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Plot;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.Verdict;
import vemref.task.certify.View;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Runs;
import vemref.task.study.Study;

/** The singular benchmarks on graded meshes: their published digits, and the exponential convergence towards them. */
public record Benchmarks(List<Value> values, List<Step> steps) implements Experiment {
    /** The first Neumann eigenvalue of the L-shape as Dauge's benchmark 2DomA prints it. */
    public static final BigDecimal DAUGE_FIRST = new BigDecimal("1.47562182408");

    /**
     * If the error fell as a power of k, the degrees 8 to 14 would gain log(14/8) / log(8/2) = 0.4 of the digits that the
     * degrees 2 to 8 gain. If it falls exponentially they gain as many. The least share lies midway.
     */
    private static final double LEAST_SHARE = 0.7;

    private static final List<Integer> DEGREES = List.of(2, 4, 6, 8, 10, 12, 14);
    /** Three layers divide the singularity's error by 2⁴, so a degree should gain 1.2 digits. It must gain half of that. */
    private static final double LEAST_GAIN = 0.6;

    /**
     * Eigenvalues to be found to so many digits, or to all that are known if those are fewer. The layers make the
     * singularity's error 2^(−2r·layers), and k the error of the other cells, a tenth of the last digit or less.
     */
    record Case(String domain, int layers, int k, Choices problem, int count, int digits) {}

    /**
     * One eigenvalue beside its reference.
     *
     * @param digits how many must agree, to one unit in the last
     */
    public record Value(
            String problem, int number, BigDecimal computed, KnownEigenvalue known, int digits, String command) {
        /** The distance from the reference, in units of its last digit that must agree. */
        public double units() {
            return unitsFrom(known.value(computed.precision()));
        }

        /** The same from another value. */
        public double unitsFrom(BigDecimal reference) {
            int exponent = reference.precision() - reference.scale();
            return computed.subtract(reference)
                    .scaleByPowerOfTen(digits - exponent)
                    .doubleValue();
        }

        Claim claim() {
            return Claim.of(
                    "C8",
                    "λ" + number + " of " + problem + " to " + digits + " digits",
                    Math.abs(units()) <= 1,
                    "%s is %.2f units of the last digit from the reference (%s).",
                    computed.round(new MathContext(digits + 2)),
                    Math.abs(units()),
                    known.source());
        }
    }

    /** The first Dirichlet eigenvalue of the L-shape under one degree, with three layers for each degree. */
    public record Step(int k, int layers, int unknowns, double error, String command) {}

    public static Benchmarks run(CertificationRun run) {
        List<Case> cases = List.of(
                new Case("checkerboard", 110, 10, checkerboard("0.01"), 3, 10),
                new Case("checkerboard", 52, 11, checkerboard("0.1"), 3, 10),
                new Case("lshape", 36, 13, Setup.NEUMANN, 9, 12),
                new Case("checkerboard", 28, 11, checkerboard("0.5"), 3, 10),
                new Case("checkerboard", 12, 11, checkerboard("1e-8"), 2, 10));
        List<Value> values = run.map("benchmarks", cases, benchmark -> values(run, benchmark)).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Value::problem).reversed())
                .toList();
        return new Benchmarks(values, run.map("exponential convergence", DEGREES, k -> step(run, k)));
    }

    private static Choices checkerboard(String delta) {
        return Setup.NEUMANN.with(Option.DIFFUSION, "2=" + delta);
    }

    static List<Value> values(CertificationRun run, Case benchmark) {
        String mesh = benchmark.domain + ":graded:" + benchmark.layers;
        Settings options =
                Variant.DEFAULT.settings(benchmark.k).with(benchmark.problem).with(Setup.EXTENDED);
        List<KnownEigenvalue> known = Study.known(benchmark.domain, run.settings(options), benchmark.count);
        Runs.Run solved = run.lowest(mesh, options, benchmark.count);
        int zeros = run.settings(options).allNeumann() ? 1 : 0;
        return IntStream.range(0, benchmark.count)
                .mapToObj(i -> new Value(
                        (benchmark.domain + " " + benchmark.problem).strip(),
                        i + 1,
                        solved.modes().get(i).value(),
                        known.get(i),
                        Math.min(benchmark.digits, known.get(i).digits().orElse(benchmark.digits)),
                        run.command("eigen " + mesh + " --count " + (benchmark.count + zeros), options)))
                .toList();
    }

    /** The first Neumann eigenvalue of the L-shape, of which two versions are published. */
    public Value disputed() {
        return values.get(0);
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<>(values.stream().map(Value::claim).toList());
        double middle = steps.get(steps.size() / 2).error;
        double early = Math.log10(steps.get(0).error / middle);
        double late = Math.log10(middle / steps.get(steps.size() - 1).error);
        claims.add(Claim.of(
                "C8",
                "The error of the L-shape's first Dirichlet eigenvalue falls exponentially",
                early >= 6 * LEAST_GAIN && late >= LEAST_SHARE * early && Double.isFinite(late),
                "The degrees 2 to 8 gain %.1f digits, and 8 to 14 gain %.1f. A power of k would gain %.1f.",
                early,
                late,
                early * Math.log(14.0 / 8) / Math.log(4)));
        return claims;
    }

    private static Step step(CertificationRun run, int k) {
        String mesh = "lshape:graded:" + 3 * k;
        Settings options = Variant.DEFAULT.settings(k).with(Setup.EXTENDED);
        Runs.Run solved = run.lowest(mesh, options, 1);
        double error = ErrorSample.of(
                        solved, 0, Study.known("lshape", Settings.DEFAULT, 1).get(0))
                .magnitude();
        return new Step(k, 3 * k, solved.unknowns(), error, run.command("eigen " + mesh + " --count 1", options));
    }

    @Override
    public void show(View view) {
        view.at("portraits").figures(view.portraits("lshape:graded:5", Variant.DEFAULT.settings(4)));
        var plot = new Plot(Axis.linear("k, with 3k layers"), Axis.log("relative error of λ1")).large();
        steps.forEach(step -> plot.curve("").point(step.k, step.error));
        Table errors = Columns.of(steps)
                .add("k", Step::k)
                .add("layers", Step::layers)
                .add("unknowns", Step::unknowns)
                .add("relative error", step -> Numbers.scientific(step.error, 3))
                .table("The first Dirichlet eigenvalue of the L-shape");
        view.at("steps")
                .largeFigure(plot.figure("The first Dirichlet eigenvalue of the L-shape, against Jones's value."))
                .table(view.recorded(errors))
                .commands(steps.stream().map(Step::command));
        Table digits = Columns.of(values)
                .add("problem", Value::problem)
                .add("eigenvalue", Value::number)
                .add("computed", value -> Numbers.significant(value.computed, value.digits + 2))
                .add("reference", value -> Numbers.plain(value.known.value(value.digits + 2)))
                .add("digits", Value::digits)
                .add("units of the last", value -> Numbers.fixed(Math.abs(value.units()), 2))
                .add("source", value -> value.known.source())
                .table("The benchmarks");
        view.at("values").table(view.recorded(digits)).commands(values.stream().map(Value::command));
        Value first = disputed();
        var required = values.stream().mapToInt(Value::digits).summaryStatistics();
        view.put("agreeing", Claim.share(values, value -> value.claim().verdict() == Verdict.PASSED))
                .put("digits", required.getMin() + " to " + required.getMax())
                .put("first", Numbers.significant(first.computed, 13))
                .put("cohen", first.known.formula())
                .put("fromCohen", Numbers.fixed(Math.abs(first.units()), 1))
                .put("dauge", DAUGE_FIRST)
                .put("fromDauge", Numbers.fixed(Math.abs(first.unitsFrom(DAUGE_FIRST)), 1));
    }
}
