package vemref.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import vemref.formula.Enclosure.Smoothness;

/**
 * Enclosures of a function f and of its derivatives on a patch with the centre c, and the rules of calculus for them.
 *
 * <p>{@code series[k]} contains the coefficient of tᵏ in f(x + t(y − c)) for all x and y in the patch. So {@code series[0]}
 * contains the values of f, and {@code series[k]} contains Lagrange's remainder of the Taylor polynomial of degree k − 1 at
 * c. The mean value theorem gives a second enclosure of the values, f(c) + ∇f · (y − c). It is exact for an affine f, and
 * its excess is of second order in the size of the patch.
 */
final class Jet {
    /** A function g of one variable. */
    interface Outer {
        /** Enclosures of g⁽ᵏ⁾(u) / k! for k below the count. A derivative is unbounded where g is not analytic. */
        Interval[] coefficients(Interval u, int count);
    }

    private final Patch patch;
    private final Interval atCentre;
    private final Interval[] gradient;
    private final Interval[] series;
    private final Smoothness smoothness;

    private Jet(Patch patch, Interval atCentre, Interval[] gradient, Interval[] series, Smoothness worst) {
        this.patch = patch;
        this.atCentre = atCentre;
        this.gradient = gradient;
        this.series = series;
        boolean constant = series[0].low() == series[0].high();
        if (constant || worst != Smoothness.ANALYTIC) {
            Arrays.fill(gradient, constant ? Interval.ZERO : Interval.ALL);
            Arrays.fill(series, 1, series.length, gradient[0]);
        } else {
            series[1] = patch.rise(gradient);
            series[0] = series[0].intersection(atCentre.plus(series[1]));
        }
        if (constant || worst == Smoothness.ANALYTIC) {
            smoothness = Smoothness.ANALYTIC;
        } else if (series[0].isBounded()) {
            smoothness = worst == Smoothness.UNBOUNDED ? Smoothness.JUMP : worst;
        } else {
            smoothness = Smoothness.UNBOUNDED;
        }
    }

    /** A coordinate, with the series that bounds the remainder of the given degree. */
    static Jet coordinate(Patch patch, int axis, int degree) {
        return new Jet(
                patch,
                patch.centre(axis),
                list(patch.dimension(), a -> a == axis ? Interval.ONE : Interval.ZERO),
                list(degree + 2, k -> k == 0 ? patch.bounds(axis) : Interval.ZERO),
                Smoothness.ANALYTIC);
    }

    /** A constant on the same patch. */
    Jet constant(Interval value) {
        return known(value, Smoothness.ANALYTIC);
    }

    /** A function on the same patch of which only the range is known. If it is analytic, it must be a constant. */
    Jet known(Interval range, Smoothness worst) {
        return new Jet(
                patch,
                range,
                list(gradient.length, axis -> Interval.ZERO),
                list(series.length, k -> k == 0 ? range : Interval.ZERO),
                worst);
    }

    Interval value() {
        return series[0];
    }

    Smoothness smoothness() {
        return smoothness;
    }

    boolean isConstant() {
        return series[1].equals(Interval.ZERO);
    }

    Enclosure enclosure() {
        double remainder = Math.nextUp(value().width() / 2);
        for (int k = 1; k < series.length; k++) {
            remainder = Math.min(remainder, series[k].magnitude());
        }
        return new Enclosure(value(), List.of(gradient), smoothness, remainder);
    }

    Jet plus(Jet v) {
        return termwise(v, Interval::plus, smoothness.or(v.smoothness));
    }

    Jet minus(Jet v) {
        return termwise(v, Interval::minus, smoothness.or(v.smoothness));
    }

    /** The common part of this and other enclosures of the same function. */
    Jet intersection(Jet v) {
        return termwise(v, Interval::intersection, smoothness);
    }

    Jet negate() {
        return constant(Interval.ZERO).minus(this);
    }

    Jet times(Jet v) {
        return new Jet(
                patch,
                atCentre.times(v.atCentre),
                list(gradient.length, a -> gradient[a].times(v.value()).plus(value().times(v.gradient[a]))),
                product(series, v.series),
                smoothness.or(v.smoothness));
    }

    /** The function g(f), whose series is the sum of gₖ (f − f₀)ᵏ. */
    Jet then(Outer g) {
        Interval[] outer = g.coefficients(value(), series.length);
        Interval[] rest = list(series.length, k -> k == 0 ? Interval.ZERO : series[k]);
        Interval[] sum = list(series.length, k -> Interval.ZERO);
        for (int k = series.length - 1; k >= 0; k--) {
            sum = product(sum, rest);
            sum[0] = outer[k];
        }
        boolean regular = isConstant() || Arrays.stream(outer).allMatch(Interval::isBounded);
        return new Jet(
                patch,
                g.coefficients(atCentre, 1)[0],
                list(gradient.length, axis -> outer[1].times(gradient[axis])),
                sum,
                regular ? smoothness : smoothness.or(Smoothness.KINK));
    }

    /** The function that differs from this one by a constant and has the given values. */
    Jet shifted(Interval range, Interval centreValue) {
        return new Jet(
                patch, centreValue, gradient.clone(), list(series.length, k -> k == 0 ? range : series[k]), smoothness);
    }

    Interval atCentre() {
        return atCentre;
    }

    /** Cauchy's product of two series of the same length. */
    static Interval[] product(Interval[] a, Interval[] b) {
        return list(a.length, k -> coefficientOfProduct(a, b, k));
    }

    static Interval coefficientOfProduct(Interval[] a, Interval[] b, int k) {
        Interval sum = Interval.ZERO;
        for (int i = 0; i <= k; i++) {
            if (a[i].magnitude() > 0 && b[k - i].magnitude() > 0) {
                sum = sum.plus(a[i].times(b[k - i]));
            }
        }
        return sum;
    }

    static Interval[] list(int count, IntFunction<Interval> entry) {
        var entries = new Interval[count];
        Arrays.setAll(entries, entry);
        return entries;
    }

    private Jet termwise(Jet v, BinaryOperator<Interval> operation, Smoothness worst) {
        return new Jet(
                patch,
                operation.apply(atCentre, v.atCentre),
                list(gradient.length, axis -> operation.apply(gradient[axis], v.gradient[axis])),
                list(series.length, k -> operation.apply(series[k], v.series[k])),
                worst);
    }
}
