package vemref.number.backend;

import org.apfloat.Apfloat;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.DoubleDouble;
import vemref.number.apfloat.ApfloatArithmetic;
import vemref.number.ejml.EjmlArithmetic;
import vemref.number.tuned.doubledouble.DoubleDoubleArithmetic;
import vemref.number.tuned.doubles.DoubleArithmetic;
import vemref.number.tuned.limbs.LimbArithmetic;

/** The scalar types of both back ends. */
public final class Arithmetics {
    /** Room for the guard digits of the largest request. {@link vemref.number.tuned.limbs.LimbSum} allows no more than 1000 limbs. */
    private static final int MOST_DIGITS = 15_000;

    private Arithmetics() {}

    /** IEEE double, with 15 digits. */
    public static Arithmetic<Double> doubles() {
        return DoubleArithmetic.INSTANCE;
    }

    /** Pairs of doubles, with 30 digits. */
    public static Arithmetic<DoubleDouble> doubleDouble() {
        return DoubleDoubleArithmetic.INSTANCE;
    }

    /** At least this many digits, and no practical bound on the exponent. */
    public static Arithmetic<long[]> apfloat(int digits) {
        return new LimbArithmetic(checked(digits));
    }

    /** IEEE double on EJML alone. */
    public static Arithmetic<Double> libraryDoubles() {
        return EjmlArithmetic.INSTANCE;
    }

    /** At least this many digits on Apfloat alone. */
    public static Arithmetic<Apfloat> libraryApfloat(int digits) {
        return new ApfloatArithmetic(checked(digits));
    }

    /** Whether an arithmetic belongs to the library back end. */
    public static boolean isLibrary(Arithmetic<?> ar) {
        return ar instanceof EjmlArithmetic || ar instanceof ApfloatArithmetic;
    }

    private static int checked(int digits) {
        return Limits.require("The working precision", digits, 1, MOST_DIGITS);
    }
}
