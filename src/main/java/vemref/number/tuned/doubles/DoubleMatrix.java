package vemref.number.tuned.doubles;

import org.ejml.data.DMatrixRMaj;
import vemref.number.Arithmetic;
import vemref.number.Fma;
import vemref.number.Matrix;
import vemref.number.ejml.EjmlMatrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/** A matrix of doubles, in the layout of EJML's. */
public final class DoubleMatrix extends FlatMatrix<Double> {
    /** A product sums so many terms, in order, before it adds them to its result. */
    public static final int TERMS_AT_A_TIME = DoubleProduct.DEPTH;

    /** Up to these sizes EJML's LU and Cholesky are as fast as the recursive ones, or faster. */
    private static final int LU_BY_EJML = 24;

    private static final int CHOLESKY_BY_EJML = 64;

    /** A loop copies so few entries sooner than a call can. */
    private static final int SHORT_RUN = 2;

    private final double[] entries;

    public DoubleMatrix(int rows, int columns) {
        super(rows, columns);
        entries = new double[storageLength(1)];
    }

    /** It shares the entries of a matrix that EJML has just made. */
    private DoubleMatrix(DMatrixRMaj ejml) {
        super(ejml.numRows, ejml.numCols);
        entries = ejml.data;
    }

    /** The entries of a matrix of doubles, row by row. They are shared with it, not copied. */
    public static double[] data(Matrix<?> matrix) {
        return ((DoubleMatrix) matrix).entries;
    }

    private static Matrix<Double> toEjml(Matrix<Double> matrix) {
        return new EjmlMatrix(DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), data(matrix)));
    }

    private static Matrix<Double> fromEjml(Matrix<Double> matrix) {
        return new DoubleMatrix(EjmlMatrix.entries(matrix));
    }

    @Override
    public Arithmetic<Double> arithmetic() {
        return DoubleArithmetic.INSTANCE;
    }

    @Override
    public DoubleMatrix zeros(int rowCount, int columnCount) {
        return new DoubleMatrix(rowCount, columnCount);
    }

    @Override
    public Double entry(int at) {
        return entries[at];
    }

    @Override
    public void setEntry(int at, Double value) {
        entries[at] = value;
    }

    @Override
    public void copyRun(int to, int toStep, FlatMatrix<Double> source, int from, int fromStep, int count) {
        copy(entries, to, toStep, data(source), from, fromStep, count);
    }

    public static void copy(double[] target, int to, int toStep, double[] source, int from, int fromStep, int count) {
        if (toStep == 1 && fromStep == 1 && count > SHORT_RUN) {
            System.arraycopy(source, from, target, to, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            target[to + i * toStep] = source[from + i * fromStep];
        }
    }

    @Override
    public void addRun(int to, int sign, FlatMatrix<Double> source, int from, int count) {
        double[] target = entries;
        double[] terms = data(source);
        double factor = sign;
        for (int i = 0; i < count; i++) {
            target[to + i] += factor * terms[from + i];
        }
    }

    @Override
    public void multiplyRun(int to, int toStep, FlatMatrix<Double> source, int from, int fromStep, int count) {
        double[] target = entries;
        double[] factors = data(source);
        for (int i = 0; i < count; i++) {
            target[to + i * toStep] *= factors[from + i * fromStep];
        }
    }

    @Override
    public void divideRun(int to, int toStep, FlatMatrix<Double> source, int from, int count) {
        double[] target = entries;
        double divisor = data(source)[from];
        for (int i = 0; i < count; i++) {
            target[to + i * toStep] /= divisor;
        }
    }

    @Override
    public void addCombination(
            int to, FlatMatrix<Double> weights, int start, int end, int[] rows, FlatMatrix<Double> block) {
        double[] left = data(weights);
        double[] right = data(block);
        int width = block.columns();
        // Four columns at a time. At the edge the last is computed again, and not stored.
        for (int j = 0; j < width; j += 4) {
            int last = Math.min(3, width - 1 - j);
            int second = Math.min(1, last);
            int third = Math.min(2, last);
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int p = start; p < end; p++) {
                int at = rows[p] * width + j;
                s0 = Fma.of(left[p], right[at], s0);
                s1 = Fma.of(left[p], right[at + second], s1);
                s2 = Fma.of(left[p], right[at + third], s2);
                s3 = Fma.of(left[p], right[at + last], s3);
            }
            DoubleProduct.store(entries, to + j, 1, last + 1, s0, s1, s2, s3);
        }
    }

    @Override
    public int largestInRun(int from, int step, int count) {
        int winner = 0;
        double largest = 0;
        for (int i = 0; i < count; i++) {
            double magnitude = Math.abs(entries[from + i * step]);
            if (Double.isNaN(magnitude)) {
                return i;
            }
            if (magnitude > largest) {
                largest = magnitude;
                winner = i;
            }
        }
        return winner;
    }

    /** EJML transposes a large matrix in blocks that fit the cache. */
    @Override
    public Matrix<Double> transpose() {
        return size() <= LU_BY_EJML * LU_BY_EJML
                ? super.transpose()
                : fromEjml(toEjml(this).transpose());
    }

    @Override
    public Matrix<Double> solve(Matrix<Double> right) {
        return rows() > 0 && rows() <= LU_BY_EJML ? fromEjml(toEjml(this).solve(toEjml(right))) : super.solve(right);
    }

    @Override
    public Matrix<Double> cholesky() {
        return rows() <= CHOLESKY_BY_EJML ? fromEjml(toEjml(this).cholesky()) : super.cholesky();
    }

    @Override
    public Matrix<Double> invertLower() {
        return rows() <= CHOLESKY_BY_EJML ? fromEjml(toEjml(this).invertLower()) : super.invertLower();
    }

    @Override
    public Matrix<Double> abs() {
        var result = new DoubleMatrix(rows(), columns());
        for (int at = 0; at < entries.length; at++) {
            result.entries[at] = Math.abs(entries[at]);
        }
        return result;
    }

    @Override
    public void accumulate(MatrixView<Double> c, int sign, MatrixView<Double> a, MatrixView<Double> b) {
        DoubleProduct.accumulate(c, sign, a, b);
    }
}
