package vemref.formula;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.number.Arithmetic;
import vemref.number.Rational;

/** One comparison of a {@link Condition}, written as a comparison of a function f with zero. */
public final class Comparison {
    private final Operation relation;
    private final Formula f;

    /** The value and the gradient of f at a point, each NaN where it is not defined. */
    public record Sample(double value, double dx, double dy, double dz) {}

    Comparison(Operation relation, Formula f) {
        this.relation = relation;
        this.f = f;
    }

    /** Whether it holds where f has this sign. */
    public boolean holds(int sign) {
        return relation.holds(sign);
    }

    /** Whether it is written with {@code =} or {@code !=}. */
    public boolean isEquation() {
        return holds(-1) == holds(1);
    }

    /** The function f, which is the left side minus the right side. */
    public Formula difference() {
        return f;
    }

    /** A function that computes samples in the given arithmetic and rounds them. It is not thread-safe. */
    public <T> Function<List<Rational>, Sample> sampler(Arithmetic<T> ar, int dimension) {
        f.requireDimension(dimension);
        List<Evaluator<T>> parts = Stream.concat(
                        Stream.of(f), IntStream.range(0, 3).mapToObj(f::derivative))
                .map(part -> part.evaluator(ar))
                .toList();
        return exact -> {
            List<T> point = exact.stream().map(ar::of).toList();
            double[] values = parts.stream()
                    .mapToDouble(part -> part.at(point).map(ar::toDouble).orElse(Double.NaN))
                    .toArray();
            return new Sample(values[0], values[1], values[2], values[3]);
        };
    }
}
