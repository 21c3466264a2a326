package vemref.element;

import vemref.number.Matrix;

/** A local bilinear form in its two parts, each an N × N matrix over the degrees of freedom. */
public record Form<T>(Matrix<T> consistency, Matrix<T> stabilization) {
    /** The local matrix. */
    public Matrix<T> matrix() {
        return consistency.plus(stabilization).symmetricPart();
    }
}
