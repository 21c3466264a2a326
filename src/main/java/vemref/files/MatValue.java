package vemref.files;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A variable of a MATLAB file, or a part of one. */
public sealed interface MatValue {
    /** A real matrix from a rule for its entries. */
    static Numbers matrix(int rows, int columns, Entries entries) {
        double[] values = new double[Math.multiplyExact(rows, columns)];
        Arrays.setAll(values, i -> entries.at(i % rows, i / rows));
        return new Numbers(rows, columns, values);
    }

    /** A cell array with one value for each item. */
    static <E> Cells cells(Collection<E> items, Function<E, MatValue> value) {
        return new Cells(items.stream().map(value).toList());
    }

    /** A cell array with one value for each index. */
    static Cells cells(int count, IntFunction<MatValue> value) {
        return new Cells(IntStream.range(0, count).mapToObj(value).toList());
    }

    /**
     * A real matrix of any numeric class. In the file it may be sparse, or complex with no imaginary part.
     *
     * @param values the entries column after column, as MATLAB stores them
     */
    record Numbers(int rows, int columns, double[] values) implements MatValue {
        /** A column vector. */
        public static Numbers column(double... values) {
            return new Numbers(values.length, 1, values);
        }

        public double get(int row, int column) {
            return values[column * rows + row];
        }

        public double[] row(int row) {
            return IntStream.range(0, columns).mapToDouble(j -> get(row, j)).toArray();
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
