package vemref.task.certify.experiment;

import java.util.ArrayList;
import java.util.List;
import vemref.base.Progress;
import vemref.option.Option;
import vemref.output.JsonObject;
import vemref.output.Table;
import vemref.output.svg.Figure;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Experiment;
import vemref.task.certify.Setup;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.study.Lists;
import vemref.task.study.Series;
import vemref.task.study.Sweep;
import vemref.task.study.SweepOutput;

/** The end of Test 2: the first four eigenvalues for k = 1 on Voronoi meshes against τ, and the critical τ. */
public record CriticalTau(List<Family> families) implements Experiment {

    private static final Sweep.Range RANGE = new Sweep.Range(0.01, 1000);
    private static final int STEPS = 11;
    private static final int COUNT = 4;

    /** The critical τ on the mesh with h = 1/n. */
    record Point(int n, double tau) {
        double h() {
            return 1.0 / n;
        }

        /** τh², which should tend to a constant. */
        double scaled() {
            return tau / n / n;
        }
    }

    /** The sweeps of one variant, one for each mesh, and the critical τ of those that have one. */
    record Family(Setup setup, List<SweepOutput> sweeps, List<Point> points) {
        /** This is a rate and not a bound, so the tolerance holds on both sides. */
        Claim claim() {
            List<Point> fitted = points.subList(Math.max(0, points.size() - Series.FITTED), points.size());
            double order = Series.slope(fitted, Point::n, Point::tau);
            boolean holds = points.size() == sweeps.size() && Math.abs(order - 2) <= ObservedOrder.tolerance(2);
            return Claim.of("criticalTau", holds, setup, order);
        }
    }

    public static CriticalTau run(CertificationRun run) {
        return new CriticalTau(run.map("sweeps", given -> {
            Settings options = run.settings(given.options());
            var sweeps = new ArrayList<SweepOutput>();
            var points = new ArrayList<Point>();
            for (int n : given.sizes().stated()) {
                MeshSource mesh = CertificationRun.source(given.setup().mesh(n));
                SweepOutput found =
                        new Sweep(mesh, options, Option.TAU, RANGE, STEPS, COUNT).run(run.runs(), Progress.NONE);
                sweeps.add(found);
                found.critical().ifPresent(tau -> points.add(new Point(n, tau.doubleValue())));
            }
            return new Family(given.setup(), sweeps, points);
        }));
    }

    @Override
    public List<Claim> claims() {
        return Lists.map(families, Family::claim);
    }

    @Override
    public JsonObject fields(List<Table> tables) {
        var sweeps = families.stream().flatMap(family -> family.sweeps.stream());
        return Experiment.super.fields(tables).with("sweeps", sweeps.toList(), SweepOutput::fields);
    }

    /** The spectra of the paper's method against τ. */
    List<Figure> spectra() {
        return Lists.map(
                families.get(0).sweeps,
                found -> found.plot().figure(found.sweep().mesh().name() + ", scalar."));
    }
}
