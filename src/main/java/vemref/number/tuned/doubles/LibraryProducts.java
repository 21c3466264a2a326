package vemref.number.tuned.doubles;

import org.apfloat.Apfloat;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.tuned.FlatMatrix;
import vemref.number.tuned.MatrixView;

/**
 * Matrix products by EJML and by Apfloat's own operations. They are slow, and are the arbiter of the tuned kernels: the
 * system property {@code vem.libraryProducts} makes a whole run use them.
 */
public final class LibraryProducts {
    public static final boolean CHOSEN = Boolean.getBoolean("vem.libraryProducts");

    private LibraryProducts() {}

    /** C ← C + sign · A B, in double. */
    static void byEjml(MatrixView<Double> c, int sign, MatrixView<Double> a, MatrixView<Double> b) {
        FlatMatrix<Double> sum = c.copy();
        CommonOps_DDRM.multAdd(sign, wrap(a.copy()), wrap(b.copy()), wrap(sum));
        c.set(MatrixView.of(sum));
    }

    /** The same in arbitrary precision, rounded after each operation. */
    public static void byApfloat(MatrixView<Apfloat> c, int sign, MatrixView<Apfloat> a, MatrixView<Apfloat> b) {
        Arithmetic<Apfloat> ar = c.matrix().arithmetic();
        Apfloat[][] rows = entries(a);
        Apfloat[][] columns = entries(b.transpose());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                Apfloat dot = ar.zero();
                for (int k = 0; k < a.columns(); k++) {
                    dot = ar.add(dot, ar.multiply(rows[i][k], columns[j][k]));
                }
                c.set(i, j, sign < 0 ? ar.subtract(c.get(i, j), dot) : ar.add(c.get(i, j), dot));
            }
        }
    }

    private static DMatrixRMaj wrap(Matrix<Double> matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), DoubleMatrix.data(matrix));
    }

    private static Apfloat[][] entries(MatrixView<Apfloat> view) {
        Apfloat[][] entries = new Apfloat[view.rows()][view.columns()];
        for (int i = 0; i < view.rows(); i++) {
            for (int j = 0; j < view.columns(); j++) {
                entries[i][j] = view.get(i, j);
            }
        }
        return entries;
    }
}
