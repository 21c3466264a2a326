package vemref.task.certify.order;

import java.util.List;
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
        return List.of(Prediction.atLeast("L² → H¹", k));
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
        Matrix<T> inverses =
                ar.matrix(MODES, 1, (i, j) -> ar.divide(ar.ratio(1, EXACT.get(i).level()), piSquared));
        T distance = Sampled.largestRatio(
                gradients.exact().scaleColumns(inverses).minus(gradients.discrete()), ar.identity(MODES));
        return new Errors(
                List.of(ar.toDecimal(ar.divide(distance, ar.sqrt(inverses.get(0, 0))))),
                discretization.numbering().unknowns());
    }
}
