package vemref.option;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import vemref.formula.Constants;
import vemref.number.Arithmetic;
import vemref.number.Rational;

/** The σ or τ of a stabilization: a number, or a mean of the consistency matrix's eigenvalues. */
public final class Parameter {
    /** The mean of all eigenvalues: the trace over the number of degrees of freedom. */
    public static final Parameter MEAN = new Parameter("mean", Optional.empty());

    /** The mean of the nonzero eigenvalues: the trace over the rank. */
    public static final Parameter MEAN_NONZERO = new Parameter("mean-nonzero", Optional.empty());

    /** The number 1. */
    public static final Parameter ONE = of("1");

    private static final int GUARD_DIGITS = 10;

    private final String text;
    private final Optional<Rational> number;
    private final Map<Integer, Rational> byDigits = new ConcurrentHashMap<>();

    private Parameter(String text, Optional<Rational> number) {
        this.text = text;
        this.number = number;
    }

    /** A number or a constant formula, such as {@code 0.1}, {@code 7/3} or {@code sqrt(2)}. It holds at any precision. */
    public static Parameter of(String number) {
        return new Parameter(number, Optional.of(Constants.parse(number)));
    }

    /** The number in an arithmetic, to all of its digits. A mean has no such value. */
    public <T> T in(Arithmetic<T> ar) {
        return ar.of(byDigits.computeIfAbsent(ar.digits(), digits -> Constants.parse(text, digits + GUARD_DIGITS)));
    }

    /** The number, with 40 digits if it is irrational; empty for a mean. */
    public Optional<Rational> number() {
        return number;
    }

    public boolean isZero() {
        return number.filter(value -> value.signum() == 0).isPresent();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Parameter parameter && text.equals(parameter.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
