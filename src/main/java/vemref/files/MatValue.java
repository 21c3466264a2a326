package vemref.files;

import java.util.List;
import java.util.Map;

/** A variable of a MATLAB file, or a part of one. */
public sealed interface MatValue {
    /** A real matrix of any numeric class. In the file it may be sparse, or complex with no imaginary part. */
    final class Numbers implements MatValue {
        private final int rows;
        private final int columns;
        private final double[] byColumn;

        /** A matrix from its entries column after column, as MATLAB stores them. The array is not copied. */
        public Numbers(int rows, int columns, double[] byColumn) {
            if ((long) rows * columns != byColumn.length) {
                throw new IllegalArgumentException(byColumn.length + " entries for " + rows + " by " + columns);
            }
            this.rows = rows;
            this.columns = columns;
            this.byColumn = byColumn;
        }

        /** A matrix from a rule for its entries. */
        public static Numbers of(int rows, int columns, Entries entries) {
            double[] byColumn = new double[Math.multiplyExact(rows, columns)];
            for (int i = 0; i < byColumn.length; i++) {
                byColumn[i] = entries.at(i % rows, i / rows);
            }
            return new Numbers(rows, columns, byColumn);
        }

        /** A column vector. */
        public static Numbers column(double... values) {
            return new Numbers(values.length, 1, values);
        }

        public int rows() {
            return rows;
        }

        public int columns() {
            return columns;
        }

        public double get(int row, int column) {
            return byColumn[column * rows + row];
        }

        /** A copy of all entries, column after column. */
        public double[] values() {
            return byColumn.clone();
        }
    }

    /** The entries of a matrix, counted from 0. */
    @FunctionalInterface
    interface Entries {
        double at(int row, int column);
    }

    /** A sparse matrix that is too large to be held as a full one. It cannot be written. */
    record Sparse(SparseEntries entries) implements MatValue {}

    /** A row of characters. */
    record Text(String text) implements MatValue {}

    /** A cell array, column after column. It is written as one column. */
    record Cells(List<MatValue> items) implements MatValue {}

    /** A single struct. An array of structs is read as {@link Cells} of these. */
    record Struct(Map<String, MatValue> fields) implements MatValue {}

    /** What is passed over in reading, such as "a complex matrix" or "an object". It cannot be written. */
    record Unread(String kind) implements MatValue {}
}
