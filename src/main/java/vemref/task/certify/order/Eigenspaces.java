package vemref.task.certify.order;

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

    @Override
    public List<Prediction> predictions(int k) {
        var predictions = new ArrayList<Prediction>();
        for (int norm = 0; norm < Sampled.NORMS.size(); norm++) {
            for (int space = 0; space + 1 < STARTS.length; space++) {
                String quantity = MODES.get(STARTS[space]).level() + "π², " + Sampled.NORMS.get(norm);
                predictions.add(new Prediction(quantity, k + norm, false));
            }
        }
        return predictions;
    }

    @Override
    public String subject() {
        return "Orders of the eigenspaces";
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
