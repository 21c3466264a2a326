package vemref.formula;

import static vemref.formula.Interval.ONE;
import static vemref.formula.Interval.PI;
import static vemref.formula.Interval.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import vemref.formula.Enclosure.Smoothness;

/** Runs a formula's steps on a whole patch. Each function of one variable is given by its Taylor coefficients. */
final class IntervalEvaluator {
    private static final int EVEN = 0;
    private static final int ODD = 1;
    private static final Interval HALF = Interval.of(0.5);
    private static final Interval UNIT_RANGE = new Interval(-1, 1);

    /** The highest power of a divisor that is cancelled against a zero of the dividend. */
    private static final int HIGHEST_ZERO = 4;
    /** A value counts as 0 if its enclosure contains 0 and is this small against the limit of the quotient. */
    private static final double ROUND_OFF = 1e-13;

    private IntervalEvaluator() {}

    static Enclosure enclose(List<Step> steps, Patch patch, int degree) {
        Jet x = Jet.coordinate(patch, 0, degree);
        var jets = new Jet[steps.size()];
        for (int i = 0; i < jets.length; i++) {
            Step step = steps.get(i);
            jets[i] = switch (step.operation()) {
                case NUMBER -> x.constant(Interval.of(step.number()));
                case DIVIDE -> quotient(steps.subList(0, i), jets, step.first(), step.second());
                case PI -> x.constant(PI);
                case X -> x;
                case Y -> Jet.coordinate(patch, 1, degree);
                case Z -> Jet.coordinate(patch, 2, degree);
                default -> run(step, jets[step.first()], jets[Math.max(0, step.second())]);
            };
        }
        return jets[jets.length - 1].enclosure();
    }

    /**
     * The quotient of two steps, such as sin(x)/x, whose singularity may be removable. If the divisor is wᵐ and the dividend
     * u(w) has a zero of order m at w = 0, then by Taylor's theorem the quotient is a mean of u⁽ᵐ⁾(tw) / m! over 0 ≤ t ≤ 1.
     */
    private static Jet quotient(List<Step> formula, Jet[] jets, int dividend, int divisor) {
        Jet plain = over(jets[dividend], jets[divisor]);
        Step last = formula.get(divisor);
        boolean isPower = last.operation() == Operation.POWER
                && formula.get(last.second()).isNaturalNumber();
        double order = isPower ? formula.get(last.second()).number().doubleValue() : 1;
        int w = isPower ? last.first() : divisor;
        if (dividend < w || order < 1 || order > HIGHEST_ZERO || jets[w].isConstant()) {
            return plain;
        }
        Jet[] known = Arrays.copyOf(jets, formula.size());
        Jet zero = plain.constant(ZERO);
        Interval atZero = replacing(formula::get, known, w, zero, dividend).value();
        if (!atZero.contains(0) || atZero.equals(jets[dividend].value())) {
            return plain;
        }
        Jet tw = jets[w].times(plain.constant(ZERO.hull(ONE)));
        var steps = new Derivative(formula);
        int u = steps.of(dividend, w);
        for (int m = 2; m <= order; m++) {
            Interval value = replacing(steps::get, known, w, zero, u).value();
            atZero = value.contains(0) ? atZero.hull(value) : Interval.ALL;
            u = steps.apply(Operation.DIVIDE, steps.of(u, w), steps.number(m));
        }
        Jet mean = replacing(steps::get, known, w, tw, u);
        Interval limit = replacing(steps::get, known, w, zero, u).atCentre();
        boolean cancels = replacing(steps::get, known, w, tw, dividend).isAnalyticWith(tw)
                && limit.isBounded()
                && atZero.magnitude() <= ROUND_OFF * limit.magnitude();
        return cancels ? plain.sharpened(mean) : plain;
    }

    /** Runs the steps up to a result, with another value for one of them. Those that do not depend on it keep their known values. */
    private static Jet replacing(IntFunction<Step> steps, Jet[] known, int replaced, Jet value, int result) {
        Jet[] jets = Arrays.copyOf(known, Math.max(known.length, result + 1));
        var changed = new boolean[jets.length];
        jets[replaced] = value;
        changed[replaced] = true;
        for (int i = replaced + 1; i <= result; i++) {
            Step step = steps.apply(i);
            int second = step.second() < 0 ? step.first() : step.second();
            changed[i] = step.first() >= 0 && (changed[step.first()] || changed[second]);
            if (changed[i] || i >= known.length) {
                jets[i] = step.first() < 0
                        ? value.constant(Interval.of(step.number()))
                        : run(step, jets[step.first()], jets[second]);
            }
        }
        return jets[result];
    }

    private static Jet run(Step step, Jet u, Jet v) {
        return switch (step.operation()) {
            case ADD -> u.plus(v);
            case SUBTRACT -> u.minus(v);
            case MULTIPLY -> step.first() == step.second() ? power(u, Interval.of(2)) : u.times(v);
            case AND -> u.times(v);
            case DIVIDE -> over(u, v);
            case POWER -> power(u, v);
            case NEGATE -> u.negate();
            case SIN -> u.then((a, n) -> harmonic(n, a.sin(0), a.sin(1), -1), ODD);
            case COS -> u.then((a, n) -> harmonic(n, a.sin(1), a.sin(2), -1), EVEN);
            case TAN -> u.then((a, n) -> riccati(a.sin(1).contains(0) ? Interval.ALL : a.image(Math::tan), 1, n), ODD);
            case ASIN -> u.then(IntervalEvaluator::asin, ODD);
            case ACOS -> u.constant(PI.times(HALF)).minus(u.then(IntervalEvaluator::asin));
            case ATAN -> u.then(IntervalEvaluator::atan, ODD);
            case ATAN2 -> atan2(u, v);
            case SINH -> u.then((a, n) -> harmonic(n, a.image(Math::sinh), cosh(a), 1), ODD);
            case COSH -> u.then((a, n) -> harmonic(n, cosh(a), a.image(Math::sinh), 1), EVEN);
            case TANH -> u.then((a, n) -> riccati(a.image(Math::tanh).intersection(UNIT_RANGE), -1, n), ODD);
            case EXP -> exp(u);
            case LOG -> u.then(IntervalEvaluator::log);
            case SQRT -> power(u, HALF);
            case ABS -> abs(u);
            case MAX, OR -> max(u, v);
            case MIN -> max(u.negate(), v.negate()).negate();
            case SIGN -> bySign(u, sign -> Interval.of(sign));
            case LESS, AT_MOST, EQUAL, UNEQUAL ->
                bySign(u.minus(v), sign -> step.operation().holds(sign) ? ONE : ZERO);
            case NUMBER, PI, X, Y, Z -> throw new IllegalStateException(step + " has no operand");
        };
    }

    /** A function that depends only on the sign of u. */
    private static Jet bySign(Jet u, IntFunction<Interval> value) {
        int least = (int) Math.signum(u.value().low());
        Interval range = value.apply(least);
        for (int sign = least + 1; sign <= Math.signum(u.value().high()); sign++) {
            range = range.hull(value.apply(sign));
        }
        return u.known(range, u.isConstant() ? Smoothness.ANALYTIC : Smoothness.JUMP);
    }

    private static Jet abs(Jet u) {
        boolean changesSign = u.value().low() < 0 && u.value().high() > 0;
        return changesSign ? kink(u.value().abs(), u, u).asRootOf(power(u, Interval.of(2))) : max(u, u.negate());
    }

    private static Interval cosh(Interval u) {
        return u.abs().image(Math::cosh);
    }

    private static Jet max(Jet u, Jet v) {
        Interval excess = u.minus(v).value();
        if (excess.low() >= 0 || excess.high() <= 0) {
            return excess.low() >= 0 ? u : v;
        }
        return kink(u.value().max(v.value()), u, v);
    }

    private static Jet kink(Interval range, Jet u, Jet v) {
        return u.isConstant() && v.isConstant()
                ? u.constant(range)
                : u.known(range, Smoothness.KINK.or(u.smoothness()).or(v.smoothness()));
    }

    /** Away from its cut, the angle differs by a constant from atan(y/x) or from −atan(x/y). */
    private static Jet atan2(Jet y, Jet x) {
        if (y.value().contains(0) && x.value().low() <= 0) {
            return y.known(
                    PI.hull(PI.negate()), y.isConstant() && x.isConstant() ? Smoothness.ANALYTIC : Smoothness.JUMP);
        }
        Jet angle = x.value().abs().low() > y.value().abs().low()
                ? over(y, x).then(IntervalEvaluator::atan)
                : over(x, y).then(IntervalEvaluator::atan).negate();
        return angle.shifted(angles(y.value(), x.value()), angles(y.atCentre(), x.atCentre()));
    }

    /** On a rectangle that does not meet the cut, the angle has its extremes at corners. */
    private static Interval angles(Interval y, Interval x) {
        return y.image(a -> Math.atan2(a, x.low())).hull(y.image(a -> Math.atan2(a, x.high())));
    }

    private static Jet over(Jet u, Jet v) {
        return u.times(power(v, ONE.negate()));
    }

    private static Jet exp(Jet u) {
        return u.then((a, n) -> harmonic(n, a.exp(), a.exp(), 1));
    }

    private static Jet power(Jet u, Jet v) {
        if (v.isConstant()) {
            return power(u, v.value());
        }
        return u.value().low() > 0
                ? exp(v.times(u.then(IntervalEvaluator::log)))
                : u.known(u.value().power(v.value()), Smoothness.JUMP);
    }

    private static Jet power(Jet u, Interval exponent) {
        Jet.Outer g = (a, n) -> binomial(a, exponent, n);
        if (exponent.isWhole() && exponent.low() > 0) {
            return u.then(g, exponent.low() % 2 == 0 ? EVEN : ODD);
        }
        return exponent.equals(HALF) ? u.then(g).asRootOf(u) : u.then(g);
    }

    /** The coefficients of uᵖ are (p choose k) uᵖ⁻ᵏ. */
    private static Interval[] binomial(Interval u, Interval p, int count) {
        var coefficients = new Interval[count];
        Interval choose = ONE;
        for (int k = 0; k < count; k++) {
            Interval exponent = p.minus(Interval.of(k));
            boolean branchPoint = k > 0 && !p.isWhole() && u.low() <= 0;
            coefficients[k] = branchPoint ? Interval.ALL : choose.times(u.power(exponent));
            choose = choose.times(exponent).over(k + 1);
        }
        return coefficients;
    }

    private static Interval[] log(Interval u, int count) {
        return integral(u.log(), binomial(u.max(ZERO), ONE.negate(), count));
    }

    /** The derivative is (1 + u)^(−1/2) (1 − u)^(−1/2). */
    private static Interval[] asin(Interval u, int count) {
        Interval[] falling = binomial(ONE.minus(u), HALF.negate(), count);
        Interval[] slope = Jet.product(
                binomial(ONE.plus(u), HALF.negate(), count),
                Jet.list(count, k -> k % 2 == 0 ? falling[k] : falling[k].negate()));
        return integral(
                u.abs().low() > 1 ? Interval.ALL : u.intersection(UNIT_RANGE).image(Math::asin), slope);
    }

    /** With θ = atan u, the coefficient k ≥ 1 is cosᵏθ sin(kθ + kπ/2) / k. */
    private static Interval[] atan(Interval u, int count) {
        Interval angle = u.image(Math::atan);
        return Jet.list(
                count,
                k -> k == 0
                        ? angle
                        : angle.sin(1)
                                .power(Interval.of(k))
                                .times(angle.times(k).sin(k))
                                .over(k));
    }

    /** The coefficients of a solution of g′ = 1 + sign · g², which is tan or tanh. */
    private static Interval[] riccati(Interval value, int sign, int count) {
        Interval[] g = Jet.list(count, k -> value);
        for (int k = 0; k + 1 < count; k++) {
            g[k + 1] = k == 0
                    ? ONE.plus(value.power(Interval.of(2)).times(sign))
                    : Jet.coefficientOfProduct(g, g, k).over(sign * (k + 1));
        }
        return g;
    }

    private static Interval[] integral(Interval value, Interval[] slope) {
        return Jet.list(slope.length, k -> k == 0 ? value : slope[k - 1].over(k));
    }

    /** The coefficients of a solution of g″ = sign · g, from its value and its slope. */
    private static Interval[] harmonic(int count, Interval value, Interval slope, int sign) {
        Interval[] g = Jet.list(count, k -> k == 0 ? value : slope);
        for (int k = 2; k < count; k++) {
            g[k] = g[k - 2].over(sign * k * (k - 1));
        }
        return g;
    }
}
