package vemref.number;

import vemref.number.backend.Arithmetics;

class DoubleDoubleTest extends ArithmeticContract<DoubleDouble> {
    DoubleDoubleTest() {
        super(Arithmetics.doubleDouble());
    }
}
