package vemref.task.certify.order;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.options.Settings;
import vemref.problem.source.SolutionOperator;

/** ‖T − T_h‖ / ‖T‖ on the span of the square's lowest modes. On a mode, the solution operator T is 1/λ. */
public final class OperatorDistance implements FunctionErrors {
    /** The modes up to 65π², which is the first eigenvalue of multiplicity 4; 50π² has multiplicity 3. */
    public static final int MODES = 45;

    private static final List<SquareMode> EXACT = SquareMode.lowest(MODES);

    @Override
    public List<Prediction> predictions(int k) {
        return List.of(new Prediction("L² → H¹", k, false));
    }

    @Override
    public String subject() {
        return "The order of ‖T − T_h‖";
    }

    @Override
    public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
        Discretization<T> discretization = Discretization.of(ar, problem);
        Matrix<T> responses = SolutionOperator.apply(discretization, points -> SquareMode.at(EXACT, points, -1));
        Sampled<T> gradients = Sampled.of(discretization, EXACT, responses).get(0);
        T piSquared = ar.power(ar.pi(), 2);
        IntFunction<T> inverse = i -> ar.divide(ar.ratio(1, EXACT.get(i).level()), piSquared);
        Matrix<T> exact = gradients.exact().scaleColumns(ar.matrix(MODES, 1, (i, j) -> inverse.apply(i)));
        T distance = Sampled.largestRatio(exact.minus(gradients.discrete()), ar.identity(MODES));
        BigDecimal relative = ar.toDecimal(ar.divide(distance, ar.sqrt(inverse.apply(0))));
        return new Errors(List.of(relative), discretization.numbering().unknowns());
    }
}
