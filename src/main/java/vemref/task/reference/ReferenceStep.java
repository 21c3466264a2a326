package vemref.task.reference;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import vemref.problem.eigen.Spectrum;
import vemref.problem.precision.Computation.Figure;

/**
 * One discretization and its eigenvalues.
 *
 * @param layers the most halvings towards a singular point
 * @param tips for each graded vertex, the size of the innermost cells
 * @param precision the working digits
 * @param values for each point that was asked for, each mode's value
 */
public record ReferenceStep(
        Plan plan,
        int cells,
        int layers,
        Map<Integer, Double> tips,
        int unknowns,
        int precision,
        List<Spectrum.Mode> modes,
        List<List<Figure>> values) {
    public List<BigDecimal> eigenvalues() {
        return modes.stream().map(Spectrum.Mode::value).toList();
    }

    /** How far an eigenvalue is from that of another step. */
    double distance(ReferenceStep other, int index) {
        return Math.abs(modes.get(index)
                .value()
                .subtract(other.modes.get(index).value())
                .doubleValue());
    }
}
