package vemref;

import org.apfloat.Apfloat;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;

/** The arithmetics for a user's own formulas. They are those of the library back end. */
public final class Scalars {
    private Scalars() {}

    /** IEEE double, on EJML's matrices. */
    public static Arithmetic<Double> doubles() {
        return Arithmetics.libraryDoubles();
    }

    /** Decimal Apfloats of at least so many digits. */
    public static Arithmetic<Apfloat> apfloat(int digits) {
        return Arithmetics.libraryApfloat(Limits.require("The working precision", digits, 1, Limits.DIGITS));
    }
}
