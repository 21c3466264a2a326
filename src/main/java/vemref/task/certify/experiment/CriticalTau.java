package vemref.task.certify.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import vemref.base.Progress;
import vemref.option.Option;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.order.ObservedOrder;
import vemref.task.study.ErrorSample;
import vemref.task.study.Series;
import vemref.task.study.Sweep;

/** The end of Test 2: the first four eigenvalues for k = 1 on Voronoi meshes against τ, and the critical τ. */
public record CriticalTau(List<Family> families) {
    private static final List<Integer> SIZES = List.of(8, 16, 32, 64);
    private static final Sweep.Range RANGE = new Sweep.Range(0.01, 1000);
    private static final int STEPS = 11;
    private static final int COUNT = 4;

    /** The sweeps of one variant, one for each mesh. */
    public record Family(Setup setup, List<Integer> sizes, List<Sweep.Result> sweeps) {
        /** 1/τ of the critical τ against h. It lacks the meshes on which there is none. */
        public Series inverses() {
            return new Series(sweeps.stream()
                    .flatMap(sweep -> sweep.critical().stream()
                            .map(tau -> ErrorSample.of(
                                    sweep.samples().get(0).run().h(),
                                    BigDecimal.ONE.divide(tau, MathContext.DECIMAL64),
                                    0)))
                    .toList());
        }

        /** This is no bound but a rate, so the tolerance holds on both sides. */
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
            List<Sweep.Result> sweeps = run.map(
                    "the sweep over τ",
                    sizes,
                    n -> new Sweep(
                                    CertificationRun.source(setup.mesh(n)),
                                    run.settings(setup.settings()),
                                    Option.TAU,
                                    RANGE,
                                    STEPS,
                                    COUNT)
                            .run(run.runs(), Progress.NONE));
            families.add(new Family(setup, sizes, sweeps));
        }
        return new CriticalTau(families);
    }

    public List<Claim> claims() {
        return families.stream().map(Family::claim).toList();
    }
}
