package vemref.sparse;

import vemref.number.Arithmetic;
import vemref.number.Matrix;

/** Residuals on their way to a narrower arithmetic and back, scaled by powers of two so that they do not underflow. */
final class Residual<F> {
    private final Matrix<F> scaled;
    private final int[] exponents;

    private Residual(Matrix<F> scaled, int[] exponents) {
        this.scaled = scaled;
        this.exponents = exponents;
    }

    static <T, F> Residual<F> of(Matrix<T> block, Arithmetic<F> narrow) {
        int[] exponents = Magnitudes.exponents(block);
        return new Residual<>(Blocks.in(narrow, Magnitudes.scaled(block, -1, exponents)), exponents);
    }

    Matrix<F> scaled() {
        return scaled;
    }

    /** The image of the residuals under a linear map, given that of the scaled ones. */
    <T> Matrix<T> restore(Arithmetic<T> ar, Matrix<F> image) {
        return Magnitudes.scaled(Blocks.in(ar, image), 1, exponents);
    }

    /** log₂ of the lengths of that image's columns. */
    double[] log2Norms(Matrix<F> image) {
        double[] norms = Magnitudes.log2(Blocks.dots(image, image));
        for (int j = 0; j < norms.length; j++) {
            norms[j] = norms[j] / 2 + exponents[j];
        }
        return norms;
    }
}
