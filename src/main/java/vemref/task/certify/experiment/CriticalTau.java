package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import vemref.base.Progress;
import vemref.option.Option;
import vemref.output.Columns;
import vemref.output.Numbers;
import vemref.output.Section;
import vemref.output.plot.Axis;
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
import vemref.task.certify.order.ObservedOrder;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;
import vemref.task.study.Sweep;
import vemref.task.study.SweepOutput;

/** The end of Test 2: the first four eigenvalues for k = 1 on Voronoi meshes against τ, and the critical τ. */
public record CriticalTau(List<Family> families) implements Experiment {
    private static final List<Integer> SIZES = List.of(8, 16, 32, 64);
    private static final Sweep.Range RANGE = new Sweep.Range(0.01, 1000);
    private static final int STEPS = 11;
    private static final int COUNT = 4;

    /** The sweeps of one variant, one for each mesh. */
    public record Family(Setup setup, List<Integer> sizes, List<Sweep.Spectra> sweeps) {
        /** 1/τ of the critical τ against h. It lacks the meshes on which there is none. */
        public Series inverses() {
            var points = new ArrayList<ErrorSample>();
            for (int i = 0; i < sizes.size(); i++) {
                double h = 1.0 / sizes.get(i);
                sweeps.get(i)
                        .critical()
                        .ifPresent(tau ->
                                points.add(ErrorSample.of(h, BigDecimal.ONE.divide(tau, MathContext.DECIMAL64), 0)));
            }
            return new Series(points);
        }

        /** This is a rate and not a bound, so the tolerance holds on both sides. */
        Claim claim() {
            double order = inverses().order().orElse(Double.NaN);
            return Claim.of(
                    "C6",
                    "The critical τ on " + setup,
                    inverses().points().size() == sizes.size() && Math.abs(order - 2) <= ObservedOrder.tolerance(2),
                    "It grows as h to the power −%.2f.",
                    order);
        }
    }

    public static CriticalTau run(CertificationRun run) {
        var families = new ArrayList<Family>();
        for (Variant variant : run.isThorough() ? List.of(Variant.SCALAR, Variant.DEFAULT) : List.of(Variant.SCALAR)) {
            var setup = new Setup("square:voronoi", variant, 1);
            // For k = 1 the default differs from the paper's method only in σ, and is spared the costly finest mesh.
            List<Integer> sizes =
                    run.isThorough() && variant != Variant.DEFAULT ? SIZES : SIZES.subList(0, Series.FITTED);
            Settings options = run.settings(setup.settings());
            List<Sweep.Spectra> sweeps = run.map("the sweep over τ", sizes, n -> {
                var sweep = new Sweep(CertificationRun.source(setup.mesh(n)), options, Option.TAU, RANGE, STEPS, COUNT);
                return sweep.run(run.runs(), Progress.NONE);
            });
            families.add(new Family(setup, sizes, sweeps));
        }
        return new CriticalTau(families);
    }

    @Override
    public List<Claim> claims() {
        return families.stream().map(Family::claim).toList();
    }

    @Override
    public void show(View view) {
        view.at("portraits").figures(view.portraits("square:voronoi:8", Settings.DEFAULT));
        var growth = new Plot(Axis.log("h"), Axis.log("critical τ"));
        List<Sweep.Spectra> all =
                families.stream().flatMap(family -> family.sweeps.stream()).toList();
        var figures = new ArrayList<Figure>();
        for (var sweep : families.get(0).sweeps) {
            figures.add(SweepOutput.figure(sweep, sweep.sweep().mesh().name() + ", scalar."));
        }
        for (Family family : families) {
            Curve curve = growth.series(family.setup.variant().toString()).slope(-2, "−2");
            family.inverses().points().forEach(point -> curve.point(point.h(), 1 / point.magnitude()));
        }
        figures.add(growth.figure("The critical τ, with the predicted slope."));
        Section section = view.at("results").figures(figures);
        families.forEach(family -> section.table(Columns.of(family.inverses().points())
                .add("N", point -> Math.round(1 / point.h()))
                .add("critical τ", point -> Numbers.significant(1 / point.magnitude(), 3))
                .add("τh²", point -> Numbers.significant(point.h() * point.h() / point.magnitude(), 3))
                .table("The critical τ on " + family.setup)));
        Section details = section.details("Spectra and commands");
        for (var sweep : all) {
            details.table(SweepOutput.table(sweep))
                    .command(sweep.sweep().origin().command().orElse(""));
        }
        view.fields().with("sweeps", all, SweepOutput::fields);
    }
}
