package vemref.sparse.factor;

import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Stream;
import vemref.number.Arithmetic;
import vemref.number.tuned.FlatMatrix;

/**
 * Storage for the fronts of one thread. An array that is used again is still in the cache and leaves no garbage, where a
 * new one comes from main memory.
 */
final class Scratch<T> {
    private final Arithmetic<T> ar;
    private final int columns;
    private final int mostRows;
    /** List i holds matrices of 2^i rows, or of the most. */
    private final List<ArrayDeque<FlatMatrix<T>>> free =
            Stream.generate(ArrayDeque<FlatMatrix<T>>::new).limit(Integer.SIZE).toList();

    Scratch(Arithmetic<T> ar, int mostRows, int columns) {
        this.ar = ar;
        this.mostRows = mostRows;
        this.columns = columns;
    }

    /** A matrix with at least so many rows, and any entries. */
    FlatMatrix<T> take(int rows) {
        int exponent = exponent(rows);
        FlatMatrix<T> used = free.get(exponent).poll();
        return used == null ? FlatMatrix.of(ar.zeros((int) Math.min(1L << exponent, mostRows), columns)) : used;
    }

    void giveBack(FlatMatrix<T> matrix) {
        free.get(exponent(matrix.rows())).push(matrix);
    }

    private static int exponent(int rows) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(rows, 1) - 1);
    }
}
