package vemref.element;

import java.util.Optional;
import java.util.stream.Stream;
import vemref.number.Matrix;

/**
 * A local bilinear form in its two parts, each an N × N matrix over the degrees of freedom.
 *
 * @param unitStabilization the scalar stabilization with σ = 1, which is no part of the form. It accompanies a stiffness
 *     whose own stabilization may be weaker, and serves to recognize spurious modes
 */
public record Form<T>(Matrix<T> consistency, Matrix<T> stabilization, Optional<Matrix<T>> unitStabilization) {
    /** A form without a unit stabilization. */
    public Form(Matrix<T> consistency, Matrix<T> stabilization) {
        this(consistency, stabilization, Optional.empty());
    }

    /** A form that needs no stabilization. */
    public static <T> Form<T> of(Matrix<T> consistency) {
        return new Form<>(consistency, consistency.arithmetic().zeros(consistency.rows(), consistency.rows()));
    }

    public Form<T> plus(Form<T> other) {
        var units = Stream.concat(unitStabilization.stream(), other.unitStabilization.stream());
        return new Form<>(
                consistency.plus(other.consistency),
                stabilization.plus(other.stabilization),
                units.reduce(Matrix::plus));
    }

    public Form<T> scale(T factor) {
        return new Form<>(
                consistency.scale(factor), stabilization.scale(factor), unitStabilization.map(S -> S.scale(factor)));
    }

    /** The local matrix. */
    public Matrix<T> matrix() {
        return consistency.plus(stabilization).symmetricPart();
    }

    /**
     * Whether a symmetric local matrix that annihilates the constants is positive on all other functions. It is so if
     * Gaussian elimination without the first degree of freedom, which is 1 for the function 1, meets only positive pivots.
     */
    public static <T> boolean isPositiveOffConstants(Matrix<T> A) {
        var ar = A.arithmetic();
        Matrix<T> rest = A.block(1, A.rows(), 1, A.rows());
        while (rest.rows() > 0 && ar.signum(rest.get(0, 0)) > 0) {
            int n = rest.rows();
            Matrix<T> column = rest.block(1, n, 0, 1);
            rest = rest.block(1, n, 1, n)
                    .minus(column.timesTranspose(column.scale(ar.divide(ar.one(), rest.get(0, 0)))));
        }
        return rest.rows() == 0;
    }
}
