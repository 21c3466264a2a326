package vemref.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Rational;

/**
 * One comparison of a {@link Condition}, written as a comparison of a function f with zero.
 *
 * @param difference the function f, which is the left side minus the right side
 */
public record Comparison(Operation relation, Formula difference) {
    /** The value and the gradient of f at a point, each NaN where it is not defined. */
    public record Sample(double value, double dx, double dy, double dz) {}

    /** Whether it holds where f has this sign. */
    public boolean holds(int sign) {
        return relation.holds(sign);
    }

    /** Whether it is written with {@code =} or {@code !=}. */
    public boolean isEquation() {
        return holds(-1) == holds(1);
    }

    /** A function that computes samples in the given arithmetic and rounds them. It is not thread-safe. */
    public <T> Function<List<Rational>, Sample> sampler(Arithmetic<T> ar, int dimension) {
        difference.requireDimension(dimension);
        var parts = new ArrayList<>(List.of(difference.evaluator(ar)));
        IntStream.range(0, 3)
                .forEach(axis -> parts.add(difference.derivative(axis).evaluator(ar)));
        return exact -> {
            List<T> point = exact.stream().map(ar::of).toList();
            double[] values = parts.stream()
                    .mapToDouble(part -> part.at(point).map(ar::toDouble).orElse(Double.NaN))
                    .toArray();
            return new Sample(values[0], values[1], values[2], values[3]);
        };
    }
}
