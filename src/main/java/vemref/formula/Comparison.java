package vemref.formula;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.number.Arithmetic;
import vemref.number.Rational;

/** One comparison of a {@link Condition}, as a function f against zero. */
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

    /** Decides the comparison on pieces of a facet, as {@link Condition#within} describes. */
    Function<Patch, Truth> within(Patch facet, double allowance) {
        if (vanishesOn(facet, allowance)) {
            return piece -> Truth.of(holds(0));
        }
        return piece -> {
            Interval value = f.on(piece).value();
            if (value.magnitude() == 0 || !value.contains(0)) {
                return Truth.of(holds((int) Math.signum(value.low())));
            }
            return Truth.UNKNOWN;
        };
    }

    /**
     * Whether |f| ≤ allowance · |∇f| all over the facet, which to first order bounds the distance from f = 0. If f has a kink
     * there, as abs(y) has along y = 0, a slope of 1 is assumed.
     */
    private boolean vanishesOn(Patch facet, double allowance) {
        Enclosure bounds = f.on(facet);
        double slope = bounds.gradient().stream()
                .mapToDouble(Interval::magnitude)
                .max()
                .orElseThrow();
        return bounds.value().contains(0)
                && bounds.value().magnitude() <= allowance * (Double.isFinite(slope) ? slope : 1);
    }

    /** Computes in the given arithmetic, and rounds the results. The function is for one thread. */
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
