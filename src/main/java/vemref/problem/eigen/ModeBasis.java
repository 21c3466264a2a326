package vemref.problem.eigen;

import java.util.Random;
import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** Chooses the signs of modes, and the basis of a repeated eigenvalue, in a way that does not depend on round-off. */
final class ModeBasis {
    /** A sum this far below the sum of the magnitudes may be round-off, and tells no sign. */
    private static final int VANISHING_SUM = 1_000_000;

    private ModeBasis() {}

    /** The columns, each with the sign that gives it a positive sum, so that a ground state is positive. */
    static <T> Matrix<T> withSigns(Matrix<T> vectors) {
        Arithmetic<T> ar = vectors.arithmetic();
        Matrix<T> sums = ar.ones(1, vectors.rows()).times(vectors);
        return vectors.scaleColumns(ar.matrix(
                vectors.columns(), 1, (j, unused) -> ar.of(ar.signum(sums.get(0, j)) < 0 ? -1 : 1)));
    }

    /**
     * The orthonormal basis of the same span in which fixed pseudo-random functionals form a triangular matrix. Its signs
     * are those of {@link #withSigns} wherever the sum does not vanish.
     */
    static <T> Matrix<T> canonical(Matrix<T> orthonormal) {
        Arithmetic<T> ar = orthonormal.arithmetic();
        var random = new Random(1);
        Matrix<T> P = ar.matrix(
                        orthonormal.rows(), orthonormal.columns(), (i, j) -> ar.exactly(random.nextDouble() - 0.5))
                .transposeTimes(orthonormal);
        Matrix<T> basis = orthonormal.timesTranspose(
                P.timesTranspose(P).cholesky().invertLower().times(P));
        for (int j = 0; j < basis.columns(); j++) {
            Matrix<T> column = basis.column(j);
            T magnified = ar.multiply(ar.of(VANISHING_SUM), ar.abs(column.sum()));
            if (ar.compare(magnified, column.abs().sum()) > 0) {
                basis.setBlock(0, j, withSigns(column));
            }
        }
        return basis;
    }
}
