package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.output.Numbers;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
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

    private static final List<Integer> DEGREES = List.of(2, 5, 8, 11, 14);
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
            String problem, int number, BigDecimal computed, KnownEigenvalue known, int digits, String arguments) {
        /** The distance from the reference, in units of its last digit that must agree. */
        public double units() {
            return unitsFrom(known.value(computed.precision()));
        }

        /** The same from another value. */
        public double unitsFrom(BigDecimal reference) {
            int exponent = reference.precision() - reference.scale();
            return computed.subtract(reference)
                    .abs()
                    .scaleByPowerOfTen(digits - exponent)
                    .doubleValue();
        }

        /** The computed value with two more digits than must agree. */
        BigDecimal shown() {
            return Numbers.round(computed, digits + 2);
        }

        BigDecimal reference() {
            return known.value(digits + 2);
        }

        Claim claim() {
            String text = "λ" + number + " of " + problem + " to " + digits + " digits";
            String evidence = "%s is %.2f units of the last digit from the reference (%s).";
            return Claim.of("C8", text, units() <= 1, evidence, shown(), units(), known.source());
        }
    }

    /** The first Dirichlet eigenvalue of the L-shape under one degree, with three layers for each degree. */
    public record Step(int k, int layers, int unknowns, double error) {}

    public static Benchmarks run(CertificationRun run) {
        List<Case> cases = List.of(
                new Case("checkerboard", 110, 10, checkerboard("0.01"), 3, 10),
                new Case("checkerboard", 52, 11, checkerboard("0.1"), 3, 10),
                new Case("lshape", 36, 13, Setup.NEUMANN, 9, 12),
                new Case("checkerboard", 28, 11, checkerboard("0.5"), 3, 10),
                new Case("checkerboard", 12, 11, checkerboard("1e-8"), 2, 10));
        var values = new ArrayList<>(run.flatMap("benchmarks", cases, benchmark -> values(run, benchmark)));
        values.sort(Comparator.comparing(Value::problem).reversed());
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

        String problem = (benchmark.domain + " " + benchmark.problem).strip();
        String arguments = mesh + " --count " + (benchmark.count + solved.zeros()) + " " + run.settings(options);
        var values = new ArrayList<Value>();
        for (int i = 0; i < benchmark.count; i++) {
            int digits = Math.min(benchmark.digits, known.get(i).digits().orElse(benchmark.digits));
            values.add(new Value(problem, i + 1, solved.value(i), known.get(i), digits, arguments));
        }
        return values;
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
        boolean holds = early >= 6 * LEAST_GAIN && late >= LEAST_SHARE * early && Double.isFinite(late);
        String text = "The error of the L-shape's first Dirichlet eigenvalue falls exponentially";
        String evidence = "The degrees 2 to 8 gain %.1f digits, and 8 to 14 gain %.1f. A power of k would gain %.1f.";
        claims.add(Claim.of("C8", text, holds, evidence, early, late, early * Math.log(14.0 / 8) / Math.log(4)));
        return claims;
    }

    private static Step step(CertificationRun run, int k) {
        Runs.Run solved =
                run.lowest("lshape:graded:" + 3 * k, Variant.DEFAULT.settings(k).with(Setup.EXTENDED), 1);
        KnownEigenvalue jones = Study.known("lshape", Settings.DEFAULT, 1).get(0);
        return new Step(
                k, 3 * k, solved.unknowns(), ErrorSample.of(solved, 0, jones).magnitude());
    }

    String agreeing() {
        return Claim.share(values, value -> value.units() <= 1);
    }

    IntSummaryStatistics required() {
        return values.stream().mapToInt(Value::digits).summaryStatistics();
    }

    double fromDauge() {
        return disputed().unitsFrom(DAUGE_FIRST);
    }
}
