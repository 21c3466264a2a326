package vemref.number.apfloat;

import org.apfloat.Apfloat;
import vemref.number.Arithmetic;
import vemref.number.Rational;

/**
 * The operations on Apfloats that both back ends share.
 *
 * <p>Apfloat tracks significance: a difference has fewer digits than its operands, and so has all that is computed from
 * it. Here every result is set back to the working precision, which makes it plain floating point.
 */
public interface ApfloatScalars extends Arithmetic<Apfloat> {
    /** The same number, at the working precision. */
    Apfloat hold(Apfloat x);

    @Override
    default String name() {
        return "apfloat";
    }

    @Override
    default Apfloat exactly(double value) {
        return of(Rational.exactly(value));
    }

    @Override
    default boolean isFinite(Apfloat x) {
        return true;
    }

    @Override
    default Apfloat add(Apfloat a, Apfloat b) {
        return hold(a.add(b));
    }

    @Override
    default Apfloat subtract(Apfloat a, Apfloat b) {
        return hold(a.subtract(b));
    }

    @Override
    default Apfloat multiply(Apfloat a, Apfloat b) {
        return hold(a.multiply(b));
    }

    @Override
    default Apfloat negate(Apfloat x) {
        return x.negate();
    }

    @Override
    default int compare(Apfloat a, Apfloat b) {
        return a.compareTo(b);
    }

    @Override
    default int signum(Apfloat x) {
        return x.signum();
    }
}
