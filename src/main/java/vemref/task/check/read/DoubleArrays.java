package vemref.task.check.read;

import vemref.number.Arithmetic;
import vemref.number.Matrix;
import vemref.number.backend.Arithmetics;

/** Plain arrays of doubles. Differences are taken in extended precision first, and then need few digits. */
public final class DoubleArrays {
    /** An entry, by row and column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private DoubleArrays() {}

    public static double[][] of(int rows, int columns, Entries entries) {
        double[][] table = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                table[i][j] = entries.at(i, j);
            }
        }
        return table;
    }

    public static <T> double[][] of(Matrix<T> matrix) {
        return of(matrix.rows(), matrix.columns(), Arithmetics.doubles().convert(matrix)::get);
    }

    /** Tables whose sum holds all the digits of a matrix, the largest first. */
    public static <T> double[][][] parts(Matrix<T> matrix) {
        Arithmetic<T> ar = matrix.arithmetic();
        double[][][] parts = new double
                [ar.digits() > Arithmetics.doubles().digits()
                        ? 1 + ar.digits() / Arithmetics.doubles().digits()
                        : 1][][];
        Matrix<T> rest = matrix;
        for (int part = 0; part < parts.length; part++) {
            double[][] leading = of(rest);
            parts[part] = leading;
            rest = rest.minus(ar.matrix(rest.rows(), rest.columns(), (i, j) -> ar.exactly(leading[i][j])));
        }
        return parts;
    }

    /** The largest magnitude; NaN if an entry is. */
    public static double maxAbs(double[][] table) {
        double largest = 0;
        for (double[] row : table) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        return largest;
    }

    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int l = 0; l < b.length; l++) {
                for (int j = 0; j < b[l].length; j++) {
                    product[i][j] += a[i][l] * b[l][j];
                }
            }
        }
        return product;
    }

    public static double[][] abs(double[][] table) {
        return of(table.length, table[0].length, (i, j) -> Math.abs(table[i][j]));
    }

    public static double[][] squares(double[][] table) {
        return of(table.length, table[0].length, (i, j) -> table[i][j] * table[i][j]);
    }

    public static double[][] transpose(double[][] table) {
        return of(table[0].length, table.length, (i, j) -> table[j][i]);
    }

    public static double[][] identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
