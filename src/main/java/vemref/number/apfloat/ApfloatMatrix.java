package vemref.number.apfloat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import vemref.number.Arithmetic;
import vemref.number.Breakdown;
import vemref.number.Matrix;

/** An array of Apfloats. Apfloat has no matrices, so the factorizations are the textbook's loops. */
record ApfloatMatrix(Arithmetic<Apfloat> arithmetic, int rows, int columns, Apfloat[] entries)
        implements Matrix<Apfloat> {
    ApfloatMatrix(ApfloatArithmetic ar, int rows, int columns) {
        this(ar, rows, columns, new Apfloat[Math.multiplyExact(rows, columns)]);
        Arrays.fill(entries, ar.zero());
    }

    @Override
    public Apfloat get(int row, int column) {
        return entries[index(row, column)];
    }

    @Override
    public void set(int row, int column, Apfloat value) {
        entries[index(row, column)] = value;
    }

    private int index(int row, int column) {
        return Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns);
    }

    /** Gaussian elimination on [A B], with row pivoting, and back substitution. */
    @Override
    public Matrix<Apfloat> solve(Matrix<Apfloat> right) {
        requireShape(right.rows(), right.rows());
        Arithmetic<Apfloat> ar = arithmetic();
        Matrix<Apfloat> system =
                ar.matrix(rows, rows + right.columns(), (i, j) -> j < rows ? get(i, j) : right.get(i, j - rows));
        for (int k = 0; k < rows; k++) {
            Matrix<Apfloat> sizes = system.column(k).abs();
            int pivot = IntStream.range(k, rows)
                    .boxed()
                    .max(Comparator.comparing(i -> sizes.get(i, 0)))
                    .orElseThrow();
            if (sizes.get(pivot, 0).signum() == 0) {
                throw Breakdown.singular(this);
            }
            Matrix<Apfloat> displaced = system.row(k);
            system.setBlock(k, 0, system.row(pivot));
            system.setBlock(pivot, 0, displaced);
            for (int i = k + 1; i < rows; i++) {
                eliminate(system, i, k, k + 1);
            }
        }
        for (int k = rows - 1; k > 0; k--) {
            for (int i = 0; i < k; i++) {
                eliminate(system, i, k, rows);
            }
        }
        return ar.matrix(rows, right.columns(), (i, j) -> ar.divide(system.get(i, rows + j), system.get(i, i)));
    }

    /** Takes from row i, from the given column on, the multiple of row k that cancels its entry k. */
    private void eliminate(Matrix<Apfloat> system, int i, int k, int start) {
        Arithmetic<Apfloat> ar = arithmetic();
        Apfloat factor = ar.divide(system.get(i, k), system.get(k, k));
        for (int j = start; j < system.columns(); j++) {
            system.set(i, j, ar.subtract(system.get(i, j), ar.multiply(factor, system.get(k, j))));
        }
    }

    @Override
    public Matrix<Apfloat> cholesky() {
        requireShape(rows, rows);
        Arithmetic<Apfloat> ar = arithmetic();
        Matrix<Apfloat> L = ar.zeros(rows, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j <= i; j++) {
                Apfloat rest =
                        ar.subtract(get(i, j), L.row(i).timesTranspose(L.row(j)).get(0, 0));
                if (j == i && rest.signum() <= 0) {
                    throw Breakdown.notDefinite(this);
                }
                L.set(i, j, j == i ? ar.sqrt(rest) : ar.divide(rest, L.get(j, j)));
            }
        }
        return L;
    }

    @Override
    public Matrix<Apfloat> invertLower() {
        requireShape(rows, rows);
        Arithmetic<Apfloat> ar = arithmetic();
        Matrix<Apfloat> inverse = ar.identity(rows);
        for (int i = 0; i < rows; i++) {
            if (get(i, i).signum() == 0) {
                throw Breakdown.singular(this);
            }
            Matrix<Apfloat> rest = inverse.row(i).minus(block(i, i + 1, 0, i).times(inverse.rows(0, i)));
            inverse.setBlock(i, 0, rest.scale(ar.divide(ar.one(), get(i, i))));
        }
        return inverse;
    }
}
