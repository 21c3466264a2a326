package vemref.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import vemref.number.Arithmetic;

/** Runs a formula's steps at one point after another. Steps that depend on no coordinate run only at the first. */
final class Evaluator<T> {
    /** Arbitrary precision never overflows, so 2 to this power stands in for infinity, and its inverse for zero. */
    private static final int RANGE = 1 << 16;

    private final Arithmetic<T> ar;
    private final List<Step> steps;
    private final List<T> values;
    private final boolean[] settled;

    Evaluator(Arithmetic<T> ar, List<Step> steps) {
        this.ar = ar;
        this.steps = steps;
        values = new ArrayList<>(Collections.nCopies(steps.size(), ar.zero()));
        settled = new boolean[steps.size()];
    }

    /** The value, or nothing if some step has no finite one. */
    Optional<T> at(List<T> point) {
        try {
            for (int i = 0; i < steps.size(); i++) {
                if (!settled[i]) {
                    Step step = steps.get(i);
                    T value = run(step, operand(step.first()), operand(step.second()), point);
                    require(ar.isFinite(value));
                    values.set(i, value);
                    settled[i] =
                            !step.operation().isCoordinate() && isSettled(step.first()) && isSettled(step.second());
                }
            }
            return Optional.of(values.get(steps.size() - 1));
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private T operand(int index) {
        return index < 0 ? ar.zero() : values.get(index);
    }

    private boolean isSettled(int index) {
        return index < 0 || settled[index];
    }

    private T run(Step step, T u, T v, List<T> point) {
        return switch (step.operation()) {
            case NUMBER -> ar.of(step.number());
            case X -> point.get(0);
            case Y -> point.get(1);
            case Z -> point.get(2);
            case PI -> ar.pi();
            case ADD -> ar.add(u, v);
            case SUBTRACT -> ar.subtract(u, v);
            case MULTIPLY -> ar.multiply(u, v);
            case DIVIDE -> ar.divide(u, v);
            case POWER -> power(u, v);
            case NEGATE -> ar.negate(u);
            case SIN -> ar.sin(u);
            case COS -> ar.cos(u);
            case TAN -> ar.divide(ar.sin(u), ar.cos(u));
            case ASIN -> ar.atan2(u, cosineFromSine(u));
            case ACOS -> ar.atan2(cosineFromSine(u), u);
            case ATAN -> ar.atan2(u, ar.one());
            case ATAN2 -> ar.signum(u) == 0 && ar.signum(v) == 0 ? ar.zero() : ar.atan2(u, v);
            case SINH -> sinh(u);
            case COSH -> cosh(u);
            case TANH -> tanh(u);
            case EXP -> exp(u);
            case LOG -> ar.log(u);
            case SQRT -> ar.sqrt(u);
            case ABS -> ar.abs(u);
            case SIGN -> ar.of(ar.signum(u));
            case MIN, AND -> ar.min(u, v);
            case MAX, OR -> ar.max(u, v);
            case LESS, AT_MOST, EQUAL, UNEQUAL ->
                step.operation().holds(ar.signum(ar.subtract(u, v))) ? ar.one() : ar.zero();
        };
    }

    private T power(T base, T exponent) {
        double rounded = Math.rint(ar.toDouble(exponent));
        boolean whole = Double.isFinite(rounded) && ar.compare(ar.exactly(rounded), exponent) == 0;
        if (whole && Math.abs(rounded) <= RANGE) {
            T result = ar.power(base, (int) rounded);
            return Math.abs(rounded) <= 1 ? result : inRange(result);
        }
        if (ar.signum(base) == 0) {
            require(ar.signum(exponent) > 0);
            return base;
        }
        require(whole || ar.signum(base) > 0);
        T magnitude = exp(ar.multiply(exponent, ar.log(ar.abs(base))));
        return ar.signum(base) < 0 && rounded % 2 != 0 ? ar.negate(magnitude) : magnitude;
    }

    private T inRange(T value) {
        double rough = ar.toDouble(value);
        if (Double.isFinite(rough) && rough != 0) {
            return value;
        }
        require(ar.isFinite(value) && ar.compare(ar.abs(value), ar.scalb(ar.one(), RANGE)) < 0);
        return ar.compare(ar.abs(value), ar.scalb(ar.one(), -RANGE)) < 0 ? ar.zero() : value;
    }

    private T exp(T u) {
        double twos = ar.toDouble(u) / Math.log(2);
        require(twos < RANGE);
        return twos < -RANGE ? ar.zero() : ar.exp(u);
    }

    private T cosineFromSine(T u) {
        return ar.sqrt(ar.multiply(ar.subtract(ar.one(), u), ar.add(ar.one(), u)));
    }

    private T cosh(T u) {
        return ar.scalb(ar.add(exp(u), exp(ar.negate(u))), -1);
    }

    private T sinh(T u) {
        if (ar.compare(ar.abs(u), ar.one()) > 0) {
            return ar.scalb(ar.subtract(exp(u), exp(ar.negate(u))), -1);
        }
        // Near zero the two exponentials cancel, and the Taylor series is short.
        T square = ar.multiply(u, u);
        T negligible = ar.multiply(ar.epsilon(), ar.abs(u));
        T sum = u;
        T term = u;
        for (long n = 2; ar.compare(ar.abs(term), negligible) > 0; n += 2) {
            term = ar.divide(ar.multiply(term, square), ar.of(n * (n + 1)));
            sum = ar.add(sum, term);
        }
        return sum;
    }

    private T tanh(T u) {
        if (ar.compare(ar.abs(u), ar.one()) <= 0) {
            return ar.divide(sinh(u), cosh(u));
        }
        T decay = exp(ar.negate(ar.abs(u)));
        T square = ar.multiply(decay, decay);
        T magnitude = ar.divide(ar.subtract(ar.one(), square), ar.add(ar.one(), square));
        return ar.signum(u) < 0 ? ar.negate(magnitude) : magnitude;
    }

    private static void require(boolean defined) {
        if (!defined) {
            throw new ArithmeticException("No finite value");
        }
    }
}
