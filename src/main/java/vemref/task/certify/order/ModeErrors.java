package vemref.task.certify.order;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.eigen.Modes;
import vemref.problem.options.Settings;
import vemref.problem.source.SolutionOperator;
import vemref.task.study.Lists;

/** Errors that are measured against the exact Dirichlet modes of the square. */
public enum ModeErrors implements FunctionErrors {
    /** The gaps between the first four eigenspaces, two of them double, and the discrete ones. */
    EIGENSPACES {
        @Override
        public String subject() {
            return "Orders of the eigenspaces";
        }

        @Override
        public List<Prediction> predictions(int k) {
            var predictions = new ArrayList<Prediction>();
            for (String norm : Sampled.NORMS) {
                int order = k + Sampled.NORMS.indexOf(norm);
                SPACES.forEach(
                        space -> predictions.add(new Prediction(space.get(0).level() + "π², " + norm, order, false)));
            }
            return predictions;
        }

        @Override
        public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
            Discretization<T> discretization = Discretization.of(ar, problem);
            Modes<T> modes = Modes.lowest(discretization, SIX.size());
            var gaps = new ArrayList<BigDecimal>();
            for (Sampled<T> samples : Sampled.of(discretization, SIX, modes.dofs())) {
                for (List<SquareMode> space : SPACES) {
                    int first = SIX.indexOf(space.get(0));
                    gaps.add(ar.toDecimal(samples.gap(first, first + space.size())));
                }
            }
            return new Errors(gaps, modes.spectrum().unknowns());
        }
    },

    /** ‖T − T_h‖ / ‖T‖ on the span of the lowest modes. On a mode, the solution operator T is 1/λ. */
    OPERATOR {
        @Override
        public String subject() {
            return "The order of ‖T − T_h‖";
        }

        @Override
        public List<Prediction> predictions(int k) {
            return List.of(new Prediction("L² → H¹", k, false));
        }

        @Override
        public <T> Errors in(Arithmetic<T> ar, Problem problem, Settings settings) {
            Discretization<T> discretization = Discretization.of(ar, problem);
            List<SquareMode> modes = SquareMode.lowest(MODES);
            Matrix<T> responses = SolutionOperator.apply(discretization, points -> SquareMode.at(modes, points, -1));
            Sampled<T> gradients = Sampled.of(discretization, modes, responses).get(0);
            IntFunction<T> inverse = i -> ar.divide(ar.ratio(1, modes.get(i).level()), ar.power(ar.pi(), 2));
            Matrix<T> exact = gradients.exact().scaleColumns(ar.matrix(MODES, 1, (i, j) -> inverse.apply(i)));
            T distance = Sampled.largestRatio(exact.minus(gradients.discrete()), ar.identity(MODES));
            BigDecimal relative = ar.toDecimal(ar.divide(distance, ar.sqrt(inverse.apply(0))));
            return new Errors(List.of(relative), discretization.numbering().unknowns());
        }
    };

    /** The modes up to 65π², which is the first eigenvalue of multiplicity 4; 50π² has multiplicity 3. */
    public static final int MODES = 45;

    private static final List<SquareMode> SIX = SquareMode.lowest(6);
    private static final List<List<SquareMode>> SPACES = Lists.groups(SIX, SquareMode::level);
}
