package vemref.number.ejml;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import vemref.number.Arithmetic;
import vemref.number.Breakdown;
import vemref.number.Eigen;
import vemref.number.Matrix;

/** A matrix of EJML's. Decompositions work on copies, and throw if EJML fails or returns entries that are not finite. */
public record EjmlMatrix(DMatrixRMaj entries) implements Matrix<Double> {
    /** The entries of any matrix in double. Those of an {@code EjmlMatrix} are shared with it. */
    public static DMatrixRMaj entries(Matrix<?> matrix) {
        return matrix instanceof EjmlMatrix ejml ? ejml.entries : entries(EjmlArithmetic.INSTANCE.convert(matrix));
    }

    /** The eigenvalues of a symmetric matrix of doubles, in any order. The vectors have no rows if they are not wanted. */
    public static <T> Eigen<T> symmetricEigen(Matrix<T> symmetric, boolean withVectors) {
        Arithmetic<T> ar = symmetric.arithmetic();
        int n = symmetric.rows();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, withVectors, true);
        if (n > 0 && !eigen.decompose(entries(symmetric).copy())) {
            throw Breakdown.notConverged(EjmlArithmetic.INSTANCE, n);
        }
        var vectors = new DMatrixRMaj(withVectors ? n : 0, n);
        for (int j = 0; withVectors && j < n; j++) {
            CommonOps_DDRM.insert(eigen.getEigenVector(j), vectors, 0, j);
        }
        Stream<T> values = IntStream.range(0, n).mapToObj(j -> ar.exactly(eigen.getEigenvalue(j).real));
        return new Eigen<>(values.toList(), ar.convert(new EjmlMatrix(vectors)));
    }

    @Override
    public Arithmetic<Double> arithmetic() {
        return EjmlArithmetic.INSTANCE;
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
        return entries.get(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
    }

    @Override
    public void set(int row, int column, Double value) {
        entries.set(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()), value);
    }

    @Override
    public Matrix<Double> plus(Matrix<Double> other) {
        other.requireShape(rows(), columns());
        return new EjmlMatrix(CommonOps_DDRM.add(entries, entries(other), null));
    }

    @Override
    public Matrix<Double> minus(Matrix<Double> other) {
        other.requireShape(rows(), columns());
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
        other.requireShape(columns(), other.columns());
        return new EjmlMatrix(CommonOps_DDRM.mult(entries, entries(other), null));
    }

    @Override
    public Matrix<Double> transpose() {
        return new EjmlMatrix(CommonOps_DDRM.transpose(entries, null));
    }

    @Override
    public Matrix<Double> solve(Matrix<Double> right) {
        requireShape(right.rows(), right.rows());
        var solution = new DMatrixRMaj(right.rows(), right.columns());
        if (!CommonOps_DDRM.solve(entries, entries(right), solution) || MatrixFeatures_DDRM.hasUncountable(solution)) {
            throw Breakdown.singular(this);
        }
        return new EjmlMatrix(solution);
    }

    @Override
    public Matrix<Double> cholesky() {
        requireShape(rows(), rows());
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
        requireShape(rows(), rows());
        var inverse = new DMatrixRMaj(rows(), rows());
        TriangularSolver_DDRM.invertLower(entries.data, inverse.data, rows());
        if (MatrixFeatures_DDRM.hasUncountable(inverse)) {
            throw Breakdown.singular(this);
        }
        return new EjmlMatrix(inverse);
    }
}
