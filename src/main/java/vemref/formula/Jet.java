package vemref.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vemref.formula.Enclosure.Smoothness;

/**
 * Enclosures of a function f and of its derivatives on a patch with the centre c, and the rules of calculus for them.
 *
 * <p>{@code series[k]} contains the coefficient of tᵏ in f(x + t(y − c)) for all x and y in the patch. So {@code series[0]}
 * contains the values of f, and {@code series[k]} contains Lagrange's remainder of the Taylor polynomial of degree k − 1 at
 * c. The mean value theorem gives a second enclosure of the values, f(c) + ∇f · (y − c). It is exact for an affine f, and
 * its excess is of second order in the size of the patch.
 *
 * <p>A root s = √w or s = |u| is not analytic where it vanishes, but an even function of it is, such as |x|² or cos √(x² + y²).
 * So a function that is odd in such a root is also kept in the form s q, until a product or an even function leaves only s².
 *
 * @param odd that form, if the function has it
 */
record Jet(
        Patch patch,
        Interval atCentre,
        Interval[] gradient,
        Interval[] series,
        Smoothness smoothness,
        @Nullable Odd odd) {
    /**
     * The function s q, given by s² and q. Jets compare their arrays by identity, so two squares are equal only if they are the
     * result of the same step, and never because their bounds agree.
     */
    record Odd(Jet square, Jet cofactor) {}

    /** A function g of one variable. */
    interface Outer {
        /** Enclosures of g⁽ᵏ⁾(u) / k! for k below the count. A derivative is unbounded where g is not analytic. */
        Interval[] coefficients(Interval u, int count);
    }

    Jet {
        boolean constant = series[0].low() == series[0].high();
        if (constant || smoothness != Smoothness.ANALYTIC) {
            Arrays.fill(gradient, constant ? Interval.ZERO : Interval.ALL);
            Arrays.fill(series, 1, series.length, gradient[0]);
        } else {
            series[1] = patch.rise(gradient);
            series[0] = series[0].intersection(atCentre.plus(series[1]));
        }
        if (constant || smoothness == Smoothness.ANALYTIC) {
            smoothness = Smoothness.ANALYTIC;
        } else if (series[0].isBounded()) {
            smoothness = smoothness == Smoothness.UNBOUNDED ? Smoothness.JUMP : smoothness;
        } else {
            smoothness = Smoothness.UNBOUNDED;
        }
    }

    /** A coordinate, with the series that bounds the remainder of the given degree. */
    static Jet coordinate(Patch patch, int axis, int degree) {
        Interval[] gradient = list(patch.dimension(), a -> a == axis ? Interval.ONE : Interval.ZERO);
        Interval[] series = list(degree + 2, k -> k == 0 ? patch.bounds(axis) : Interval.ZERO);
        return new Jet(patch, patch.centre(axis), gradient, series, Smoothness.ANALYTIC, null);
    }

    /** A constant on the same patch. */
    Jet constant(Interval value) {
        return known(value, Smoothness.ANALYTIC);
    }

    /** A function on the same patch of which only the range is known. If it is analytic, it must be a constant. */
    Jet known(Interval range, Smoothness worst) {
        Interval[] flat = list(series.length, k -> k == 0 ? range : Interval.ZERO);
        return new Jet(patch, range, list(gradient.length, axis -> Interval.ZERO), flat, worst, null);
    }

    Interval value() {
        return series[0];
    }

    boolean isAnalytic() {
        return smoothness == Smoothness.ANALYTIC;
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

    /** The same function, which is known to be the root of the given one. */
    Jet asRootOf(Jet square) {
        boolean applies = !isConstant() && square.isAnalytic() && square.value().low() >= 0;
        return applies ? asOdd(square, constant(Interval.ONE)) : this;
    }

    /** Whether it is analytic as a function of the position and of the root in which v is odd, if there is one. */
    boolean isAnalyticWith(Jet v) {
        return isAnalytic()
                || (odd != null && v.odd != null && odd.square.equals(v.odd.square) && odd.cofactor.isAnalytic());
    }

    Jet plus(Jet v) {
        Jet sum = termwise(v, Interval::plus, smoothness.or(v.smoothness));
        return odd != null && v.odd != null && odd.square.equals(v.odd.square)
                ? sum.asOdd(odd.square, odd.cofactor.plus(v.odd.cofactor))
                : sum;
    }

    Jet minus(Jet v) {
        return odd != null ? plus(v.negate()) : termwise(v, Interval::minus, smoothness.or(v.smoothness));
    }

    /** These bounds, tightened by other bounds on the same function if those are analytic. */
    Jet sharpened(Jet other) {
        return other.isAnalytic() ? termwise(other, Interval::intersection, Smoothness.ANALYTIC) : this;
    }

    Jet negate() {
        Jet negative = constant(Interval.ZERO).minus(this);
        return odd == null ? negative : negative.asOdd(odd.square, odd.cofactor.negate());
    }

    Jet times(Jet v) {
        Interval[] slopes =
                list(gradient.length, a -> gradient[a].times(v.value()).plus(value().times(v.gradient[a])));
        Smoothness worst = smoothness.or(v.smoothness);
        var plain = new Jet(patch, atCentre.times(v.atCentre), slopes, product(series, v.series), worst, null);
        if (odd == null) {
            return v.odd == null ? plain : plain.asOdd(v.odd.square, times(v.odd.cofactor));
        } else if (v.odd == null) {
            return plain.asOdd(odd.square, odd.cofactor.times(v));
        }
        return odd.square.equals(v.odd.square)
                ? plain.sharpened(odd.square.times(odd.cofactor).times(v.odd.cofactor))
                : plain;
    }

    /**
     * The function g(f) for an even g (parity 0) or an odd g (parity 1). Then g(t) = G(t²) or g(t) = t G(t²). The divided
     * differences of G are those of g at the nodes ±t, so its coefficient k is a coefficient 2k + parity of g on [−t, t].
     */
    Jet then(Outer g, int parity) {
        Jet plain = then(g);
        if (odd == null) {
            return plain;
        }
        Jet G = odd.square.times(odd.cofactor).times(odd.cofactor).then((square, count) -> {
            double t = Math.nextUp(Math.sqrt(square.magnitude()));
            Interval[] all = g.coefficients(new Interval(-t, t), 2 * count);
            return list(count, k -> all[2 * k + parity]);
        });
        return parity == 0 ? plain.sharpened(G) : plain.asOdd(odd.square, odd.cofactor.times(G));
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
        Interval[] slopes = list(gradient.length, axis -> outer[1].times(gradient[axis]));
        Smoothness worst = regular ? smoothness : smoothness.or(Smoothness.KINK);
        return new Jet(patch, g.coefficients(atCentre, 1)[0], slopes, sum, worst, null);
    }

    /** The function that differs from this one by a constant and has the given values. */
    Jet shifted(Interval range, Interval centreValue) {
        Interval[] moved = list(series.length, k -> k == 0 ? range : series[k]);
        return new Jet(patch, centreValue, gradient.clone(), moved, smoothness, null);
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

    private Jet asOdd(Jet square, Jet cofactor) {
        return new Jet(patch, atCentre, gradient.clone(), series.clone(), smoothness, new Odd(square, cofactor));
    }

    private Jet termwise(Jet v, BinaryOperator<Interval> operation, Smoothness worst) {
        Interval[] slopes = list(gradient.length, axis -> operation.apply(gradient[axis], v.gradient[axis]));
        Interval[] terms = list(series.length, k -> operation.apply(series[k], v.series[k]));
        return new Jet(patch, operation.apply(atCentre, v.atCentre), slopes, terms, worst, null);
    }
}
