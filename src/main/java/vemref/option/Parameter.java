package vemref.option;

import java.util.Optional;
import vemref.number.Rational;

/** The σ or τ of a stabilization: a number, or a mean of the consistency matrix's eigenvalues. */
public final class Parameter {
    /** The mean of all eigenvalues: the trace over the number of degrees of freedom. */
    public static final Parameter MEAN = new Parameter("mean", Optional.empty());

    /** The mean of the nonzero eigenvalues: the trace over the rank. */
    public static final Parameter MEAN_NONZERO = new Parameter("mean-nonzero", Optional.empty());

    public static final Parameter ONE = of("1");

    private final String text;
    private final Optional<Rational> number;

    private Parameter(String text, Optional<Rational> number) {
        this.text = text;
        this.number = number;
    }

    /** A number such as {@code 0.1} or {@code 7/3}, which is exact at any precision. */
    public static Parameter of(String number) {
        return new Parameter(number, Optional.of(Rational.parse(number)));
    }

    /** The number; empty for a mean. */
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
