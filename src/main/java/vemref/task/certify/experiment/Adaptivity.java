package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.task.adapt.Adaptation;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.known.KnownEigenvalue;
import vemref.task.picture.MeshPicture;
import vemref.task.study.Lists;
import vemref.task.study.Series;

/** Adaptive against uniform refinement, on three singular problems. */
public record Adaptivity(List<Comparison> comparisons) implements Experiment {
    /** The later steps are those with at least this share of the last one's unknowns. */
    private static final double LATER = 0.125;

    private static final double MOST_SPREAD = 4;

    /** One mesh of a run. Its error is NaN if it lies below the last digit of the reference. */
    record Step(int unknowns, double error, double estimate) {}

    /**
     * The two runs of a case, and the last mesh of the adaptive one.
     *
     * @param s the power of the distance with which the most singular mode grows
     */
    record Comparison(Case of, double s, List<Step> adaptive, List<Step> uniform, Mesh mesh, String arguments) {
        String title() {
            return of.get("part");
        }

        int k() {
            return of.setup().k();
        }

        String label() {
            return "k = " + k()
                    + of.options()
                            .get(Option.SIGMA)
                            .map(sigma -> ", σ = " + sigma)
                            .orElse("");
        }

        double errorRate() {
            return rate(later(), Step::error);
        }

        double estimateRate() {
            return rate(later(), Step::estimate);
        }

        /** Between the last two meshes. It is the estimate's, since a uniform error may change its sign on the way. */
        double uniformRate() {
            return rate(uniform.subList(Math.max(0, uniform.size() - 2), uniform.size()), Step::estimate);
        }

        DoubleSummaryStatistics ratios() {
            return later().stream()
                    .mapToDouble(step -> step.estimate / step.error)
                    .summaryStatistics();
        }

        /** The estimate has the rate k and bounds the error, which has that rate too. */
        boolean isOptimal() {
            double least = k() - ObservedOrder.tolerance(k());
            return estimateRate() >= least && ratios().getCount() > 2 && ratios().getMin() > 1 && errorRate() >= least;
        }

        /** For k = 1 the smooth part's N^(−1) is so near N^(−s) that the uniform rate is still on its way down to s. */
        boolean beatsUniform() {
            double tolerance = ObservedOrder.tolerance(s);
            return uniformRate() >= s - tolerance && uniformRate() < (k() == 1 ? estimateRate() : s + tolerance);
        }

        boolean hasSteadyRatio() {
            return ratios().getCount() > 2 && ratios().getMax() <= MOST_SPREAD * ratios().getMin();
        }

        Figure picture() {
            return MeshPicture.of(mesh).figure(title() + ": the last mesh for " + label() + ".");
        }

        Claim claim() {
            boolean holds = isOptimal() && beatsUniform();
            return Claim.of("adaptiveRate", holds, title(), label(), errorRate(), estimateRate(), uniformRate(), s);
        }

        /** The later steps, without those whose error lies below the last digit of the reference. */
        private List<Step> later() {
            double least = LATER * adaptive.get(adaptive.size() - 1).unknowns;
            return Lists.filter(adaptive, step -> step.unknowns >= least && !Double.isNaN(step.error));
        }
    }

    public static Adaptivity run(CertificationRun run) {
        return new Adaptivity(run.map("adaptivity", given -> compare(run, given)));
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<>(Lists.map(comparisons, Comparison::claim));
        List<Comparison> lshape =
                Lists.filter(comparisons, found -> found.of.setup().domain().equals("lshape"));
        claims.add(Claim.ofAll("steadyRatio", lshape, Comparison::hasSteadyRatio));
        return claims;
    }

    List<List<Comparison>> byProblem() {
        return Lists.groups(comparisons, Comparison::title);
    }

    private static Comparison compare(CertificationRun run, Case given) {
        // Only the conforming space has an estimator, whatever space the other chapters are asked to use.
        Settings settings = run.settings(given.options());
        settings = settings.method().isConforming() ? settings : settings.with(Option.SPACE, SpaceKind.CONFORMING);
        Problem problem = settings.problem(run.mesh(given.mesh()));
        int count = given.number("count");
        int unknowns = run.isThorough() ? 20_000 : 1000 * (1 + given.setup().k());
        var adaptive = new Adaptation(count, unknowns, Adaptation.DEFAULT_BULK, 0)
                .run(problem, settings.precision(), Progress.NONE);
        var uniform = new Adaptation(count, unknowns / 2, 1, 0).run(problem, settings.precision(), Progress.NONE);
        List<KnownEigenvalue> known = KnownEigenvalue.of(given.setup().domain(), settings, count);
        Function<Adaptation.Step, Step> measured =
                step -> new Step(step.unknowns(), step.error(known).orElse(Double.NaN), step.estimate());
        List<Step> steps = Lists.map(adaptive.steps(), measured);
        String arguments = given.mesh() + " --count " + count + " --unknowns " + unknowns + " " + settings;
        Mesh last = adaptive.problem().mesh();
        double s = Case.value(given.get("s"));
        return new Comparison(given, s, steps, Lists.map(uniform.steps(), measured), last, arguments);
    }

    /** The least-squares p in value ∝ N^(−p); NaN for fewer than two steps. */
    private static double rate(List<Step> steps, ToDoubleFunction<Step> value) {
        return -Series.slope(steps, Step::unknowns, value);
    }
}
