package vemref.number.tuned.doubledouble;

import vemref.number.DoubleDouble;
import vemref.number.Rational;
import vemref.number.tuned.limbs.FixedPointFunctions;

/** Elementary functions in double-double: a reduced argument and a Taylor series, or a Newton step from double. */
final class DoubleDoubleFunctions {
    static final DoubleDouble PI = new DoubleDouble(Math.PI, 0x1.1a62633145c07p-53);

    // Each constant has a third double, so that subtracting a multiple of it leaves a full double-double.
    private static final double[] LOG_TWO = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56, 0x1.7b57a079a1934p-111};
    private static final double[] HALF_PI = {PI.hi() / 2, PI.lo() / 2, -0x1.f1976b7ed8fbcp-110};

    /** Beyond this, the multiple of π/2 is not known to enough digits. */
    private static final double LARGEST_ANGLE = 0x1p40;
    /** exp overflows or vanishes long before. */
    private static final double LARGEST_EXPONENT = 800;
    /** For |x| ≤ π/4, x³⁰/30! is below 2⁻¹¹⁸. */
    private static final int TERMS = 30;

    private static final DoubleDouble[] INVERSE_FACTORIALS = new DoubleDouble[TERMS];

    static {
        Rational inverse = Rational.ONE;
        for (int n = 0; n < TERMS; n++) {
            INVERSE_FACTORIALS[n] = inverse.toDoubleDouble();
            inverse = inverse.dividedBy(Rational.of(n + 1L));
        }
    }

    private DoubleDoubleFunctions() {}

    static DoubleDouble exp(DoubleDouble x) {
        if (!(Math.abs(x.hi()) < LARGEST_EXPONENT)) {
            return of(StrictMath.exp(x.hi()));
        }
        double twos = Math.rint(x.hi() / LOG_TWO[0]);
        return series(reduce(x, twos, LOG_TWO), 0, 1).scalb((int) twos);
    }

    static DoubleDouble log(DoubleDouble x) {
        if (!(x.hi() > 0) || Double.isInfinite(x.hi())) {
            return of(StrictMath.log(x.hi()));
        }
        int twos = Math.getExponent(x.hi() * 0.75) + 1;
        DoubleDouble near1 = x.scalb(-twos);
        DoubleDouble excess = near1.minus(DoubleDouble.ONE);
        // log m = y + log(1 + (m − eʸ)/eʸ). Both m and eʸ are taken less one, which keeps the digits near m = 1.
        DoubleDouble y = of(StrictMath.log1p(excess.hi()));
        DoubleDouble expm1 = y.times(series(y, 1, 1));
        DoubleDouble step = excess.minus(expm1).dividedBy(expm1.plus(DoubleDouble.ONE));
        return reduce(y.plus(step), -twos, LOG_TWO);
    }

    /** sin(x + quarterTurns · π/2). */
    static DoubleDouble sin(DoubleDouble x, int quarterTurns) {
        if (!Double.isFinite(x.hi())) {
            return of(Double.NaN);
        }
        if (Math.abs(x.hi()) > LARGEST_ANGLE) {
            Rational exact = Rational.exactly(x.hi()).plus(Rational.exactly(x.lo()));
            return new FixedPointFunctions(2 * Double.SIZE)
                    .sin(exact, quarterTurns)
                    .toDoubleDouble();
        }
        double turns = Math.rint(x.hi() / HALF_PI[0]);
        DoubleDouble angle = reduce(x, turns, HALF_PI);
        DoubleDouble square = angle.times(angle).negate();
        int quadrant = Math.floorMod((long) turns + quarterTurns, 4);
        DoubleDouble value = quadrant % 2 == 0 ? angle.times(series(square, 1, 2)) : series(square, 0, 2);
        return quadrant < 2 ? value : value.negate();
    }

    static DoubleDouble atan2(DoubleDouble y, DoubleDouble x) {
        if (x.hi() == 0 && y.hi() == 0) {
            return of(Double.NaN);
        }
        DoubleDouble angle = of(StrictMath.atan2(y.hi() + 0.0, x.hi()));
        DoubleDouble sin = sin(angle, 0);
        DoubleDouble cos = sin(angle, 1);
        // Turned back by that angle, the point has a slope so small that it equals its arctangent.
        return angle.plus(
                y.times(cos).minus(x.times(sin)).dividedBy(x.times(cos).plus(y.times(sin))));
    }

    /** Σ xⁿ / (first + step · n)!. */
    private static DoubleDouble series(DoubleDouble x, int first, int step) {
        DoubleDouble sum = DoubleDouble.ZERO;
        for (int n = (TERMS - 1 - first) / step; n >= 0; n--) {
            sum = sum.times(x).plus(INVERSE_FACTORIALS[first + step * n]);
        }
        return sum;
    }

    private static DoubleDouble reduce(DoubleDouble x, double multiple, double[] constant) {
        DoubleDouble rest = x;
        for (double part : constant) {
            rest = rest.minus(of(multiple).times(of(part)));
        }
        return rest;
    }

    private static DoubleDouble of(double value) {
        return new DoubleDouble(value, 0);
    }
}
