package vemref.task.check.conventions;

import java.util.List;
import java.util.Map;
import vemref.element.Method;
import vemref.option.Choices;
import vemref.task.check.read.DofOrder;
import vemref.task.check.read.MatrixKind;

/**
 * A guess at another code's space and order.
 *
 * @param variants for each of its matrices the forms that are worth a comparison, the nearest first
 * @param distance the geometric mean of the matrices' rough distances from the nearest forms
 */
public record Candidate(Method method, DofOrder order, Map<MatrixKind, List<Choices>> variants, double distance) {
    /** The space and the order, with the scalar stabilizations. */
    public static Candidate plain(Method method, DofOrder order) {
        return new Candidate(method, order, Map.of(), 0);
    }

    public List<Choices> variants(MatrixKind kind) {
        return variants.getOrDefault(kind, List.of(SearchSpace.plain(kind)));
    }
}
