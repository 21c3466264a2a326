package vemref.sparse.kernel;

import java.math.BigDecimal;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;

/** Sizes as binary logarithms in double. They steer the iterations at any precision: a residual may be 10⁻¹⁰⁰⁰. */
public final class Magnitudes {
    private static final double LOG_TWO = Math.log(2);

    private Magnitudes() {}

    public static double log2(double x) {
        return Math.log(x) / LOG_TWO;
    }

    /** log₂ |x|: −∞ for zero, and NaN for what is not finite. */
    public static <T> double log2(Arithmetic<T> ar, T x) {
        if (!ar.isFinite(x)) {
            return Double.NaN;
        }
        double near = Math.abs(ar.toDouble(x));
        if (ar.signum(x) == 0 || (near > Double.MIN_NORMAL && near < Double.MAX_VALUE)) {
            return log2(near);
        }
        BigDecimal decimal = ar.toDecimal(x).abs();
        int exponent = decimal.precision() - decimal.scale();
        return log2(decimal.scaleByPowerOfTen(-exponent).doubleValue()) + exponent * log2(10);
    }

    public static <T> double log2Epsilon(Arithmetic<T> ar) {
        return log2(ar, ar.epsilon());
    }

    /** The logarithms of a row's entries. */
    public static <T> double[] log2(Matrix<T> row) {
        double[] logarithms = new double[row.columns()];
        for (int j = 0; j < logarithms.length; j++) {
            logarithms[j] = log2(row.arithmetic(), row.get(0, j));
        }
        return logarithms;
    }

    /** The logarithm of the mean of a row's entries. */
    public static <T> double log2Mean(Matrix<T> row) {
        return log2(row.arithmetic(), row.sum()) - log2(row.columns());
    }

    /** log₂(2ᵃ + 2ᵇ). */
    public static double add(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + log2(1 + Math.pow(2, Math.min(a, b) - larger));
    }

    /** 2ˣ for a finite x, as accurate as a double. */
    public static <T> T power(Arithmetic<T> ar, double x) {
        int whole = (int) Math.floor(x);
        return ar.scalb(ar.exactly(Math.pow(2, x - whole)), whole);
    }

    /** For each column of a block, the exponent of its largest entry; 0 for a column of zeros. */
    public static <T> int[] exponents(Matrix<T> block) {
        int[] exponents = new int[block.columns()];
        for (int j = 0; j < exponents.length && block.rows() > 0; j++) {
            int row = FlatMatrix.of(block).largestInRun(j, block.columns(), block.rows());
            double size = log2(block.arithmetic(), block.get(row, j));
            exponents[j] = Double.isFinite(size) ? (int) size : 0;
        }
        return exponents;
    }

    /** The block with column j multiplied by 2^(sign · exponents[j]). */
    public static <T> Matrix<T> scaled(Matrix<T> block, int sign, int[] exponents) {
        Arithmetic<T> ar = block.arithmetic();
        return block.scaleColumns(
                ColumnBlocks.column(ar, exponents.length, j -> ar.scalb(ar.one(), sign * exponents[j])));
    }
}
