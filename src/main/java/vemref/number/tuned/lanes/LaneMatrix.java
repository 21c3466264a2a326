package vemref.number.tuned.lanes;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemref.number.Arithmetic;
import vemref.number.Fma;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;

/** A matrix of {@link Lanes}. Its kernels round as those of {@link DoubleMatrix} do, and its factorizations are those. */
final class LaneMatrix extends FlatMatrix<double[]> {
    private final Lanes lanes;
    private final double[][] entries;

    LaneMatrix(Lanes lanes, int rows, int columns) {
        super(rows, columns);
        this.lanes = lanes;
        entries = new double[storageLength(1)][];
        Arrays.fill(entries, lanes.zero());
    }

    @Override
    public Arithmetic<double[]> arithmetic() {
        return lanes;
    }

    @Override
    public LaneMatrix zeros(int rowCount, int columnCount) {
        return new LaneMatrix(lanes, rowCount, columnCount);
    }

    @Override
    public double[] entry(int at) {
        return entries[at];
    }

    @Override
    public void setEntry(int at, double[] value) {
        entries[at] = value;
    }

    @Override
    public void copyRun(int to, int toStep, FlatMatrix<double[]> source, int from, int fromStep, int count) {
        for (int i = 0; i < count; i++) {
            entries[to + i * toStep] = source.entry(from + i * fromStep);
        }
    }

    @Override
    public void addRun(int to, int sign, FlatMatrix<double[]> source, int from, int count) {
        for (int i = 0; i < count; i++) {
            entries[to + i] = sum(entries[to + i], sign, source.entry(from + i));
        }
    }

    @Override
    public void multiplyRun(int to, int toStep, FlatMatrix<double[]> source, int from, int fromStep, int count) {
        for (int i = 0; i < count; i++) {
            entries[to + i * toStep] =
                    arithmetic().multiply(entries[to + i * toStep], source.entry(from + i * fromStep));
        }
    }

    @Override
    public int largestInRun(int from, int step, int count) {
        throw new UnsupportedOperationException("Each lane has a largest entry of its own.");
    }

    @Override
    public double[] maxAbs() {
        double[] largest = new double[lanes.width];
        for (double[] entry : entries) {
            for (int lane = 0; lane < lanes.width; lane++) {
                largest[lane] = Math.max(largest[lane], Math.abs(entry[lane]));
            }
        }
        return largest;
    }

    @Override
    public void accumulate(MatrixView<double[]> c, int sign, MatrixView<double[]> a, MatrixView<double[]> b) {
        for (int start = 0; start < a.columns(); start += DoubleMatrix.TERMS_AT_A_TIME) {
            int end = Math.min(a.columns(), start + DoubleMatrix.TERMS_AT_A_TIME);
            for (int i = 0; i < c.rows(); i++) {
                for (int j = 0; j < c.columns(); j++) {
                    double[] sums = new double[lanes.width];
                    for (int k = start; k < end; k++) {
                        addProduct(sums, a.get(i, k), b.get(k, j));
                    }
                    boolean first = sign == 1 && c.get(i, j) == arithmetic().zero();
                    c.set(i, j, first ? sums : sum(c.get(i, j), sign, sums));
                }
            }
        }
    }

    @Override
    public Matrix<double[]> solve(Matrix<double[]> right) {
        return rows() == 0
                ? right.copy()
                : byLane(lane -> Lanes.unpack(this, lane).solve(Lanes.unpack(right, lane)));
    }

    @Override
    public Matrix<double[]> cholesky() {
        return byLane(lane -> Lanes.unpack(this, lane).cholesky());
    }

    @Override
    public Matrix<double[]> invertLower() {
        return byLane(lane -> Lanes.unpack(this, lane).invertLower());
    }

    private Matrix<double[]> byLane(IntFunction<Matrix<Double>> ofLane) {
        return lanes.pack(IntStream.range(0, lanes.width).mapToObj(ofLane).toList());
    }

    // The compiler vectorizes these loops.

    private static double[] sum(double[] a, double sign, double[] b) {
        double[] result = new double[a.length];
        for (int lane = 0; lane < a.length; lane++) {
            result[lane] = a[lane] + sign * b[lane];
        }
        return result;
    }

    private static void addProduct(double[] sums, double[] a, double[] b) {
        for (int lane = 0; lane < a.length; lane++) {
            sums[lane] = Fma.of(a[lane], b[lane], sums[lane]);
        }
    }
}
