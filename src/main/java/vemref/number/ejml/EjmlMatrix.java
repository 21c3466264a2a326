package vemref.number.ejml;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import vemref.number.Breakdown;
import vemref.number.Eigen;
import vemref.number.Matrix;
import vemref.number.PlainMatrix;

/** A matrix of EJML's. Decompositions work on copies, and throw where EJML returns false or what is not finite. */
public final class EjmlMatrix extends PlainMatrix<Double> {
    private final DMatrixRMaj entries;

    /** It shares the entries. */
    public EjmlMatrix(DMatrixRMaj entries) {
        super(EjmlArithmetic.INSTANCE);
        this.entries = entries;
    }

    /** The entries of any matrix in double. Those of an {@code EjmlMatrix} are shared with it. */
    public static DMatrixRMaj entries(Matrix<?> matrix) {
        return matrix instanceof EjmlMatrix ejml ? ejml.entries : entries(EjmlArithmetic.INSTANCE.convert(matrix));
    }

    /** The eigenvalues of a symmetric matrix, in any order. The vectors have no rows if they are not wanted. */
    public static Eigen<Double> symmetricEigen(Matrix<?> symmetric, boolean withVectors) {
        int n = symmetric.rows();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, withVectors, true);
        if (n > 0 && !eigen.decompose(entries(symmetric).copy())) {
            throw Breakdown.notConverged(EjmlArithmetic.INSTANCE, n);
        }
        var vectors = new DMatrixRMaj(withVectors ? n : 0, n);
        for (int j = 0; withVectors && j < n; j++) {
            CommonOps_DDRM.insert(eigen.getEigenVector(j), vectors, 0, j);
        }
        return new Eigen<>(
                IntStream.range(0, n).mapToObj(j -> eigen.getEigenvalue(j).real).toList(), new EjmlMatrix(vectors));
    }

    @Override
    public int rows() {
        return entries.numRows;
    }

    @Override
    public int columns() {
        return entries.numCols;
    }

    @Override
    public Double get(int row, int column) {
        return entries.get(index(row, column));
    }

    @Override
    public void set(int row, int column, Double value) {
        entries.set(index(row, column), value);
    }

    @Override
    public Matrix<Double> plus(Matrix<Double> other) {
        requireShape(other, rows(), columns());
        return new EjmlMatrix(CommonOps_DDRM.add(entries, entries(other), null));
    }

    @Override
    public Matrix<Double> minus(Matrix<Double> other) {
        requireShape(other, rows(), columns());
        return new EjmlMatrix(CommonOps_DDRM.subtract(entries, entries(other), null));
    }

    @Override
    public Matrix<Double> scale(Double factor) {
        DMatrixRMaj result = entries.copy();
        CommonOps_DDRM.scale(factor, result);
        return new EjmlMatrix(result);
    }

    @Override
    public Matrix<Double> times(Matrix<Double> other) {
        requireShape(other, columns(), other.columns());
        return new EjmlMatrix(CommonOps_DDRM.mult(entries, entries(other), null));
    }

    @Override
    public Matrix<Double> transpose() {
        return new EjmlMatrix(CommonOps_DDRM.transpose(entries, null));
    }

    @Override
    public Double norm() {
        double largest = maxAbs();
        return largest > 0 && Double.isFinite(largest) ? NormOps_DDRM.normF(entries) : largest;
    }

    @Override
    public Matrix<Double> block(int rowStart, int rowEnd, int columnStart, int columnEnd) {
        requirePart(rowStart, rowEnd, columnStart, columnEnd);
        return rowStart == rowEnd || columnStart == columnEnd
                ? arithmetic().zeros(rowEnd - rowStart, columnEnd - columnStart)
                : new EjmlMatrix(CommonOps_DDRM.extract(entries, rowStart, rowEnd, columnStart, columnEnd));
    }

    @Override
    public Matrix<Double> solve(Matrix<Double> right) {
        requireShape(this, right.rows(), right.rows());
        var solution = new DMatrixRMaj(right.rows(), right.columns());
        if (!CommonOps_DDRM.solve(entries, entries(right), solution) || MatrixFeatures_DDRM.hasUncountable(solution)) {
            throw Breakdown.singular(this);
        }
        return new EjmlMatrix(solution);
    }

    @Override
    public Matrix<Double> cholesky() {
        requireShape(this, rows(), rows());
        // EJML reads the upper triangle, and leaves the factor in its argument.
        DMatrixRMaj factor = CommonOps_DDRM.transpose(entries, null);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)
                || MatrixFeatures_DDRM.hasUncountable(factor)) {
            throw Breakdown.notDefinite(this);
        }
        return new EjmlMatrix(factor);
    }

    @Override
    public Matrix<Double> invertLower() {
        requireShape(this, rows(), rows());
        var inverse = new DMatrixRMaj(rows(), rows());
        TriangularSolver_DDRM.invertLower(entries.data, inverse.data, rows());
        if (MatrixFeatures_DDRM.hasUncountable(inverse)) {
            throw Breakdown.singular(this);
        }
        return new EjmlMatrix(inverse);
    }
}
