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
    /** Larger matrices are few, and keeping them would add to the peak of memory. */
    private static final int MOST_KEPT = 1 << 16;

    private final Arithmetic<T> ar;
    private final int columns;
    private final int mostRows;
    /** List i holds matrices of 2^i rows, or of the most. */
    private final List<ArrayDeque<FlatMatrix<T>>> free =
            Stream.generate(ArrayDeque<FlatMatrix<T>>::new).limit(Integer.SIZE).toList();

    private FlatMatrix<T> only;

    Scratch(Arithmetic<T> ar, int mostRows, int columns) {
        this.ar = ar;
        this.mostRows = mostRows;
        this.columns = columns;
        only = FlatMatrix.of(ar.zeros(0, columns));
    }

    /** A matrix with at least so many rows, which is valid until the next call. */
    FlatMatrix<T> borrow(int rows) {
        if (only.rows() < rows) {
            // Each step leaves the last matrix as garbage, so the steps are long.
            only = only.zeros(rows > mostRows / 16 ? mostRows : 4 * rows, columns);
        }
        return only;
    }

    /** A matrix with at least so many rows, and any entries, to keep or to give back. */
    FlatMatrix<T> take(int rows) {
        if (rows > MOST_KEPT) {
            return FlatMatrix.of(ar.zeros(rows, columns));
        }
        int exponent = exponent(rows);
        FlatMatrix<T> used = free.get(exponent).poll();
        return used == null ? FlatMatrix.of(ar.zeros((int) Math.min(1L << exponent, mostRows), columns)) : used;
    }

    void giveBack(FlatMatrix<T> matrix) {
        if (matrix.rows() <= MOST_KEPT) {
            free.get(exponent(matrix.rows())).push(matrix);
        }
    }

    private static int exponent(int rows) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(rows, 1) - 1);
    }
}
