package vemref.element;

import vemref.number.Matrix;

/** A local bilinear form in its two parts, each an N × N matrix over the degrees of freedom. */
public record Form<T>(Matrix<T> consistency, Matrix<T> stabilization) {
    /** A form that needs no stabilization. */
    public static <T> Form<T> of(Matrix<T> consistency) {
        return new Form<>(consistency, consistency.arithmetic().zeros(consistency.rows(), consistency.rows()));
    }

    public Form<T> plus(Form<T> other) {
        return new Form<>(consistency.plus(other.consistency), stabilization.plus(other.stabilization));
    }

    public Form<T> scale(T factor) {
        return new Form<>(consistency.scale(factor), stabilization.scale(factor));
    }

    /** The local matrix. */
    public Matrix<T> matrix() {
        return consistency.plus(stabilization).symmetricPart();
    }
}
