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
 * @param dataErrors for each eigenvalue, a bound on the error from data that the mesh does not resolve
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
        List<Double> dataErrors,
        List<List<Figure>> values) {
    public List<BigDecimal> eigenvalues() {
        return modes.stream().map(Spectrum.Mode::value).toList();
    }

    /** The absolute value of an eigenvalue. */
    double size(int index) {
        return Math.abs(modes.get(index).value().doubleValue());
    }

    /** How far one eigenvalue lies above another. */
    double gap(int lower, int higher) {
        return modes.get(higher).value().subtract(modes.get(lower).value()).doubleValue();
    }

    /** How far an eigenvalue is from that of another step. */
    double distance(ReferenceStep other, int index) {
        BigDecimal difference =
                modes.get(index).value().subtract(other.modes.get(index).value());
        return Math.abs(difference.doubleValue());
    }
}
