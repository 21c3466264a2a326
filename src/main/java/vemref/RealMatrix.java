package vemref;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apfloat.Apfloat;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import vemref.base.Limits;
import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.Rational;
import vemref.problem.global.GlobalMatrix;
import vemref.problem.global.GlobalMatrix.Visitor;
import vemref.task.oracle.SparseFiles;

/** A computed matrix, to be taken in the form that the caller works with. Each call makes a new copy. */
public final class RealMatrix {
    private final int rows;
    private final int columns;
    private final int digits;
    /** Visits every entry that may not be zero. */
    private final Consumer<Visitor<BigDecimal>> entries;

    private RealMatrix(int rows, int columns, int digits, Consumer<Visitor<BigDecimal>> entries) {
        this.rows = rows;
        this.columns = columns;
        this.digits = digits;
        this.entries = entries;
    }

    /** The present entries of a generic matrix. */
    public static <T> RealMatrix of(Matrix<T> matrix) {
        Matrix<T> copy = matrix.copy();
        Arithmetic<T> ar = matrix.arithmetic();
        return of(copy.rows(), copy.columns(), ar.digits(), (i, j) -> ar.toDecimal(copy.get(i, j)));
    }

    static RealMatrix of(List<List<BigDecimal>> rows, int digits) {
        return of(rows.size(), rows.get(0).size(), digits, (i, j) -> rows.get(i).get(j));
    }

    static <T> RealMatrix of(GlobalMatrix<T> symmetric) {
        Arithmetic<T> ar = symmetric.arithmetic();
        Consumer<Visitor<BigDecimal>> entries =
                visitor -> SparseFiles.forEach(symmetric, (i, j, value) -> visitor.visit(i, j, ar.toDecimal(value)));
        return new RealMatrix(symmetric.size(), symmetric.size(), ar.digits(), entries);
    }

    private static RealMatrix of(int rows, int columns, int digits, Arithmetic.Entries<BigDecimal> dense) {
        return new RealMatrix(rows, columns, digits, visitor -> {
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    visitor.visit(i, j, dense.at(i, j));
                }
            }
        });
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** Row by row, rounded to double. */
    public double[][] toArray() {
        requireRoom();
        double[][] result = new double[rows][columns];
        entries.accept((i, j, value) -> result[i][j] = value.doubleValue());
        return result;
    }

    /** EJML's dense matrix. */
    public DMatrixRMaj toEjml() {
        requireRoom();
        var result = new DMatrixRMaj(rows, columns);
        entries.accept((i, j, value) -> result.set(i, j, value.doubleValue()));
        return result;
    }

    /** EJML's sparse matrix, with both triangles of a symmetric one. */
    public DMatrixSparseCSC toSparseEjml() {
        var triplets = new DMatrixSparseTriplet(rows, columns, 0);
        entries.accept((i, j, value) -> triplets.addItem(i, j, value.doubleValue()));
        DMatrixSparseCSC result = DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
        result.sortIndices(null);
        return result;
    }

    /** Row by row, as decimal Apfloats with all the digits that were computed. */
    public Apfloat[][] toApfloat() {
        requireRoom();
        Apfloat[][] result = new Apfloat[rows][columns];
        Arrays.stream(result).forEach(row -> Arrays.fill(row, Apfloat.ZERO));
        entries.accept((i, j, value) -> result[i][j] = new Apfloat(value, Math.max(digits, value.precision())));
        return result;
    }

    /** A generic matrix. */
    public <T> Matrix<T> in(Arithmetic<T> ar) {
        requireRoom();
        Matrix<T> result = ar.zeros(rows, columns);
        entries.accept((i, j, value) -> result.set(i, j, ar.of(Rational.of(value))));
        return result;
    }

    private void requireRoom() {
        Limits.requireMemory("A dense " + rows + " × " + columns + " matrix", (double) Double.BYTES * rows * columns);
    }
}
