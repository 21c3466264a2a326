package vemref.problem.equation;

import vemref.base.Limits;
import vemref.formula.Formula;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;

/** A scalar coefficient: V, ρ or α. */
public final class Coefficient {
    public static final Coefficient ONE = parse("1");

    private final Formula formula;
    private final boolean constant;
    /** The sign of a constant, and otherwise 0. */
    private final int sign;

    Coefficient(Formula formula) {
        this.formula = formula;
        constant = formula.isConstant();
        int rough = constant ? signIn(Arithmetics.libraryDoubles()) : 0;
        // A constant that vanishes in double may be tiny, or a difference that double cannot see.
        boolean inDoubt = constant && rough == 0 && !formula.toString().equals("0");
        sign = inDoubt ? signIn(Arithmetics.apfloat(Limits.DIGITS)) : rough;
    }

    public static Coefficient parse(String text) {
        return new Coefficient(Formula.parse(text));
    }

    public Formula formula() {
        return formula;
    }

    public boolean isConstant() {
        return constant;
    }

    /** Whether it is the number 0, and so gives no term. */
    public boolean isZero() {
        return constant && sign == 0;
    }

    public boolean isPositiveNumber() {
        return sign > 0;
    }

    /** The value of a constant. */
    <T> T number(Arithmetic<T> ar) {
        return formula.at(ar.zeros(1, 2)).get(0, 0);
    }

    @Override
    public String toString() {
        return formula.toString();
    }

    private <T> int signIn(Arithmetic<T> ar) {
        return ar.signum(number(ar));
    }
}
