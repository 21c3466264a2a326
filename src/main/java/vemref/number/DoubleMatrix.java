package vemref.number;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A matrix of doubles, held in an EJML matrix. */
public final class DoubleMatrix extends FlatMatrix<Double> {
    private final DMatrixRMaj storage;

    DoubleMatrix(int rows, int columns) {
        super(rows, columns);
        storage = DMatrixRMaj.wrap(rows, columns, new double[storageLength(1)]);
    }

    /** The entries of a matrix of doubles, row by row. They are shared with it, not copied. */
    public static double[] data(Matrix<?> matrix) {
        return ((DoubleMatrix) matrix).storage.data;
    }

    @Override
    public Arithmetic<Double> arithmetic() {
        return DoubleArithmetic.INSTANCE;
    }

    @Override
    DoubleMatrix zeros(int rowCount, int columnCount) {
        return new DoubleMatrix(rowCount, columnCount);
    }

    @Override
    Double entry(int at) {
        return storage.data[at];
    }

    @Override
    void setEntry(int at, Double value) {
        storage.data[at] = value;
    }

    @Override
    DoubleDouble leadingBits(int at) {
        return new DoubleDouble(storage.data[at], 0);
    }

    @Override
    public void copyRun(int to, int toStep, FlatMatrix<Double> source, int from, int fromStep, int count) {
        copy(storage.data, to, toStep, data(source), from, fromStep, count);
    }

    static void copy(double[] target, int to, int toStep, double[] source, int from, int fromStep, int count) {
        if (toStep == 1 && fromStep == 1 && count > 0) {
            System.arraycopy(source, from, target, to, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            target[to + i * toStep] = source[from + i * fromStep];
        }
    }

    @Override
    public void addRun(int to, int sign, FlatMatrix<Double> source, int from, int count) {
        double[] target = storage.data;
        double[] terms = data(source);
        double factor = sign;
        for (int i = 0; i < count; i++) {
            target[to + i] += factor * terms[from + i];
        }
    }

    @Override
    public void multiplyRun(int to, int toStep, FlatMatrix<Double> source, int from, int fromStep, int count) {
        double[] target = storage.data;
        double[] factors = data(source);
        for (int i = 0; i < count; i++) {
            target[to + i * toStep] *= factors[from + i * fromStep];
        }
    }

    @Override
    public void divideRun(int to, int toStep, FlatMatrix<Double> source, int from, int count) {
        double[] target = storage.data;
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
        for (int j = 0; j < width; j++) {
            double sum = 0;
            for (int p = start; p < end; p++) {
                sum = Math.fma(left[p], right[rows[p] * width + j], sum);
            }
            storage.data[to + j] += sum;
        }
    }

    @Override
    public int largestInRun(int from, int step, int count) {
        return largest(storage.data, from, step, count);
    }

    static int largest(double[] values, int from, int step, int count) {
        int winner = 0;
        double largest = 0;
        for (int i = 0; i < count; i++) {
            double magnitude = Math.abs(values[from + i * step]);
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
        var result = new DoubleMatrix(columns(), rows());
        CommonOps_DDRM.transpose(storage, result.storage);
        return result;
    }

    @Override
    void rotateRows(int row, Double cos, Double sin) {
        double[] entries = data(this);
        double c = cos;
        double s = sin;
        int n = columns();
        for (int at = row * n; at < (row + 1) * n; at++) {
            double upper = entries[at];
            double lower = entries[at + n];
            entries[at] = c * upper + s * lower;
            entries[at + n] = c * lower - s * upper;
        }
    }

    @Override
    void dropSigns() {
        CommonOps_DDRM.abs(storage);
    }

    @Override
    void accumulate(View<Double> c, int sign, View<Double> a, View<Double> b) {
        if (LibraryProducts.CHOSEN) {
            LibraryProducts.byEjml(c, sign, a, b);
        } else {
            DoubleProduct.accumulate(c, sign, a, b);
        }
    }
}
