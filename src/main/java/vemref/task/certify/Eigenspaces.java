package vemref.task.certify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import vemref.number.Arithmetic;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Modes;
import vemref.problem.options.Settings;

/** The gaps between the square's first four eigenspaces, two of them double, and the discrete ones. */
public final class Eigenspaces implements FunctionErrors {
    private static final List<SquareMode> MODES = SquareMode.lowest(6);

    /** The eigenspace i is spanned by the modes from entry i up to entry i + 1. */
    private static final int[] STARTS = {0, 1, 3, 4, 6};

    private Eigenspaces() {}

    public static List<OrderStudy.Result> run(CertificationRun lab) {
        var studies = new ArrayList<OrderStudy>();
        for (Variant variant : List.of(Variant.SCALAR, Variant.DEFAULT)) {
            for (int k = 1; k <= 3; k++) {
                var setup = new Setup("square:voronoi", "", variant, k);
                studies.add(new OrderStudy(
                        "C2", setup, OrderStudy.Sizes.of(8, 16, 32).then(64), expectation(k), new Eigenspaces()));
            }
        }
        return lab.run("eigenspaces", studies);
    }

    private static OrderStudy.Expectation expectation(int k) {
        var quantities = new ArrayList<String>();
        var orders = new ArrayList<Double>();
        for (int norm = 0; norm < Sampled.NORMS.size(); norm++) {
            for (int space = 0; space + 1 < STARTS.length; space++) {
                quantities.add(MODES.get(STARTS[space]).level() + "π², " + Sampled.NORMS.get(norm));
                orders.add((double) k + norm);
            }
        }
        return new OrderStudy.Expectation(
                quantities,
                orders,
                "The eigenfunctions are analytic, so the gap falls as hᵏ in H¹, and an order faster in L².");
    }

    @Override
    public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
        Discretization<T> discretization = Discretization.of(ar, problem);
        Modes<T> modes = Modes.lowest(discretization, MODES.size());
        var gaps = new ArrayList<BigDecimal>();
        for (Sampled<T> samples : Sampled.of(discretization, MODES, modes.dofs())) {
            for (int space = 0; space + 1 < STARTS.length; space++) {
                gaps.add(ar.toDecimal(samples.gap(STARTS[space], STARTS[space + 1])));
            }
        }
        return new Errors(gaps, modes.spectrum().unknowns());
    }
}
