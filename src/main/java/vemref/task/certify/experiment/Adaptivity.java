package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import vemref.base.Progress;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.SpaceKind;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.Table;
import vemref.output.plot.Axis;
import vemref.output.plot.Curve;
import vemref.output.plot.Plot;
import vemref.output.svg.Figure;
import vemref.problem.Problem;
import vemref.problem.options.Settings;
import vemref.task.adapt.Adaptation;
import vemref.task.adapt.Adaptation.Step;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.View;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.known.KnownEigenvalue;
import vemref.task.picture.MeshPicture;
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

    /** The two runs of a case. */
    record Comparison(
            Case of,
            List<Step> adaptive,
            List<Step> uniform,
            List<KnownEigenvalue> known,
            Figure mesh,
            String command) {
        double error(Step step) {
            return step.error(known).orElse(Double.NaN);
        }

        double errorRate() {
            return rate(later(), this::error);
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
                    .mapToDouble(step -> step.estimate() / error(step))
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

        /** The later steps, without those whose error lies below the last digit of the reference. */
        private List<Step> later() {
            return adaptive.stream()
                    .filter(step -> step.unknowns() >= LATER * last(adaptive).unknowns())
                    .filter(step -> step.error(known).isPresent())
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
        var claims = new ArrayList<Claim>();
        for (Comparison found : comparisons) {
            String name = found.of.title + ", " + found.of.label();
            claims.add(Claim.of(
                    "C10",
                    name + ": adapting gives the rate N^(−k), which uniform refinement does not.",
                    found.isOptimal() && found.beatsUniform(),
                    "The error has the rate %.2f and the estimate %.2f; on uniform meshes the estimate has %.2f, which tends to %.2f.",
                    found.errorRate(),
                    found.estimateRate(),
                    found.uniformRate(),
                    found.of.s));
        }
        claims.add(Claim.ofAll(
                "C10",
                "On the L-shape the ratio of estimate to error stays within a factor of four over the later steps.",
                comparisons.stream()
                        .filter(found -> found.of.domain.equals("lshape"))
                        .toList(),
                Comparison::hasSteadyRatio,
                "runs do so."));
        return claims;
    }

    @Override
    public void show(View view) {
        Section section = view.at("results");
        comparisons.stream()
                .collect(Collectors.groupingBy(found -> found.of.title, LinkedHashMap::new, Collectors.toList()))
                .forEach((title, runs) -> section.figures(List.of(figure(title, runs), runs.get(0).mesh)));
        section.table(view.recorded(table())).commands(comparisons.stream().map(Comparison::command));
    }

    private static Comparison compare(CertificationRun run, Case given) {
        String mesh = given.domain + ":quad:1";
        // Only the conforming space has an estimator, whatever space the other chapters are asked to use.
        Settings settings = run.settings(given.options.with(Option.K, given.k).with(Option.SIGMA, given.sigma()));
        settings = settings.method().isConforming() ? settings : settings.with(Option.SPACE, SpaceKind.CONFORMING);
        Problem problem = settings.problem(run.mesh(mesh));
        int unknowns = run.isThorough() ? 20_000 : 1000 * (1 + given.k);
        Adaptation.AdaptiveRun adaptive = new Adaptation(given.count, unknowns, Adaptation.DEFAULT_BULK, 0)
                .run(problem, settings.precision(), Progress.NONE);
        Adaptation.AdaptiveRun uniform =
                new Adaptation(given.count, unknowns / 2, 1, 0).run(problem, settings.precision(), Progress.NONE);
        return new Comparison(
                given,
                adaptive.steps(),
                uniform.steps(),
                KnownEigenvalue.of(given.domain, settings, given.count),
                MeshPicture.of(adaptive.problem().mesh())
                        .figure(given.title + ": the last mesh for " + given.label() + "."),
                "./vem adapt " + mesh + " --count " + given.count + " --unknowns " + unknowns + " " + settings);
    }

    private static Figure figure(String title, List<Comparison> comparisons) {
        var plot = new Plot(Axis.log("unknowns N"), Axis.log("error of the eigenvalues"));
        for (Comparison found : comparisons) {
            Curve adaptive = plot.series(found.of.label()).slope(-found.of.k, "−" + found.of.k);
            found.adaptive.forEach(step -> adaptive.point(step.unknowns(), found.error(step)));
            Curve uniform = plot.series(found.of.label());
            found.uniform.forEach(step -> uniform.point(step.unknowns(), found.error(step), true));
        }
        return plot.hollowMeans("uniform").figure(title + ": adaptive and uniform refinement.");
    }

    private Table table() {
        return Columns.of(comparisons)
                .add("problem", found -> found.of.title)
                .add("degree", found -> found.of.label())
                .add("N", found -> last(found.adaptive).unknowns())
                .add("error", found -> Numbers.scientific(found.error(last(found.adaptive)), 2))
                .add("error's rate", found -> Numbers.fixed(found.errorRate(), 2))
                .add("estimate's rate", found -> Numbers.fixed(found.estimateRate(), 2))
                .add(
                        "estimate/error",
                        found -> Numbers.fixed(found.ratios().getMin(), 0) + " to "
                                + Numbers.fixed(found.ratios().getMax(), 0))
                .add("uniform N", found -> last(found.uniform).unknowns())
                .add("uniform error", found -> Numbers.scientific(found.error(last(found.uniform)), 2))
                .add("uniform rate", found -> Numbers.fixed(found.uniformRate(), 2))
                .add("s", found -> Numbers.fixed(found.of.s, 2))
                .table("Rates p in N^(−p)");
    }

    private static Step last(List<Step> steps) {
        return steps.get(steps.size() - 1);
    }

    /** The least-squares p in value ∝ N^(−p); NaN for fewer than two steps. */
    private static double rate(List<Step> steps, ToDoubleFunction<Step> value) {
        return -Series.slope(steps, Step::unknowns, value);
    }
}
