package vemref.sparse.factor;

import java.util.function.Function;
import vemref.base.ComputationException;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.sparse.kernel.PrecisionException;

/** Tries the arithmetics in which to factor, the cheapest first: double, double-double, and the working one. */
public final class FactorPrecisions {
    private FactorPrecisions() {}

    /** The result of the first attempt that does not throw a {@link PrecisionException}. */
    public static <R> R firstThatSuffices(String goal, Arithmetic<?> working, Function<Arithmetic<?>, R> attempt) {
        Arithmetic<?> factoring = Arithmetics.doubles();
        while (true) {
            try {
                return attempt.apply(factoring);
            } catch (PrecisionException e) {
                if (factoring.equals(Arithmetics.doubles())) {
                    factoring = Arithmetics.doubleDouble();
                } else if (factoring.digits() < working.digits()) {
                    factoring = working;
                } else {
                    throw failure(goal, working, e);
                }
            }
        }
    }

    public static ComputationException failure(String goal, Arithmetic<?> working, PrecisionException cause) {
        return new ComputationException(
                "Could not " + goal + " at " + working.digits() + " digits: " + cause.getMessage()
                        + ". Try --digits, which raises the precision as far as needed.",
                cause);
    }
}
