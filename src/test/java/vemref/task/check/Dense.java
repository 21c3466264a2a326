package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The little linear algebra of the textbook code. */
final class Dense {
    private Dense() {}

    static double[][] of(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entries) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToDouble(j -> entries.applyAsDouble(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[][] identity(int size) {
        return of(size, size, (i, j) -> i.equals(j) ? 1 : 0);
    }

    static double[][] transpose(double[][] A) {
        return of(A[0].length, A.length, (i, j) -> A[j][i]);
    }

    static double[][] plus(double[][] A, double factor, double[][] B) {
        return of(A.length, A[0].length, (i, j) -> A[i][j] + factor * B[i][j]);
    }

    static double[][] times(double[][] A, double[][] B) {
        return CommonOps_DDRM.mult(new DMatrixRMaj(A), new DMatrixRMaj(B), null).get2DData();
    }

    /** Xᵀ A X. */
    static double[][] congruent(double[][] X, double[][] A) {
        return times(transpose(X), times(A, X));
    }

    static double[][] solve(double[][] A, double[][] B) {
        var X = new DMatrixRMaj(B.length, B[0].length);
        CommonOps_DDRM.solve(new DMatrixRMaj(A), new DMatrixRMaj(B), X);
        return X.get2DData();
    }

    /** The lowest eigenvalues of A x = λ B x, for a definite A. */
    static double[] lowest(double[][] A, double[][] B, int count) {
        var cholesky = DecompositionFactory_DDRM.chol(A.length, false);
        assertThat(cholesky.decompose(new DMatrixRMaj(A))).as("A is definite").isTrue();
        var eigen = DecompositionFactory_DDRM.eig(A.length, false, true);
        eigen.decompose(new DMatrixRMaj(congruent(solve(cholesky.getT(null).get2DData(), identity(A.length)), B)));
        return IntStream.range(0, A.length)
                .mapToDouble(i -> 1 / Math.abs(eigen.getEigenvalue(i).real))
                .sorted()
                .limit(count)
                .toArray();
    }

    /** The largest difference, relative to the largest entry of the first. */
    static double distance(double[][] A, double[][] B) {
        return CommonOps_DDRM.elementMaxAbs(new DMatrixRMaj(plus(A, -1, B)))
                / CommonOps_DDRM.elementMaxAbs(new DMatrixRMaj(A));
    }
}
