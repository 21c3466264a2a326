package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import vemref.base.Progress;
import vemref.mesh.Mesh;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.SpaceKind;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.task.adapt.Adaptation;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.known.KnownEigenvalue;
import vemref.task.picture.MeshPicture;
import vemref.task.study.Groups;
import vemref.task.study.Series;

/** Adaptive against uniform refinement, on three singular problems. */
public record Adaptivity(List<Comparison> comparisons) implements Experiment {
    /** The later steps are those with at least this share of the last one's unknowns. */
    private static final double LATER = 0.125;

    private static final double MOST_SPREAD = 4;

    /** A problem whose most singular mode is r^s at one point, so that uniform meshes give the rate N^(−s). */
    record Case(String title, String domain, Settings options, int count, double s, int k) {
        String label() {
            return "k = " + k + (sigma().equals(Parameter.ONE) ? "" : ", σ = " + sigma());
        }

        /** With σ = 1 and k = 3 the cells' errors have both signs, and their sum has no steady slope. */
        Parameter sigma() {
            return k < 3 ? Parameter.ONE : Parameter.of("10");
        }
    }

    /** One mesh of a run. Its error is NaN if it lies below the last digit of the reference. */
    record Step(int unknowns, double error, double estimate) {}

    /** The two runs of a case, and the last mesh of the adaptive one. */
    record Comparison(Case of, List<Step> adaptive, List<Step> uniform, Mesh mesh, String arguments) {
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
            double least = of.k - ObservedOrder.tolerance(of.k);
            return estimateRate() >= least && ratios().getCount() > 2 && ratios().getMin() > 1 && errorRate() >= least;
        }

        /** For k = 1 the smooth part's N^(−1) is so near N^(−s) that the uniform rate is still on its way down to s. */
        boolean beatsUniform() {
            double tolerance = ObservedOrder.tolerance(of.s);
            return uniformRate() >= of.s - tolerance && uniformRate() < (of.k == 1 ? estimateRate() : of.s + tolerance);
        }

        boolean hasSteadyRatio() {
            return ratios().getCount() > 2 && ratios().getMax() <= MOST_SPREAD * ratios().getMin();
        }

        Figure picture() {
            return MeshPicture.of(mesh).figure(of.title + ": the last mesh for " + of.label() + ".");
        }

        Claim claim() {
            String text = of.title + ", " + of.label()
                    + ": adapting gives the rate N^(−k), which uniform refinement does not.";
            String evidence =
                    "The error has the rate %.2f and the estimate %.2f; on uniform meshes the estimate has %.2f, which tends to %.2f.";
            boolean holds = isOptimal() && beatsUniform();
            return Claim.of("C10", text, holds, evidence, errorRate(), estimateRate(), uniformRate(), of.s);
        }

        /** The later steps, without those whose error lies below the last digit of the reference. */
        private List<Step> later() {
            double least = LATER * adaptive.get(adaptive.size() - 1).unknowns;
            return adaptive.stream()
                    .filter(step -> step.unknowns >= least && !Double.isNaN(step.error))
                    .toList();
        }
    }

    public static Adaptivity run(CertificationRun run) {
        Settings checkerboard = Settings.parse("--boundary neumann --diffusion 2=0.1");
        double s = 4 / Math.PI * Math.atan(Math.sqrt(0.1));
        var cases = new ArrayList<Case>();
        for (int k = 1; k <= 3; k++) {
            cases.add(new Case("L-shape", "lshape", Settings.DEFAULT, 1, 2 / 3.0, k));
            cases.add(new Case("Slit", "slit", Settings.DEFAULT, 1, 0.5, k));
            if (k < 3 || run.isThorough()) {
                cases.add(new Case("Checkerboard, δ = 0.1", "checkerboard", checkerboard, 3, s, k));
            }
        }
        return new Adaptivity(run.map("adapting", cases, given -> compare(run, given)));
    }

    @Override
    public List<Claim> claims() {
        var claims = new ArrayList<>(comparisons.stream().map(Comparison::claim).toList());
        String text =
                "On the L-shape the ratio of estimate to error stays within a factor of four over the later steps.";
        var lshape = comparisons.stream().filter(found -> found.of.domain.equals("lshape"));
        claims.add(Claim.ofAll("C10", text, lshape.toList(), Comparison::hasSteadyRatio, "runs do so."));
        return claims;
    }

    List<List<Comparison>> byProblem() {
        return Groups.of(comparisons, found -> found.of.title);
    }

    private static Comparison compare(CertificationRun run, Case given) {
        String mesh = given.domain + ":quad:1";
        // Only the conforming space has an estimator, whatever space the other chapters are asked to use.
        Settings settings = run.settings(given.options.with(Option.K, given.k).with(Option.SIGMA, given.sigma()));
        settings = settings.method().isConforming() ? settings : settings.with(Option.SPACE, SpaceKind.CONFORMING);
        Problem problem = settings.problem(run.mesh(mesh));
        int unknowns = run.isThorough() ? 20_000 : 1000 * (1 + given.k);
        var adaptive = new Adaptation(given.count, unknowns, Adaptation.DEFAULT_BULK, 0)
                .run(problem, settings.precision(), Progress.NONE);
        var uniform = new Adaptation(given.count, unknowns / 2, 1, 0).run(problem, settings.precision(), Progress.NONE);
        List<KnownEigenvalue> known = KnownEigenvalue.of(given.domain, settings, given.count);
        Function<Adaptation.AdaptiveRun, List<Step>> steps = found -> found.steps().stream()
                .map(step -> new Step(step.unknowns(), step.error(known).orElse(Double.NaN), step.estimate()))
                .toList();
        String arguments = mesh + " --count " + given.count + " --unknowns " + unknowns + " " + settings;
        return new Comparison(
                given,
                steps.apply(adaptive),
                steps.apply(uniform),
                adaptive.problem().mesh(),
                arguments);
    }

    /** The least-squares p in value ∝ N^(−p); NaN for fewer than two steps. */
    private static double rate(List<Step> steps, ToDoubleFunction<Step> value) {
        return -Series.slope(steps, Step::unknowns, value);
    }
}
