package vemref.sparse.factor;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.sparse.kernel.ColumnBlocks;
import vemref.sparse.kernel.Magnitudes;

/** Residuals on their way to a narrower arithmetic and back, scaled by powers of two so that they do not underflow. */
public record ScaledResidual<F>(Matrix<F> scaled, int[] exponents) {
    public static <T, F> ScaledResidual<F> of(Matrix<T> block, Arithmetic<F> rounded) {
        int[] exponents = Magnitudes.exponents(block);
        return new ScaledResidual<>(ColumnBlocks.in(rounded, Magnitudes.scaled(block, -1, exponents)), exponents);
    }

    /** The image of the residuals under a linear map, given that of the scaled ones. */
    public <T> Matrix<T> restore(Arithmetic<T> ar, Matrix<F> image) {
        return Magnitudes.scaled(ColumnBlocks.in(ar, image), 1, exponents);
    }

    /** log₂ of the lengths of that image's columns. */
    public double[] log2Norms(Matrix<F> image) {
        double[] norms = Magnitudes.log2(ColumnBlocks.dots(image, image));
        for (int j = 0; j < norms.length; j++) {
            norms[j] = norms[j] / 2 + exponents[j];
        }
        return norms;
    }
}
