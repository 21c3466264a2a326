package vemref.problem.eigen;

import java.util.List;
import java.util.Optional;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.problem.Problem;
import vemref.problem.assembly.Discretization;
import vemref.problem.precision.Computation;
import vemref.problem.precision.DataRule;

/**
 * The task of finding some eigenvalues of a problem, in whatever arithmetic a {@link vemref.problem.precision.Precision} chooses.
 *
 * @param near a target, if the nearest eigenvalues are wanted rather than the lowest
 */
public record Eigenproblem(Problem problem, int count, Optional<Rational> near) implements Computation<Spectrum> {
    /** Checks the count. */
    public Eigenproblem {
        Limits.require("The count of eigenvalues", count, 1, Limits.SIZE);
    }

    /** The lowest eigenvalues. */
    public Eigenproblem(Problem problem, int count) {
        this(problem, count, Optional.empty());
    }

    @Override
    public <T> Spectrum run(Arithmetic<T> ar, int ruleDegree) {
        return Modes.of(Discretization.of(ar, problem, ruleDegree), count, near).spectrum();
    }

    @Override
    public DataRule rule() {
        return DataRule.of(problem, List.of());
    }

    @Override
    public List<Figure> figures(Spectrum spectrum) {
        return spectrum.modes().stream()
                .map(mode -> new Figure(mode.value(), mode.value(), mode.residualBound()))
                .toList();
    }
}
