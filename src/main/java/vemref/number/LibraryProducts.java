package vemref.number;

import org.apfloat.Apfloat;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Matrix products by EJML and by Apfloat's own operations. They are slow, and are the arbiter of the tuned kernels: the
 * system property {@code vem.libraryProducts} makes a whole run use them.
 */
final class LibraryProducts {
    static final boolean CHOSEN = Boolean.getBoolean("vem.libraryProducts");

    private LibraryProducts() {}

    /** C ← C + sign · A B, in double. */
    static void byEjml(View<Double> c, int sign, View<Double> a, View<Double> b) {
        FlatMatrix<Double> sum = c.copy();
        CommonOps_DDRM.multAdd(sign, wrap(a.copy()), wrap(b.copy()), wrap(sum));
        c.set(View.of(sum));
    }

    /** The same in arbitrary precision, rounded after each operation. */
    static void byApfloat(View<Apfloat> c, int sign, View<Apfloat> a, View<Apfloat> b) {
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

    private static Apfloat[][] entries(View<Apfloat> view) {
        Apfloat[][] entries = new Apfloat[view.rows()][view.columns()];
        for (int i = 0; i < view.rows(); i++) {
            for (int j = 0; j < view.columns(); j++) {
                entries[i][j] = view.get(i, j);
            }
        }
        return entries;
    }
}
