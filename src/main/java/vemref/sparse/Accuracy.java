package vemref.sparse;

import vemref.number.Arithmetic;

/** How far the eigenvectors are converged, in the energy norm. The eigenvalues reach the working precision either way. */
public enum Accuracy {
    /** Half the working digits, which gives all of them in a Rayleigh quotient. */
    VALUES,
    /** As far as round-off lets the residuals fall. */
    VECTORS;

    /** log₂ of the angle allowed between a vector and the invariant space that it is taken from. */
    double log2Angle(Arithmetic<?> working) {
        return Magnitudes.log2Epsilon(working) / (this == VALUES ? 2 : 1);
    }
}
