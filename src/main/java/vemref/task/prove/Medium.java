package vemref.task.prove;

import vemref.mesh.geometry.ExactVector;
import vemref.number.Rational;

/** The exact coefficients in a triangle: the entries of K, the potential V and the density ρ. */
record Medium(Rational k11, Rational k12, Rational k22, Rational V, Rational rho) {
    Rational detK() {
        return k11.times(k22).minus(k12.times(k12));
    }

    /** λρ − V, which is −div(K∇u) / u for an eigenfunction. */
    Rational c(Rational lambda) {
        return lambda.times(rho).minus(V);
    }

    /** √det K. The determinant itself may lie beyond the range of double. */
    double conductivity() {
        return k11.doubleValue() * Math.sqrt(detK().dividedBy(k11.times(k11)).doubleValue());
    }

    /** det K · eᵀK⁻¹f. */
    Rational metric(ExactVector e, ExactVector f) {
        Rational x = k22.times(f.x()).minus(k12.times(f.y()));
        Rational y = k11.times(f.y()).minus(k12.times(f.x()));
        return e.x().times(x).plus(e.y().times(y));
    }
}
