package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import vemref.output.Numbers;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.known.KnownEigenvalue;
import vemref.task.study.ErrorSample;
import vemref.task.study.Lists;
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
            return Claim.of("benchmark", units() <= 1, number, problem, digits, shown(), units(), known.source());
        }
    }

    /** The first Dirichlet eigenvalue of the L-shape under one degree, with three layers for each degree. */
    public record Step(int k, int layers, int unknowns, double error) {}

    public static Benchmarks run(CertificationRun run) {
        var values = run.map("benchmarks", given -> values(run, given)).stream().flatMap(List::stream);
        return new Benchmarks(values.toList(), run.map("exponential convergence", DEGREES, k -> step(run, k)));
    }

    static List<Value> values(CertificationRun run, Case given) {
        int count = given.number("count");
        Settings options = run.settings(given.options());
        List<KnownEigenvalue> known = Study.known(given.setup().domain(), options, count);
        Runs.Run solved = run.lowest(given.mesh(), options, count);
        String problem = (given.setup().domain() + " " + given.setup().problem()).strip();
        String arguments = given.mesh() + " --count " + (count + solved.zeros()) + " " + options;
        var values = new ArrayList<Value>();
        for (int i = 0; i < count; i++) {
            int digits = Math.min(given.number("digits"), known.get(i).digits().orElse(Integer.MAX_VALUE));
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
        var claims = new ArrayList<>(Lists.map(values, Value::claim));
        double middle = steps.get(steps.size() / 2).error;
        double early = Math.log10(steps.get(0).error / middle);
        double late = Math.log10(middle / steps.get(steps.size() - 1).error);
        boolean holds = early >= 6 * LEAST_GAIN && late >= LEAST_SHARE * early && Double.isFinite(late);
        claims.add(Claim.of("exponential", holds, early, late, early * Math.log(14.0 / 8) / Math.log(4)));
        return claims;
    }

    private static Step step(CertificationRun run, int k) {
        Settings options = Variant.DEFAULT.settings(k).with(Setup.EXTENDED);
        Runs.Run solved = run.lowest("lshape:graded:" + 3 * k, options, 1);
        ErrorSample error = ErrorSample.of(
                solved, 0, Study.known("lshape", Settings.DEFAULT, 1).get(0));
        return new Step(k, 3 * k, solved.unknowns(), error.magnitude());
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
