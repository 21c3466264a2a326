package vemref.number.tuned.lanes;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import vemref.number.Arithmetic;
import vemref.number.Fma;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;
import vemref.number.tuned.doubles.DoubleMatrix;

/** A matrix of {@link Lanes}. Its kernels and factorizations round as those of {@link DoubleMatrix} do. */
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
            entries[to + i] = add(entries[to + i], sign, source.entry(from + i));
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
                    double[] sums = lanes.zero();
                    for (int k = start; k < end; k++) {
                        if (a.get(i, k) != lanes.zero() && b.get(k, j) != lanes.zero()) {
                            sums = sums == lanes.zero() ? new double[lanes.width] : sums;
                            addProduct(sums, a.get(i, k), b.get(k, j));
                        }
                    }
                    c.set(i, j, add(c.get(i, j), sign, sums));
                }
            }
        }
    }

    /** Each lane has pivots of its own, so EJML solves them one by one. */
    @Override
    public Matrix<double[]> solve(Matrix<double[]> right) {
        var solution = new LaneMatrix(lanes, rows(), right.columns());
        Arrays.setAll(solution.entries, at -> new double[lanes.width]);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(rows());
        var A = new DMatrixRMaj(rows(), rows());
        var B = new DMatrixRMaj(rows(), right.columns());
        var X = B.createLike();
        for (int lane = 0; lane < lanes.width && solution.size() > 0; lane++) {
            copyLane(lane, A.data, 0);
            ((LaneMatrix) right).copyLane(lane, B.data, 0);
            solver.setA(A);
            solver.solve(B, X);
            for (int at = 0; at < X.data.length; at++) {
                solution.entries[at][lane] = X.data[at];
            }
            if (MatrixFeatures_DDRM.hasUncountable(X)) {
                throw new ArithmeticException("a matrix is singular");
            }
        }
        return solution;
    }

    /** Copies the entries of one lane, row by row. */
    void copyLane(int lane, double[] target, int start) {
        for (int at = 0; at < entries.length; at++) {
            target[start + at] = entries[at][lane];
        }
    }

    /** Column by column, with the operations of EJML in their order. */
    @Override
    public Matrix<double[]> cholesky() {
        LaneMatrix L = zeros(rows(), rows());
        for (int j = 0; j < rows(); j++) {
            double[] inverse = lanes.one();
            for (int i = j; i < rows(); i++) {
                double[] rest = get(i, j);
                for (int k = 0; k < j; k++) {
                    rest = lanes.subtract(rest, lanes.multiply(L.get(i, k), L.get(j, k)));
                }
                if (i == j && lanes.signum(rest) <= 0) {
                    throw new ArithmeticException("a matrix is not positive definite");
                }
                L.set(i, j, i == j ? lanes.sqrt(rest) : lanes.multiply(rest, inverse));
                inverse = i == j ? lanes.divide(lanes.one(), L.get(j, j)) : inverse;
            }
        }
        return L;
    }

    /** By forward substitution, likewise. */
    @Override
    public Matrix<double[]> invertLower() {
        LaneMatrix inverse = zeros(rows(), rows());
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j <= i; j++) {
                double[] rest = i == j ? lanes.one() : lanes.zero();
                for (int k = j; k < i; k++) {
                    rest = lanes.subtract(rest, lanes.multiply(get(i, k), inverse.get(k, j)));
                }
                inverse.set(i, j, lanes.divide(rest, get(i, i)));
            }
        }
        return inverse;
    }

    private double[] add(double[] a, int sign, double[] b) {
        return sign > 0 ? lanes.add(a, b) : lanes.subtract(a, b);
    }

    private static void addProduct(double[] sums, double[] a, double[] b) {
        for (int lane = 0; lane < a.length; lane++) {
            sums[lane] = Fma.of(a[lane], b[lane], sums[lane]);
        }
    }
}
