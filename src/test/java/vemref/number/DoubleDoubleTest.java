package vemref.number;

import vemref.number.backend.Arithmetics;

class DoubleDoubleTest extends ArithmeticContract<DoubleDouble> {
    DoubleDoubleTest() {
        super(Arithmetics.doubleDouble());
    }

    @Override
    Rational exact(DoubleDouble x) {
        return Rational.exactly(x.hi()).plus(Rational.exactly(x.lo()));
    }
}
